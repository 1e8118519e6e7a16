#pragma once

#include "scan/est/chains.hpp"

namespace seqrake {

/// Aligns a tag between and beyond the stretches of a chain. Placement::tag is along the forward strand.
Placement place_tag(Bases tag, Range body, const Genome& genome, Chain chain, uint32_t max_intron,
                    bool seek_outer_exons);

}  // namespace seqrake
