#include "output/batch.hpp"

#include <algorithm>
#include <tuple>

#include "alphabet/alphabet.hpp"
#include "base/text.hpp"

namespace seqrake {

std::vector<Locus> HitView::exon_pieces() const {
  std::vector<Locus> pieces;
  const int64_t limit =
      segment.circle != 0 ? static_cast<int64_t>(segment.circle) : segment.coordinate(hit.span.end);
  const auto add = [&](Range exon) {
    const int64_t begin = std::max<int64_t>(segment.coordinate(exon.begin), 0);
    const int64_t end = std::min(segment.coordinate(exon.end), limit);
    if (begin < end) pieces.push_back({static_cast<uint64_t>(begin), static_cast<uint64_t>(end)});
  };
  if (placement == nullptr) add(hit.span);
  if (placement != nullptr) std::for_each(placement->exons.begin(), placement->exons.end(), add);
  return pieces;
}

std::string HitView::letters(Range range, bool dna) const {
  std::string text = upper_case(block.letters(range));
  if (dna) std::replace(text.begin(), text.end(), 'U', 'T');
  return hit.strand == Strand::minus ? reverse_complement(text) : text;
}

void arrange_hits(Batch& batch, bool split_at_origin, std::vector<Hit>& scratch) {
  std::vector<Hit>& hits = batch.found.hits;
  sort_hits(hits, scratch);
  const std::vector<Segment>& segments = batch.block->segments;
  if (std::none_of(segments.begin(), segments.end(),
                   [](const Segment& segment) { return segment.circle != 0; }))
    return;
  bool any_split = false;
  std::erase_if(hits, [&](const Hit& hit) {
    const Segment& segment = segments[hit.segment];
    if (!segment.owned.contains(hit.span.begin)) return true;
    if (segment.circle == 0) return false;
    const int64_t end = segment.coordinate(hit.span.end);
    const bool before_origin = segment.coordinate(hit.span.begin) < 0;
    any_split = any_split || (before_origin && end > 0) || end > static_cast<int64_t>(segment.circle);
    return before_origin && (end <= 0 || !split_at_origin);
  });
  if (!any_split || !split_at_origin) return;
  const auto key = [&](const Hit& hit) {
    return std::tuple(hit.segment, HitView(batch, hit).piece(), hit.pattern, hit.strand);
  };
  std::stable_sort(hits.begin(), hits.end(), [&](const Hit& a, const Hit& b) { return key(a) < key(b); });
}

}  // namespace seqrake
