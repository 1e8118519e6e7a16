#pragma once

#include <functional>

#include "input/block_reader.hpp"
#include "output/hit_sink.hpp"
#include "scan/scanner.hpp"

namespace seqrake {

struct PipelineOptions {
  ReadOptions read;  // its reach is added to the scanner's
  unsigned threads = 1;
  bool skip_masked = false;
  bool split_at_origin = false;
  size_t most_hits_at_once = 131'072;
  size_t row_bytes = 0;  // what a row may need beyond its record's name and a few numbers
  std::function<void()> on_block = [] {};
};

/// Seconds are summed over threads.
struct PipelineStats {
  uint64_t records = 0;
  uint64_t residues = 0;
  uint64_t hits = 0;
  ScanCounts counts;
  double read_seconds = 0;
  double scan_seconds = 0;
  double format_seconds = 0;
  double write_seconds = 0;
};

/// Reads, scans and hands the hits to `sink` in row order. Does not finish the sink.
PipelineStats run_pipeline(const Scanner& scanner, PipelineOptions options, HitSink& sink);

/// Runs `work` with this many threads for all that it does in parallel.
void with_threads(unsigned threads, const std::function<void()>& work);

}  // namespace seqrake
