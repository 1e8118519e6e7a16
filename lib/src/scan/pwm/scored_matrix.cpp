#include "scan/pwm/scored_matrix.hpp"

#include <algorithm>

#include <cmath>
#include <numeric>

namespace seqrake {
namespace {

// What a count of zero scores when there is no pseudocount.
constexpr double kLowestScore = -100;
// P-values are printed to three digits, so the table may skip steps smaller than this.
constexpr double kTailPrecision = 1.0005;

}  // namespace

ScoredMatrix::ScoredMatrix(const Matrix& matrix, const ScoringOptions& options)
    : by_score_(options.cutoff != ScoringOptions::Cutoff::pvalue) {
  const BaseValues& background = options.background;
  double worst_score = 0;
  for (const BaseValues& counts : matrix.columns) {
    const double total = std::accumulate(counts.begin(), counts.end(), 0.0) + options.pseudocount;
    BaseValues& scores = scores_.emplace_back();
    for (size_t base = 0; base < 4; ++base) {
      const double probability = (counts[base] + options.pseudocount * background[base]) / total;
      scores[base] = std::max(kLowestScore, std::log2(probability / background[base]));
    }
    const auto [worst, best] = std::minmax_element(scores.begin(), scores.end());
    best_score_ += *best;
    worst_score += *worst;
    Losses& losses = losses_.emplace_back();
    for (size_t base = 0; base < 4; ++base)
      losses[base] = static_cast<uint32_t>(std::lround((*best - scores[base]) / kLossUnit));
  }

  if (!by_score_) {
    tabulate_tail(loss_bound_for(options.threshold, background), options.threshold, background);
    return;
  }
  const bool relative = options.cutoff == ScoringOptions::Cutoff::relative_score;
  least_score_ =
      (relative ? worst_score + options.threshold * (best_score_ - worst_score) : options.threshold) - 1e-9;
  if (least_score_ > best_score_) return;
  // Each column's loss was rounded by up to half a unit.
  const double slack = best_score_ - std::max(least_score_, worst_score);
  tabulate_tail(static_cast<size_t>(slack / kLossUnit) + width(), 2, background);
}

// The chance of each total of loss / divisor up to `limit`, column by column.
std::vector<double> ScoredMatrix::loss_distribution(uint32_t divisor, size_t limit,
                                                    const BaseValues& background) const {
  std::vector<double> chances(limit + 1);
  chances[0] = 1;
  size_t reached = 0;
  for (const Losses& column : losses_) {
    Losses steps{};
    for (size_t base = 0; base < 4; ++base) steps[base] = column[base] / divisor;
    for (size_t total = reached + 1; total-- > 0;) {
      const double chance = chances[total];
      if (chance == 0) continue;
      chances[total] = 0;
      for (size_t base = 0; base < 4; ++base) {
        if (total + steps[base] <= limit) chances[total + steps[base]] += chance * background[base];
      }
    }
    reached = std::min(limit, reached + *std::max_element(steps.begin(), steps.end()));
  }
  return chances;
}

// A coarse pass tells how much of the distribution the fine pass has to work out.
size_t ScoredMatrix::loss_bound_for(double pvalue, const BaseValues& background) const {
  constexpr uint32_t kCoarse = 128;
  size_t worst = 0;
  for (const Losses& column : losses_) worst += *std::max_element(column.begin(), column.end());
  const std::vector<double> chances = loss_distribution(kCoarse, worst / kCoarse, background);
  size_t total = 0;
  for (double sum = chances[0]; sum <= pvalue && total + 1 < chances.size();) sum += chances[++total];
  return std::min(worst, (total + width()) * kCoarse);
}

void ScoredMatrix::tabulate_tail(size_t limit, double most_pvalue, const BaseValues& background) {
  const std::vector<double> chances = loss_distribution(1, limit, background);
  double sum = 0;
  double step_begin = 0;
  for (uint32_t loss = 0; loss <= limit; ++loss) {
    if (chances[loss] == 0) continue;
    sum += chances[loss];
    if (sum > most_pvalue * (1 + 1e-12)) break;
    tail_steps_.resize(loss / 32 + 1, {0, static_cast<uint32_t>(log10_pvalues_.size())});
    if (sum > step_begin * kTailPrecision) {
      tail_steps_.back().here |= 1U << (loss % 32);
      log10_pvalues_.emplace_back();
      step_begin = sum;
    }
    log10_pvalues_.back() = static_cast<float>(std::log10(std::min(sum, 1.0)));
    most_loss_ = loss;
  }
  tail_steps_.shrink_to_fit();
  log10_pvalues_.shrink_to_fit();
}

}  // namespace seqrake
