#pragma once

#include "output/destination.hpp"
#include "pipeline/pipeline.hpp"

namespace seqrake {

struct ShardChoice {
  uint64_t number;
  uint64_t count;
  std::string settings;  // all else that decides the rows, to tell one run from another
};

/// A whole run from files to files: all that the scanning commands share.
struct JobOptions {
  PipelineOptions pipeline;
  DestinationOptions destination;
  std::vector<std::string> pattern_files;
  std::optional<ShardChoice> shard;
  std::optional<uint64_t> max_hits;
  bool best_only = false;
  bool with_filename = false;
  uint32_t flank = 0;
  uint64_t window = 10'000;
  std::optional<std::string> track_name;
  std::string counts_path;
  std::string report_path;
  std::string command_line;
};

/// Throws for options that do not go together and for unreadable inputs, before any work is done.
void check_job(const JobOptions& options);

/// `own_format` serves a format that only one command has.
PipelineStats run_job(const Scanner& scanner, const HitColumns& columns, JobOptions options,
                      std::unique_ptr<RowFormat> own_format = nullptr);

}  // namespace seqrake
