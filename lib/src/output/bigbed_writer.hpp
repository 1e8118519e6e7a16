#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

#include "output/byte_sink.hpp"

namespace seqrake {

using SequenceLengths = std::map<std::string, uint64_t, std::less<>>;

/// Stands for the length of a name that several records have.
inline constexpr uint64_t kRepeatedName = ~uint64_t{0};

inline void note_length(SequenceLengths& lengths, std::string_view name, uint64_t length) {
  const auto [entry, added] = lengths.emplace(name, length);
  if (!added) entry->second = kRepeatedName;
}

/// Takes sorted BED6 or BED12 text and writes bigBed when it is finished. By then `lengths` must have
/// every sequence that has a row.
std::unique_ptr<ByteSink> bigbed_writer(ByteSink& out, const SequenceLengths& lengths);

}  // namespace seqrake
