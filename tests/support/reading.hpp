#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seqrake::test {

struct NamedRecord {
  std::string name;
  std::string residues;

  bool operator==(const NamedRecord&) const = default;
};

/// Through seqrake's input stage, with the records put together again from the blocks.
std::vector<NamedRecord> read_records(std::string_view bytes, size_t block_size = 1 << 18);

std::string as_bgzf(std::string_view text);

}  // namespace seqrake::test
