#include "output/summary.hpp"

#include <algorithm>

namespace seqrake {

void Density::cover(uint64_t position) {
  for (; (position >> bin_shift) >= kBins; ++bin_shift) {
    for (size_t bin = 0; bin < kBins; ++bin)
      bins[bin] = bin < kBins / 2 ? bins[2 * bin] + bins[2 * bin + 1] : 0;
  }
}

void Summary::add(const Batch& batch) {
  const auto on_hit = [&](const HitView& view) {
    if (view.is_after_origin()) return;
    ++by_pattern[view.hit.pattern][static_cast<size_t>(view.hit.strand)];
    ++by_errors[view.hit.errors];
    const uint64_t start = view.wrapped().begin;
    open_.cover(start);
    ++open_.bins[start >> open_.bin_shift];
    ++open_.hits;
  };
  walker_.walk(batch, on_hit, [&](const Segment& segment) { end_record(*batch.block, segment); });
}

void Summary::end_record(const Block& block, const Segment& segment) {
  ++records;
  residues += segment.record_length();
  if (open_.hits == 0) return;
  ++records_with_hits;
  Density ended = std::exchange(open_, {});
  if (sequences.size() == kMostSequences) {
    const auto least = std::min_element(sequences.rbegin(), sequences.rend(),
                                        [](const Density& a, const Density& b) { return a.hits < b.hits; });
    if (least->hits >= ended.hits) return;
    sequences.erase(std::prev(least.base()));
  }
  ended.name = block.name(segment);
  ended.length = segment.record_length();
  ended.cover(ended.length - 1);
  sequences.push_back(std::move(ended));
}

}  // namespace seqrake
