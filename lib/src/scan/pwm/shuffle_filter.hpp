#pragma once

#include "scan/pwm/matrix_strand.hpp"
#include "simd/kernels.hpp"

namespace seqrake {

/// Scores one matrix strand at every position, two columns a byte shuffle. Its cost hardly depends on how
/// much passes, so it takes the matrices that are too loose or too few for a WordIndex.
class ShuffleFilter {
 public:
  ShuffleFilter(const MatrixStrand& strand, uint32_t number);

  /// `base_pairs` is the text from `strip.begin` on, as Kernels::pair_bases gives it.
  void scan(const uint8_t* base_pairs, Range strip, const CheckWindow& check) const;
  /// The pairs scored before first asking whether anything is alive.
  uint32_t early() const { return early_; }

  /// The rough time per text position.
  static double nanoseconds(const MatrixStrand& strand);

 private:
  uint32_t number_;
  uint32_t early_ = 0;
  uint8_t allowance_;
  std::vector<simd::ColumnPair> pairs_;
};

}  // namespace seqrake
