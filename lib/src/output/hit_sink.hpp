#pragma once

#include <functional>
#include <string>

#include "base/fail.hpp"
#include "output/bigbed_writer.hpp"
#include "output/row_format.hpp"

namespace seqrake {

/// The end of the pipeline.
class HitSink {
 public:
  virtual ~HitSink() = default;
  /// Work that needs no order; runs on many batches at once.
  virtual void prepare(Batch& /*batch*/) const {}
  /// Gets each batch in order, one at a time.
  virtual void commit(Batch& batch) = 0;
  virtual void finish() {}
};

using HitSinkPointer = std::unique_ptr<HitSink>;

HitSinkPointer row_writer(std::unique_ptr<RowFormat> format, ByteSink& out);
/// Hits starting in each window; windows with none are left out.
HitSinkPointer bedgraph_writer(uint64_t window, ByteSink& out);
/// Notes the lengths of the records that have hits, and of the first one, which an earlier shard may share.
HitSinkPointer length_recorder(SequenceLengths& lengths, size_t most_records);
HitSinkPointer all_of(std::vector<HitSinkPointer> sinks);

/// Passes on each pattern's first `limit` rows.
HitSinkPointer first_hits_only(HitSinkPointer next, const StringPool& names, uint64_t limit, Notify notify);
/// Holds spliced hits back until the end, and passes on each pattern's best.
HitSinkPointer best_hits_only(HitSinkPointer next, size_t patterns, bool needs_text);
/// Says at the end how many patterns had no hit.
HitSinkPointer unplaced_counter(size_t patterns, Notify notify);

}  // namespace seqrake
