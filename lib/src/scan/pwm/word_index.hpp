#pragma once

#include <span>

#include "scan/pwm/word_windows.hpp"

namespace seqrake {

/// Lists, for each word of ten bases, the matrix strands that may have a hit there. One look-up at each
/// text position serves them all, so its cost follows the words listed and not the number of matrices.
class WordIndex {
 public:
  static constexpr double kNanosecondsPerPosition = 1.5;
  static constexpr double kNanosecondsPerMatch = 12;

  struct Member {
    uint32_t matrix_strand;
    WordCover cover;
  };
  struct Scratch {
    std::vector<uint8_t> packed;
    std::vector<uint32_t> positions;
    std::vector<uint32_t> match_positions;
    std::vector<uint32_t> match_entries;
  };

  WordIndex(std::span<const MatrixStrand> strands, std::span<const Member> members);

  /// Covers the words that start in `strip`. A window starts up to most_offset() before its word, so its
  /// start may have wrapped below 0, and it may come twice.
  void scan(const uint8_t* codes, Range strip, Scratch& scratch, const CheckWindow& check) const;
  uint32_t most_offset() const { return most_offset_; }
  size_t size() const { return entries_.size(); }

 private:
  /// A second sieve: byte losses over the whole span that the word lies in.
  struct Span {
    std::array<std::array<uint8_t, 16>, WordCover::kSpan / 2> pair_losses;
    uint32_t allowance;
    uint32_t begin;
    uint32_t matrix_strand;
  };

  size_t find_listed_words(uint32_t count, Scratch& scratch) const;
  void sieve(size_t matches, uint32_t origin, const Scratch& scratch, const CheckWindow& check) const;

  std::vector<Span> spans_;
  std::vector<uint8_t> listed_;  // a bit for each word
  Table<uint32_t> starts_;       // in entries_, by word
  Table<uint32_t> entries_;      // a span, then four bits for the word's shift in it
  uint32_t most_offset_ = 0;
};

}  // namespace seqrake
