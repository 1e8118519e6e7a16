#pragma once

#include "scan/pwm/matrix_strand.hpp"

namespace seqrake {

/// Ten columns of a matrix, weighted, and the words that stay within its allowance there.
struct WordWindow {
  static constexpr uint32_t kBases = 10;
  static constexpr uint32_t kAllWords = 1U << (2 * kBases);

  std::array<ScoredMatrix::Losses, kBases> losses{};
  uint32_t most_loss = 0;
  uint32_t shift = 0;  // from the start of its span

  /// Calls visit(word) for each, packed as the text is.
  template <typename Visit>
  void for_each_word(Visit&& visit) const {
    spell(kBases, 0, most_loss, visit);
  }

 private:
  template <typename Visit>
  void spell(uint32_t columns_left, uint32_t word, uint32_t allowed, Visit& visit) const {
    for (uint32_t base = 0; base < 4; ++base) {
      const uint32_t loss = losses[columns_left - 1][base];
      if (loss > allowed) continue;
      if (columns_left == 1) {
        visit(word << 2 | base);
      } else {
        spell(columns_left - 1, word << 2 | base, allowed - loss, visit);
      }
    }
  }
};

/// A matrix strand's most telling span of columns, and windows in it. Every hit has a word of one of them.
struct WordCover {
  static constexpr uint32_t kSpan = 2 * WordWindow::kBases;

  uint32_t span_begin = 0;
  std::vector<WordWindow> windows;
  uint32_t most_words = 0;
};

/// The cover with the fewest words.
WordCover cover_with_words(const MatrixStrand& strand);

}  // namespace seqrake
