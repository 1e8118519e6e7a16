#pragma once

#include "scan/est/gap_aligner.hpp"

namespace seqrake {

/// How much of a stretch is aligned again beside a gap, since a gapless match can run past an exon's edge.
inline constexpr int kRealignedEdge = 12;

/// The genome offsets that the alignment of a gap considers, ascending from 0.
std::vector<int> gap_columns(const Gap& gap, bool spliced);

}  // namespace seqrake
