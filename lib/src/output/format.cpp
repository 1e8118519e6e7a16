#include "output/format.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace seqrake {

std::optional<Format> format_named(std::string_view name) {
  const auto* found = std::find(kFormatNames.begin(), kFormatNames.end(), name);
  return found == kFormatNames.end() ? std::nullopt
                                     : std::optional(static_cast<Format>(found - kFormatNames.begin()));
}

bool is_bgzf_path(std::string_view path) {
  return upper_case(path).ends_with(".GZ") || upper_case(path).ends_with(".BGZ");
}

std::optional<Format> format_of_path(std::string_view path) {
  if (is_bgzf_path(path)) path = path.substr(0, path.rfind('.'));
  static constexpr std::pair<std::string_view, Format> kExtensions[] = {
      {".BED", Format::bed},           {".TSV", Format::tsv},       {".GFF3", Format::gff3},
      {".GFF", Format::gff3},          {".COUNTS", Format::counts}, {".FASTA", Format::fasta},
      {".FA", Format::fasta},          {".FNA", Format::fasta},     {".FAA", Format::fasta},
      {".BEDGRAPH", Format::bedgraph}, {".BG", Format::bedgraph},   {".BDG", Format::bedgraph},
      {".BB", Format::bigbed},         {".BIGBED", Format::bigbed}, {".EPCR", Format::epcr}};
  const std::string upper = upper_case(path);
  for (const auto& [extension, format] : kExtensions) {
    if (upper.ends_with(extension)) return format;
  }
  return std::nullopt;
}

}  // namespace seqrake
