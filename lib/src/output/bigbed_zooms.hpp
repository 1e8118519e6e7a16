#pragma once

#include <array>
#include <queue>

#include "output/bigbed_sections.hpp"

namespace seqrake::bigbed {

/// Statistics of the depth of rows over the bases that they cover.
struct Depth {
  uint64_t covered = 0;
  double least = 0;
  double most = 0;
  double sum = 0;
  double sum_of_squares = 0;

  void add(double depth, uint64_t bases);
};

/// Turns sorted rows into depth, summarised in bins of growing width for zoomed-out views.
class Zooms {
 public:
  struct Level {
    uint32_t bin_width = 0;
    Section section;
    uint32_t begin = 0;
    uint32_t end = 0;
    Depth depth;
  };

  Zooms();

  void add_row(uint32_t sequence, uint32_t begin, uint32_t end);
  void finish();

  /// The levels that are enough smaller than the one before to be worth keeping.
  std::vector<const Level*> useful_levels(uint64_t rows) const;
  const Depth& total() const { return total_; }

 private:
  void advance_to(uint32_t position);
  void add_run(uint32_t end, size_t depth);
  void end_sequence();
  void close_bin(Level& level) const;

  std::array<Level, 9> levels_;
  Depth total_;
  uint32_t sequence_ = 0;
  uint32_t position_ = 0;
  std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>> open_ends_;
};

}  // namespace seqrake::bigbed
