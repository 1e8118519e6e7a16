#pragma once

#include <optional>

#include "scan/tags/comparer.hpp"

namespace seqrake {

/// Finds the intervals that are reported with edits: those that rank best both among the intervals
/// that share their start and among those that share their end.
/// Distances come from furthest-reaching diagonals, so the cost is about K * K whatever the length.
class EditMatcher {
 public:
  struct Match {
    Range span;
    uint32_t edits;
  };

  explicit EditMatcher(const QuerySet& queries);

  /// The matches in `segment` whose alignment may touch the diagonal on which the query starts at `start`.
  const std::vector<Match>& matches_near(const Query& query, const uint8_t* codes, const Segment& segment,
                                         int64_t start);

 private:
  struct Partner {
    int64_t position;
    uint32_t edits;
  };

  template <int kStep>
  void advance_level(int64_t origin, int width);
  template <int kStep>
  std::optional<Partner> best_partner(int64_t anchor);
  bool left_flank_matches(int64_t core_begin) const;
  bool right_flank_matches(int64_t core_end) const;
  int& row_on(int diagonal) { return rows_[static_cast<size_t>(int64_t{diagonal} + edits_ + 1)]; }

  const QuerySet& queries_;
  Comparer comparer_;
  int edits_;
  std::vector<int> rows_;  // by diagonal: the most pattern positions aligned with the edits so far
  std::vector<int64_t> ends_;
  std::vector<Match> matches_;

  // The task at hand. Text positions are those of the core, inside the protected flanks.
  const uint8_t* text_ = nullptr;
  const uint8_t* core_ = nullptr;
  int core_length_ = 0;
  uint32_t left_flank_ = 0;
  uint32_t right_flank_ = 0;
  int64_t lowest_ = 0;
  int64_t highest_ = 0;
  int64_t longest_core_ = 0;
};

/// A hit's alignment, one of SAM's =XID a column, along the forward strand and with the pattern as the read.
std::string align_hit(const QuerySet& queries, const Query& query, const uint8_t* text, uint32_t text_length,
                      uint32_t errors);

}  // namespace seqrake
