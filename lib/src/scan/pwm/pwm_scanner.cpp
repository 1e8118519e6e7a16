#include "scan/pwm/pwm_scanner.hpp"

#include <fmt/core.h>

#include <bit>
#include <numeric>
#include <span>

namespace seqrake {
namespace {

int total_loss(const simd::ColumnPair& pair) {
  return std::accumulate(pair.loss.begin(), pair.loss.end(), 0);
}

/// Pairs columns from `first` on, the most telling pair first. A column left over at an end goes alone.
std::vector<simd::ColumnPair> pair_columns(const std::vector<ScoredMatrix::Losses>& losses, size_t first,
                                           uint64_t divisor) {
  std::vector<simd::ColumnPair> pairs;
  for (size_t column = 0; column < losses.size();) {
    const bool alone = column < first || column + 1 == losses.size();
    simd::ColumnPair& pair = pairs.emplace_back();
    pair.offset = static_cast<uint32_t>(column);
    for (size_t bases = 0; bases < 16; ++bases) {
      const uint64_t loss = uint64_t{losses[column][bases % 4]} + (alone ? 0 : losses[column + 1][bases / 4]);
      pair.loss[bases] = static_cast<uint8_t>(std::min<uint64_t>(255, loss / divisor));
    }
    column += alone ? 1 : 2;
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

class PwmScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const PwmScanner& scanner)
      : scanner_(scanner), pairs_(simd::kMatrixStrip + 1024), survivors_(simd::kMatrixStrip) {}

  void scan(EncodedBlock& text, Range starts, HitList& found) override {
    const simd::Kernels& kernels = simd::kernels();
    const uint8_t* codes = text.codes();
    for (uint32_t strip = starts.begin; strip < starts.end; strip += simd::kMatrixStrip) {
      const uint32_t size = std::min<uint32_t>(simd::kMatrixStrip, starts.end - strip);
      if (std::all_of(codes + strip, codes + strip + size, [](uint8_t code) { return code >= kAnyBase; }))
        continue;
      kernels.pair_bases(codes + strip, size + scanner_.widest_, pairs_.data());
      for (const Filter& filter : scanner_.filters_) {
        const size_t count = kernels.run_matrix(pairs_.data(), size, filter.program, survivors_.data());
        for (const uint16_t at : std::span(survivors_.data(), count)) {
          if (at >= size) break;
          ++found.counts.candidates;
          if (!rescore(filter, text, strip + at, found)) ++found.counts.spurious;
        }
      }
    }
  }

 private:
  bool rescore(const Filter& filter, EncodedBlock& text, uint32_t start, HitList& found) const {
    const uint8_t* word = text.codes() + start;
    const ScoredMatrix& matrix = scanner_.matrices_[filter.matrix];
    const auto width = static_cast<uint32_t>(matrix.width());
    const auto base = [&](size_t i) { return static_cast<size_t>(std::countr_zero(word[i]) & 3); };
    uint32_t loss = 0;
    unsigned surplus_bases = 0;  // also catches the blank between two records
    for (uint32_t i = 0; i < width; ++i) {
      loss += filter.losses[i][base(i)];
      surplus_bases |= word[i] & (word[i] - 1U);
    }
    if (surplus_bases != 0 || loss > matrix.most_loss()) return false;
    if (!matrix.passes(
            [&](size_t i) { return filter.strand == Strand::plus ? base(i) : 3 - base(width - 1 - i); }))
      return false;
    const uint32_t segment = text.segment_at(start);
    if (width > text.block().segments[segment].longest_hit()) return false;
    found.add({{start, start + width}, filter.matrix, segment, loss, 0, filter.strand});
    return true;
  }

  const PwmScanner& scanner_;
  Table<uint8_t> pairs_;
  std::vector<uint16_t> survivors_;
};

PwmScanner::PwmScanner(const std::vector<Matrix>& matrices, const ScoringOptions& options,
                       StrandChoice strands) {
  for (uint32_t index = 0; index < matrices.size(); ++index) {
    const ScoredMatrix& matrix = matrices_.emplace_back(matrices[index], options);
    widest_ = std::max(widest_, static_cast<uint32_t>(matrix.width()));
    for (const Strand strand : {Strand::plus, Strand::minus}) {
      if (matrix.most_loss() >= 0 && includes(strands, strand)) add_filter(index, strand);
    }
  }
  // Filters of one shape run in a row, so that their loops are predicted.
  std::stable_sort(filters_.begin(), filters_.end(),
                   [](const Filter& a, const Filter& b) { return a.program.early < b.program.early; });
  for (Filter& filter : filters_) filter.program.pairs = filter.pairs.data();
}

void PwmScanner::add_filter(uint32_t matrix, Strand strand) {
  Filter filter{matrix, strand, matrices_[matrix].losses(), {}, {}};
  if (strand == Strand::minus) {
    std::reverse(filter.losses.begin(), filter.losses.end());
    for (ScoredMatrix::Losses& column : filter.losses) std::reverse(column.begin(), column.end());
  }
  // Losses are rounded down, so their sum for a hit is at most most_loss / divisor.
  const auto most_loss = static_cast<uint64_t>(matrices_[matrix].most_loss());
  const uint64_t divisor = most_loss / 254 + 1;
  const auto allowance = static_cast<uint8_t>(most_loss / divisor + 1);
  double best_cost = 1e9;
  for (size_t first = 0; first < 2; ++first) {
    std::vector<simd::ColumnPair> pairs = pair_columns(filter.losses, first, divisor);
    const auto [early, cost] = choose_early(pairs, allowance);
    if (cost >= best_cost) continue;
    best_cost = cost;
    filter.program = {nullptr, early, static_cast<uint32_t>(pairs.size()), allowance};
    filter.pairs = std::move(pairs);
  }
  filters_.push_back(std::move(filter));
}

std::unique_ptr<ScanWorker> PwmScanner::make_worker() const { return std::make_unique<Worker>(*this); }

std::string PwmScanner::plan() const {
  return fmt::format(
      "byte-shuffle filter, then exact scores ({} matrix strands): the one engine for matrices",
      filters_.size());
}

}  // namespace seqrake
