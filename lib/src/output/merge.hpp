#pragma once

#include "output/destination.hpp"

namespace seqrake {

/// Checks that the files are all the shards of one run, and then writes what the unsharded run would.
/// `format`, if given, is the one that the user asked for; only BED converts, to bigBed.
void merge_shards(const std::vector<std::string>& paths, DestinationOptions options,
                  std::optional<Format> format);

}  // namespace seqrake
