#include "scan/pwm/word_windows.hpp"

#include <numeric>
#include <span>

namespace seqrake {
namespace {

using Columns = std::span<const ScoredMatrix::Losses>;

/// Where the `count` columns begin that rule out the most. A loss past the allowance rules out no more.
uint32_t most_telling(Columns columns, size_t count, uint32_t most_loss) {
  const auto weight = [&](size_t column) {
    int64_t sum = 0;
    for (const uint32_t loss : columns[column]) sum += std::min(loss, most_loss + 1);
    return sum;
  };
  int64_t gain = 0;
  std::pair<int64_t, uint32_t> best(0, 0);
  for (uint32_t begin = 1; begin + count <= columns.size(); ++begin) {
    gain += weight(begin + count - 1) - weight(begin - 1);
    if (gain > best.first) best = {gain, begin};
  }
  return best.second;
}

/// The columns in `stressed` count `factor` times, rounded down.
WordWindow window_at(Columns span, uint32_t shift, uint32_t most_loss, Range stressed = {},
                     double factor = 1) {
  WordWindow window{{}, most_loss, shift};
  for (uint32_t column = shift; column < std::min<size_t>(span.size(), shift + WordWindow::kBases);
       ++column) {
    for (size_t base = 0; base < 4; ++base) {
      window.losses[column - shift][base] =
          static_cast<uint32_t>(span[column][base] * (stressed.contains(column) ? factor : 1));
    }
  }
  return window;
}

/// Counts with losses rounded down, so it errs upwards.
uint32_t most_words(const WordWindow& window) {
  constexpr uint32_t kSteps = 128;
  const uint32_t divisor = window.most_loss / kSteps + 1;
  std::array<uint32_t, kSteps> words{1};
  for (const ScoredMatrix::Losses& column : window.losses) {
    std::array<uint32_t, kSteps> longer{};
    for (const uint32_t loss : column) {
      const size_t step = loss / divisor;
      for (size_t total = step; total < kSteps; ++total) longer[total] += words[total - step];
    }
    words = longer;
  }
  return std::accumulate(words.begin(), words.begin() + window.most_loss / divisor + 1, 0U);
}

}  // namespace

WordCover cover_with_words(const MatrixStrand& strand) {
  const auto size = static_cast<uint32_t>(std::min<size_t>(strand.losses.size(), WordCover::kSpan));
  WordCover best{most_telling(strand.losses, size, strand.most_loss), {}, 0};
  const Columns span = Columns(strand.losses).subspan(best.span_begin, size);
  const auto consider = [&](std::vector<WordWindow> windows) {
    uint32_t words = 0;
    for (const WordWindow& window : windows) words += most_words(window);
    if (best.windows.empty() || words < best.most_words) best = {best.span_begin, std::move(windows), words};
  };
  consider({window_at(span, most_telling(span, WordWindow::kBases, strand.most_loss), strand.most_loss)});
  if (size <= WordWindow::kBases) return best;

  // Pigeonhole, for a window at each end. Of what the columns outside their overlap lose, either the left
  // ones lose at most `share` or the right ones at most the rest; that side may stand for both, scaled up.
  const uint32_t outside = size - WordWindow::kBases;
  for (const double share : {0.3, 0.4, 0.5, 0.6, 0.7}) {
    consider({window_at(span, 0, strand.most_loss, {0, outside}, 1 / share),
              window_at(span, outside, strand.most_loss, {WordWindow::kBases, size}, 1 / (1 - share))});
  }
  return best;
}

}  // namespace seqrake
