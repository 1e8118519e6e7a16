#pragma once

#include "scan/pwm/scored_matrix.hpp"
#include "scan/scanner.hpp"

namespace seqrake {

/// Filters with 8-bit scores that never undervalue a window, and rescores what is left.
/// A hit's detail is its loss.
class PwmScanner final : public Scanner {
 public:
  PwmScanner(const std::vector<Matrix>& matrices, const ScoringOptions& options, StrandChoice strands);

  Alphabet text_alphabet() const override { return Alphabet::dna; }
  Reach reach() const override { return {0, widest_, false}; }
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override;

  const std::vector<ScoredMatrix>& matrices() const { return matrices_; }

 private:
  class Worker;

  /// A matrix on one strand, laid along the forward strand.
  struct Filter {
    uint32_t matrix;
    Strand strand;
    std::vector<ScoredMatrix::Losses> losses;
    std::vector<simd::ColumnPair> pairs;
    simd::MatrixProgram program;
  };

  void add_filter(uint32_t matrix, Strand strand);

  std::vector<ScoredMatrix> matrices_;
  std::vector<Filter> filters_;
  uint32_t widest_ = 0;
};

}  // namespace seqrake
