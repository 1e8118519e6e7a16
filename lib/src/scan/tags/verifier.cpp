#include "scan/tags/verifier.hpp"

namespace seqrake {

bool Verifier::flanks_match(const Query& query, uint32_t start) const {
  const Range core = queries_.core(query);
  const uint8_t* pattern = queries_.codes(query);
  return comparer_.mismatches(pattern, codes_ + start, core.begin, 0) == 0 &&
         comparer_.mismatches(pattern + core.end, codes_ + start + core.end, query.length - core.end, 0) == 0;
}

void Verifier::check_edits(uint32_t query_index, int64_t start) {
  if (start + errors_ < starts_.begin || start - errors_ >= starts_.end) return;
  ++found_->counts.candidates;
  const Query& query = queries_[query_index];
  const std::vector<Segment>& segments = text_->block().segments;
  bool any = false;
  for (uint32_t index = text_->segment_at(static_cast<uint32_t>(std::max<int64_t>(start - errors_, 0)));
       index < segments.size() && segments[index].text.begin <= start + errors_; ++index) {
    for (const EditMatcher::Match& match :
         edit_matcher_.matches_near(query, codes_, segments[index], start)) {
      any = true;
      if (!starts_.contains(match.span.begin)) continue;
      found_->add(
          {match.span, query.pattern, index, query_index, static_cast<uint16_t>(match.edits), query.strand});
    }
  }
  if (!any) ++found_->counts.spurious;
}

}  // namespace seqrake
