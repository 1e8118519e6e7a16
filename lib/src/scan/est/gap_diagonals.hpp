#pragma once

#include "scan/est/gap_aligner.hpp"

namespace seqrake {

/// How much of a stretch is aligned again beside a gap, since a gapless match can run past an exon's edge.
inline constexpr int kRealignedEdge = 12;

/// The diagonals, genome offset minus tag offset, that the alignment of a gap considers. Ascending.
std::vector<int> gap_diagonals(const Gap& gap, bool spliced);

}  // namespace seqrake
