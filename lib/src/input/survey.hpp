#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "input/block_builder.hpp"
#include "input/fasta_index.hpp"

namespace seqrake {

/// What a shard must know of all inputs before it can find its share.
struct Survey {
  struct Input {
    InputPosition start;
    std::optional<FastaIndex> index;
  };

  std::vector<Input> inputs;
  InputPosition end;
  uint32_t checksum = 0;  // of names, lengths and samples of content: tells one run's inputs from another's
  std::set<std::string, std::less<>> names_found;
};

/// Uses each file's index, or else reads the file. `names_sought` are looked for among the records.
Survey survey_inputs(const std::vector<std::string>& paths,
                     const std::set<std::string, std::less<>>& names_sought);

/// The `number`-th of `count` even shares, from 1.
Share even_share(const Survey& survey, uint64_t number, uint64_t count);

}  // namespace seqrake
