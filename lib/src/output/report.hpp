#pragma once

#include "output/hit_sink.hpp"

namespace seqrake {

/// Writes one HTML page that needs no script and no network.
HitSinkPointer report_writer(const StringPool& pattern_names, std::string command_line, ByteSink& out);

}  // namespace seqrake
