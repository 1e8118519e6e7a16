#include "scan/tags/edit_matcher.hpp"

namespace seqrake {
namespace {

constexpr int kUnreached = -(1 << 28);

}  // namespace

EditMatcher::EditMatcher(const QuerySet& queries)
    : queries_(queries),
      comparer_(queries),
      edits_(static_cast<int>(queries.drift())),
      rows_(2 * size_t{queries.drift()} + 3) {}

// Row r on diagonal d is at text position origin + kStep * (d + r).
template <int kStep>
void EditMatcher::advance_level(int64_t origin, int width) {
  const int64_t room = kStep > 0 ? highest_ - origin : origin - lowest_;
  const uint8_t* pattern = kStep > 0 ? core_ : core_ + core_length_;
  int below = kUnreached;
  for (int diagonal = -width; diagonal <= width; ++diagonal) {
    const int last_row = static_cast<int>(std::min<int64_t>(core_length_, room - diagonal));
    const int own = row_on(diagonal);
    int row = std::min(std::max({own + 1, below, row_on(diagonal + 1) + 1}), last_row);
    if (row >= 0) {
      row +=
          comparer_.common_run<kStep>(pattern + ptrdiff_t{kStep} * row,
                                      text_ + origin + ptrdiff_t{kStep} * (diagonal + row), last_row - row);
    }
    row_on(diagonal) = row >= 0 ? row : kUnreached;
    below = own;
  }
}

bool EditMatcher::left_flank_matches(int64_t core_begin) const {
  return comparer_.mismatches(core_ - left_flank_, text_ + core_begin - left_flank_, left_flank_, 0) == 0;
}

bool EditMatcher::right_flank_matches(int64_t core_end) const {
  return comparer_.mismatches(core_ + core_length_, text_ + core_end, right_flank_, 0) == 0;
}

// The other end of the best interval that has one end at `anchor`.
template <int kStep>
std::optional<EditMatcher::Partner> EditMatcher::best_partner(int64_t anchor) {
  std::fill(rows_.begin(), rows_.end(), kUnreached);
  row_on(0) = -1;
  for (int level = 0; level <= edits_; ++level) {
    advance_level<kStep>(anchor, level);
    // Diagonals in the order of rank: 0, -1, 1, -2, 2 and so on.
    for (int diagonal = 0; diagonal >= -level; diagonal = diagonal < 0 ? -diagonal : -diagonal - 1) {
      if (row_on(diagonal) != core_length_ || core_length_ + diagonal > longest_core_) continue;
      const int64_t position = anchor + int64_t{kStep} * (core_length_ + diagonal);
      if (kStep > 0 ? right_flank_matches(position) : left_flank_matches(position))
        return Partner{position, static_cast<uint32_t>(level)};
    }
  }
  return std::nullopt;
}

const std::vector<EditMatcher::Match>& EditMatcher::matches_near(const Query& query, const uint8_t* codes,
                                                                 const Segment& segment, int64_t start) {
  const Range core = queries_.core(query);
  text_ = codes;
  core_ = queries_.codes(query) + core.begin;
  core_length_ = static_cast<int>(core.size());
  left_flank_ = core.begin;
  right_flank_ = query.length - core.end;
  lowest_ = int64_t{segment.text.begin} + left_flank_;
  highest_ = int64_t{segment.text.end} - right_flank_;
  longest_core_ = int64_t{segment.longest_hit()} - left_flank_ - right_flank_;
  matches_.clear();

  // First a cheap sieve: the ends that some start in the band reaches.
  const int64_t origin = start + core.begin;
  std::fill(rows_.begin(), rows_.end(), kUnreached);
  for (int diagonal = -edits_; diagonal <= edits_; ++diagonal) {
    const int64_t at = origin + diagonal;
    if (at < lowest_ || at > highest_) continue;
    row_on(diagonal) = comparer_.common_run<1>(
        core_, text_ + at, static_cast<int>(std::min<int64_t>(core_length_, highest_ - at)));
  }
  for (int level = 1; level <= edits_; ++level) advance_level<1>(origin, edits_);
  ends_.clear();
  for (int diagonal = -edits_; diagonal <= edits_; ++diagonal) {
    if (row_on(diagonal) == core_length_) ends_.push_back(origin + diagonal + core_length_);
  }

  std::optional<Partner> begin_judged;
  int64_t its_best_end = 0;
  for (const int64_t end : ends_) {
    const std::optional<Partner> begin = right_flank_matches(end) ? best_partner<-1>(end) : std::nullopt;
    if (!begin) continue;
    if (!begin_judged || begin_judged->position != begin->position) {
      its_best_end = best_partner<1>(begin->position).value_or(Partner{-1, 0}).position;
      begin_judged = begin;
    }
    if (its_best_end != end) continue;
    matches_.push_back(
        {{static_cast<uint32_t>(begin->position - left_flank_), static_cast<uint32_t>(end + right_flank_)},
         begin->edits});
  }
  return matches_;
}

}  // namespace seqrake
