#pragma once

#include <algorithm>
#include <functional>

#include "scan/hit.hpp"
#include "scan/pwm/scored_matrix.hpp"

namespace seqrake {

/// A matrix on one strand, laid along the forward strand. What the filters are built from.
struct MatrixStrand {
  uint32_t matrix;
  Strand strand;
  std::vector<ScoredMatrix::Losses> losses;
  uint32_t most_loss;

  /// Losses are divided by this and rounded down to fit a byte, so a hit's sum stays below the allowance.
  uint32_t divisor() const { return most_loss / 254 + 1; }
  uint8_t allowance() const { return static_cast<uint8_t>(most_loss / divisor() + 1); }

  /// Byte losses by the base at `column` plus four times the next. Columns from `end` on lose nothing.
  std::array<uint8_t, 16> pair_losses(size_t column, size_t end) const {
    const auto loss = [&](size_t at, size_t base) { return uint64_t{at < end ? losses[at][base] : 0}; };
    std::array<uint8_t, 16> table{};
    for (size_t bases = 0; bases < table.size(); ++bases) {
      const uint64_t sum = loss(column, bases % 4) + loss(column + 1, bases / 4);
      table[bases] = static_cast<uint8_t>(std::min<uint64_t>(255, sum / divisor()));
    }
    return table;
  }
};

/// Takes a window that a filter could not rule out.
using CheckWindow = std::function<void(uint32_t matrix_strand, uint32_t start)>;

}  // namespace seqrake
