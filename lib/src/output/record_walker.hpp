#pragma once

#include <span>

#include "output/batch.hpp"

namespace seqrake {

/// Puts the ends of records in their place among the hits, for sinks that work record by record.
class RecordWalker {
 public:
  /// Calls on_hit(view) for each hit, and on_end(segment) once a record can have no more.
  template <typename OnHit, typename OnEnd>
  void walk(const Batch& batch, OnHit&& on_hit, OnEnd&& on_end) {
    const auto pass_segments_before = [&](size_t segment) {
      for (; next_segment_ < segment; ++next_segment_) {
        if (batch.block->segments[next_segment_].closes) on_end(batch.block->segments[next_segment_]);
      }
    };
    for (const Hit& hit : batch.found.hits) {
      pass_segments_before(hit.segment);
      on_hit(HitView(batch, hit));
    }
    if (!batch.ends_block) return;
    pass_segments_before(batch.block->segments.size());
    next_segment_ = 0;
  }

 private:
  size_t next_segment_ = 0;
};

}  // namespace seqrake
