#pragma once

#include <vector>

#include "scan/est/anchors.hpp"

namespace seqrake {

/// A gap in the genome of at least this length is an intron.
inline constexpr int kShortestIntron = 30;

/// A gapless match of part of a tag.
struct Stretch {
  int64_t diagonal;  // text position minus tag position
  int begin;         // in the tag
  int end;
  int mismatches;

  int size() const { return end - begin; }
  int score() const { return size() - 4 * mismatches; }
};

/// Stretches in the order of both the tag and the genome.
using Chain = std::span<const Stretch>;

struct Chains {
  std::vector<Stretch> stretches;
  std::vector<Chain> best_first;  // views of the above
};

/// Extends one tag's anchors without gaps, and links the stretches.
Chains find_chains(Bases tag, const Genome& genome, std::span<const Anchor> anchors, uint32_t max_intron);

}  // namespace seqrake
