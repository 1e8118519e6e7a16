#pragma once

#include <bit>
#include <cstdint>

#include "pattern/matrix.hpp"

namespace seqrake {

struct ScoringOptions {
  enum class Cutoff : uint8_t { pvalue, min_score, relative_score };

  BaseValues background = {0.25, 0.25, 0.25, 0.25};  // the same on both strands
  double pseudocount = 0.1;
  Cutoff cutoff = Cutoff::pvalue;
  double threshold = 1e-4;
};

/// A matrix as log-odds, with the top of its score distribution.
/// A word's loss is how far it falls short of the best score, in whole units of kLossUnit.
class ScoredMatrix {
 public:
  static constexpr double kLossUnit = 0.001;  // bits
  using Losses = std::array<uint32_t, 4>;

  ScoredMatrix(const Matrix& matrix, const ScoringOptions& options);

  size_t width() const { return scores_.size(); }
  const std::vector<Losses>& losses() const { return losses_; }
  /// No hit loses more; negative if no word reaches the threshold.
  int64_t most_loss() const { return most_loss_; }

  /// `base(i)` is the word's i-th base, 0 to 3, along the matrix.
  template <typename Base>
  double score(Base&& base) const {
    double sum = 0;
    for (size_t i = 0; i < scores_.size(); ++i) sum += scores_[i][base(i)];
    return sum;
  }
  /// For a word within most_loss().
  template <typename Base>
  bool passes(Base&& base) const {
    return !by_score_ || score(base) >= least_score_;
  }
  /// For a loss that some word within most_loss() has.
  float log10_pvalue(uint32_t loss) const {
    const TailSteps steps = tail_steps_[loss / 32];
    return log10_pvalues_[steps.before +
                          static_cast<uint32_t>(std::popcount(steps.here << (31 - loss % 32))) - 1];
  }

 private:
  /// 32 neighbouring losses: a bit for each at which the p-value steps up, and the steps before them.
  struct TailSteps {
    uint32_t here = 0;
    uint32_t before = 0;
  };

  std::vector<double> loss_distribution(uint32_t divisor, size_t limit, const BaseValues& background) const;
  size_t loss_bound_for(double pvalue, const BaseValues& background) const;
  void tabulate_tail(size_t limit, double most_pvalue, const BaseValues& background);

  std::vector<BaseValues> scores_;
  std::vector<Losses> losses_;
  double best_score_ = 0;
  bool by_score_;
  double least_score_ = 0;
  int64_t most_loss_ = -1;
  std::vector<TailSteps> tail_steps_;
  std::vector<float> log10_pvalues_;  // for each step
};

}  // namespace seqrake
