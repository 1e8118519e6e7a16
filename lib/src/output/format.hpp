#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace seqrake {

enum class Format : uint8_t { bed, tsv, gff3, counts, fasta, bedgraph, bigbed, epcr };

inline constexpr std::array<std::string_view, 8> kFormatNames = {"bed",   "tsv",      "gff3",   "counts",
                                                                 "fasta", "bedgraph", "bigbed", "epcr"};

constexpr std::string_view name_of(Format format) { return kFormatNames[static_cast<size_t>(format)]; }
std::optional<Format> format_named(std::string_view name);
/// By extension, looking past ".gz".
std::optional<Format> format_of_path(std::string_view path);
bool is_bgzf_path(std::string_view path);

/// True if a hit across a circle's origin becomes two rows.
constexpr bool splits_at_origin(Format format) {
  return format == Format::bed || format == Format::gff3 || format == Format::bigbed;
}

}  // namespace seqrake
