#pragma once

#include <bit>

#include "scan/tags/query_set.hpp"

namespace seqrake {

static_assert(std::endian::native == std::endian::little,
              "words of codes are read with the first code lowest");

/// Compares pattern codes with text codes, eight at a time where the matching rule is a bit test.
class Comparer {
 public:
  explicit Comparer(const QuerySet& queries)
      : matches_(queries.matches()),
        by_words_(queries.alphabet() == Alphabet::dna &&
                  queries.options().ambiguity == TextAmbiguity::strict) {}

  bool matches(uint8_t pattern, uint8_t text) const { return holds(matches_[pattern], text); }

  /// Counts mismatches, and may stop once there are more than `enough`.
  uint32_t mismatches(const uint8_t* pattern, const uint8_t* text, uint32_t length, uint32_t enough) const {
    uint32_t count = 0;
    if (!by_words_) {
      for (uint32_t i = 0; i < length && count <= enough; ++i)
        count += matches(pattern[i], text[i]) ? 0U : 1U;
      return count;
    }
    for (uint32_t i = 0; i < length && (i < 24 || count <= enough); i += 8) {
      // Adding 31 carries into bit 5 of each byte that has a base which the pattern lacks.
      uint64_t flags = ((foreign_bases(pattern + i, text + i) + 31 * kEachByte) >> 5) & kEachByte;
      if (length - i < 8) flags <<= 8 * (8 - (length - i));
      count += static_cast<uint32_t>((flags * kEachByte) >> 56);
    }
    return count;
  }

  /// How many codes match in a row, up to `limit`. With kStep -1 it reads backwards from before the pointers.
  template <int kStep>
  int common_run(const uint8_t* pattern, const uint8_t* text, int limit) const {
    int run = 0;
    if (!by_words_) {
      while (run < limit &&
             (kStep > 0 ? matches(pattern[run], text[run]) : matches(pattern[-1 - run], text[-1 - run])))
        ++run;
      return run;
    }
    for (; run < limit; run += 8) {
      const int at = kStep > 0 ? run : -8 - run;
      const uint64_t foreign = foreign_bases(pattern + at, text + at);
      if (foreign != 0)
        return std::min(limit, run + (kStep > 0 ? std::countr_zero(foreign) : std::countl_zero(foreign)) / 8);
    }
    return limit;
  }

  /// How many codes in a row, up to 32, are each one of A, C, G and T.
  static uint32_t plain_run(const uint8_t* text) {
    for (uint32_t at = 0; at < 32; at += 8) {
      const uint64_t word = load_word(text + at);
      if (const uint64_t surplus = word & (word - kEachByte); surplus != 0)
        return at + static_cast<uint32_t>(std::countr_zero(surplus)) / 8;
    }
    return 32;
  }

 private:
  static constexpr uint64_t kEachByte = 0x0101010101010101;

  static uint64_t foreign_bases(const uint8_t* pattern, const uint8_t* text) {
    return load_word(text) & ~load_word(pattern);
  }

  MatchTable matches_;
  bool by_words_;
};

}  // namespace seqrake
