#include "scan/pwm/shuffle_filter.hpp"

#include <numeric>

namespace seqrake {
namespace {

int total_loss(const simd::ColumnPair& pair) {
  return std::accumulate(pair.loss.begin(), pair.loss.end(), 0);
}

/// Pairs columns from `first` on, the most telling pair first. A column left over at an end goes alone.
std::vector<simd::ColumnPair> pair_columns(const MatrixStrand& strand, size_t first) {
  std::vector<simd::ColumnPair> pairs;
  for (size_t column = 0; column < strand.losses.size();) {
    const size_t end = std::min(column + (column < first ? 1 : 2), strand.losses.size());
    pairs.push_back({strand.pair_losses(column, end), static_cast<uint32_t>(column)});
    column = end;
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const auto& a, const auto& b) { return total_loss(a) > total_loss(b); });
  return pairs;
}

/// How many pairs to score before first asking whether anything is alive, and the cost in shuffles.
std::pair<uint32_t, double> choose_early(const std::vector<simd::ColumnPair>& pairs, size_t allowance) {
  std::vector<double> chances(allowance);
  chances[0] = 1;
  std::pair best(0U, 1e9);
  for (uint32_t count = 1; count <= pairs.size(); ++count) {
    std::vector<double> next(allowance);
    for (const uint8_t loss : pairs[count - 1].loss) {
      for (size_t total = loss; total < allowance; ++total) next[total] += chances[total - loss] / 16;
    }
    chances.swap(next);
    const double any_alive = std::min(1.0, 512 * std::accumulate(chances.begin(), chances.end(), 0.0));
    const double cost = count + any_alive * (static_cast<double>(pairs.size() - count) + 3);
    if (cost < best.second) best = {count, cost};
  }
  return best;
}

}  // namespace

ShuffleFilter::ShuffleFilter(const MatrixStrand& strand, uint32_t number)
    : number_(number), allowance_(strand.allowance()) {
  double best_cost = 1e9;
  for (size_t first = 0; first < 2; ++first) {
    std::vector<simd::ColumnPair> pairs = pair_columns(strand, first);
    const auto [early, cost] = choose_early(pairs, allowance_);
    if (cost >= best_cost) continue;
    best_cost = cost;
    early_ = early;
    pairs_ = std::move(pairs);
  }
}

double ShuffleFilter::nanoseconds(const MatrixStrand& strand) {
  const double shuffles = 0.4 * static_cast<double>(strand.losses.size()) + 1;
  return 0.6 * shuffles / std::min(32U, simd::instruction_set().vector_bytes);
}

void ShuffleFilter::scan(const uint8_t* base_pairs, Range strip, const CheckWindow& check) const {
  std::array<uint16_t, simd::kMatrixStrip> survivors;
  const simd::MatrixProgram program{pairs_.data(), early_, static_cast<uint32_t>(pairs_.size()), allowance_};
  const size_t count = simd::kernels().run_matrix(base_pairs, strip.size(), program, survivors.data());
  for (size_t i = 0; i < count && survivors[i] < strip.size(); ++i)
    check(number_, strip.begin + survivors[i]);
}

}  // namespace seqrake
