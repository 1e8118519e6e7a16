#pragma once

#include <bit>

#include "scan/tags/query_set.hpp"

namespace seqrake {

/// A stretch of a query to look up. The seeds of a query are lossless: every hit matches one of them,
/// with at most that seed's mismatches. Any part of a seed is a seed too.
struct Seed {
  uint32_t query;
  uint32_t offset;
  uint8_t length;
  uint8_t mismatches;

  Range window() const { return {offset, offset + length}; }
};

/// Text and seeds are compared as symbols: a base, or an amino acid with B, D, N and Z, E, Q each as one.
/// An ambiguous base counts as one that it stands for, which any pattern that it matches allows.
struct SeedSymbols {
  static constexpr unsigned kLongestKey = 28;

  explicit SeedSymbols(const QuerySet& queries);

  unsigned bits;     // per symbol in a key, first symbol lowest
  unsigned longest;  // symbols in a key
  simd::CodeTable of_text{};
  std::array<uint32_t, 32> allowed{};  // by pattern code, a set of symbols
};

/// Cuts queries into seeds, and spells seeds out as keys.
class Seeder {
 public:
  explicit Seeder(const QuerySet& queries) : queries_(queries), symbols_(queries) {}

  const SeedSymbols& symbols() const { return symbols_; }
  /// The cheapest seeds that make at most about `key_budget` keys.
  std::vector<Seed> choose_seeds(uint32_t query, double key_budget) const;
  Seed shortened(const Seed& seed, unsigned length) const;
  double key_count(const Seed& seed) const;
  /// How often one key of this length occurs per position of real text.
  double key_rate(unsigned length) const;

  template <typename Visit>
  void for_each_key(const Seed& seed, Visit&& visit) const {
    const Query& query = queries_[seed.query];
    const uint8_t* codes = queries_.codes(query) + seed.offset;
    if (query.plain && seed.mismatches == 0) return visit(plain_key(codes, seed.length));
    spell({codes, seed, queries_.core(query)}, 0, 0, seed.mismatches, visit);
  }

 private:
  struct Spelling {
    const uint8_t* codes;
    Seed seed;
    Range core;
  };

  static uint64_t plain_key(const uint8_t* codes, unsigned length);
  Seed best_seed(uint32_t query, Range piece, unsigned mismatches) const;

  template <typename Visit>
  void spell(const Spelling& spelling, unsigned at, uint64_t key, unsigned mismatches, Visit& visit) const {
    if (at == spelling.seed.length) return visit(key);
    const uint32_t allowed = symbols_.allowed[spelling.codes[at]];
    const bool may_differ = mismatches > 0 && spelling.core.contains(spelling.seed.offset + at);
    for (uint32_t choices = may_differ ? 0xF : allowed; choices != 0; choices &= choices - 1) {
      const auto symbol = static_cast<uint8_t>(std::countr_zero(choices));
      spell(spelling, at + 1, key | uint64_t{symbol} << (symbols_.bits * at),
            mismatches - (holds(allowed, symbol) ? 0 : 1), visit);
    }
  }

  const QuerySet& queries_;
  SeedSymbols symbols_;
};

}  // namespace seqrake
