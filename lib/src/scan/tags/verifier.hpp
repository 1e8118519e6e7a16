#pragma once

#include "scan/encoded_block.hpp"
#include "scan/tags/edit_matcher.hpp"

namespace seqrake {

/// Turns the engines' candidates into hits. All matching rules live here, so engines cannot disagree.
class Verifier {
 public:
  explicit Verifier(const QuerySet& queries)
      : queries_(queries), comparer_(queries), edit_matcher_(queries), errors_(queries.options().errors) {}

  void begin(EncodedBlock& text, Range starts, HitList& found) {
    text_ = &text;
    codes_ = text.codes();
    size_ = text.block().size();
    starts_ = starts;
    found_ = &found;
  }
  const uint8_t* codes() const { return codes_; }
  uint32_t text_size() const { return size_; }
  Range starts() const { return starts_; }

  /// The query may start at `start`; with edits, its alignment may touch that diagonal.
  void check(uint32_t query_index, int64_t start) {
    if (queries_.options().edits) return check_edits(query_index, start);
    if (!starts_.contains(start)) return;
    ++found_->counts.candidates;
    const Query& query = queries_[query_index];
    const uint32_t errors =
        start + query.length > size_
            ? errors_ + 1
            : comparer_.mismatches(queries_.codes(query), codes_ + start, query.length, errors_);
    if (errors > errors_ || !add_if_legal(query_index, static_cast<uint32_t>(start), errors))
      ++found_->counts.spurious;
  }

  struct PlainSite {
    uint32_t segment;
    uint32_t plain_length;  // how long a hit of only A, C, G and T may be here, counted to 32
  };
  PlainSite plain_site(uint32_t start) const {
    if (!starts_.contains(start)) return {0, 0};
    const uint32_t segment = text_->segment_at(start);
    return {segment,
            std::min(Comparer::plain_run(codes_ + start), text_->block().segments[segment].longest_hit())};
  }

  /// For queries that are known to match plain sites exactly.
  void accept(std::span<const Hit> hits) {
    found_->counts.candidates += hits.size();
    found_->add(hits);
  }

 private:
  bool add_if_legal(uint32_t query_index, uint32_t start, uint32_t errors) {
    const Query& query = queries_[query_index];
    const uint32_t index = text_->segment_at(start);
    const Segment& segment = text_->block().segments[index];
    if (start < segment.text.begin || start + query.length > segment.text.end ||
        query.length > segment.longest_hit())
      return false;
    if (errors > 0 && !flanks_match(query, start)) return false;
    found_->add({{start, start + query.length},
                 query.pattern,
                 index,
                 query_index,
                 static_cast<uint16_t>(errors),
                 query.strand});
    return true;
  }

  bool flanks_match(const Query& query, uint32_t start) const;
  void check_edits(uint32_t query_index, int64_t start);

  const QuerySet& queries_;
  Comparer comparer_;
  EditMatcher edit_matcher_;
  uint32_t errors_;
  EncodedBlock* text_ = nullptr;
  const uint8_t* codes_ = nullptr;
  uint32_t size_ = 0;
  Range starts_;
  HitList* found_ = nullptr;
};

}  // namespace seqrake
