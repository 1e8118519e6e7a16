#pragma once

#include <vector>

#include "scan/est/chains.hpp"

namespace seqrake {

/// A run of alignment columns: M both, I tag only, D genome only, N an intron.
struct Operation {
  char kind;
  int length;
};

/// A piece of a tag to align, and the genome that it may use, both read away from a fixed point.
struct Gap {
  std::vector<uint8_t> tag;
  const Genome* genome;
  int64_t origin;  // the boundary between two text positions
  int step;        // +1 or -1
  int length;      // of the genome on offer
  bool closed;     // the alignment must use up both; otherwise it stops where its score is best

  uint8_t text(int offset) const { return (*genome)[step > 0 ? origin + offset : origin - 1 - offset]; }
};

struct GapAlignment {
  std::vector<Operation> operations;
  int score = 0;
};

/// Affine-gap alignment with introns, for a gene on the plus strand and for one on the minus strand.
/// Of a long genomic gap only the ends are searched, and the places where the tag piece seems to match.
std::array<GapAlignment, 2> align_gap(const Gap& gap, uint32_t max_intron);

}  // namespace seqrake
