#pragma once

#include <bit>

#include "scan/tags/query_set.hpp"

namespace seqrake {

/// A stretch of a query to look up. The seeds of a query are lossless: every hit matches one of them,
/// with at most that seed's errors. Any part of a seed is a seed too.
struct Seed {
  uint32_t query;
  uint32_t offset;
  uint8_t length;
  uint8_t errors;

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
    if (query.plain && seed.errors == 0) return visit(plain_key(codes, seed.length));
    spell({codes, seed, loose_part(query)}, {0, 0, 0, seed.errors}, visit);
  }

 private:
  struct Spelling {
    const uint8_t* codes;
    Seed seed;
    Range core;
  };

  struct Prefix {
    uint64_t key;
    unsigned symbols;
    unsigned positions;  // of the seed; with edits, not the same as symbols
    unsigned errors_left;
  };

  /// Where seeds are spelled with errors. An edit may slide along a run of one base, even into a flank.
  Range loose_part(const Query& query) const {
    return queries_.options().edits ? Range{0, query.length} : queries_.core(query);
  }
  static uint64_t plain_key(const uint8_t* codes, unsigned length);
  Seed best_seed(uint32_t query, Range piece, unsigned errors, double most_spellings) const;

  template <typename Visit>
  void spell(const Spelling& spelling, const Prefix& prefix, Visit& visit) const {
    const auto [key, symbols, at, errors_left] = prefix;
    if (symbols == spelling.seed.length) return visit(key);
    // After a deletion the key outlasts the seed, and ends in any base.
    const bool inside = at < spelling.seed.length;
    const uint32_t allowed = inside ? symbols_.allowed[spelling.codes[at]] : 0xF;
    const bool may_differ = inside && errors_left > 0 && spelling.core.contains(spelling.seed.offset + at);
    const bool may_shift = may_differ && queries_.options().edits;
    for (uint32_t choices = may_differ ? 0xF : allowed; choices != 0; choices &= choices - 1) {
      const auto symbol = static_cast<uint8_t>(std::countr_zero(choices));
      const uint64_t longer = key | uint64_t{symbol} << (symbols_.bits * symbols);
      const bool differs = !holds(allowed, symbol);
      spell(spelling, {longer, symbols + 1, at + 1, errors_left - (differs ? 1 : 0)}, visit);
      // An extra base that could match here, or a deletion within a run, is spelled at a later position.
      if (may_shift && differs && at > 0 && symbols + 1 < spelling.seed.length)
        spell(spelling, {longer, symbols + 1, at, errors_left - 1}, visit);
    }
    const bool in_run =
        errors_left == 1 && at + 1 < spelling.seed.length && spelling.codes[at] == spelling.codes[at + 1];
    if (may_shift && !in_run) spell(spelling, {key, symbols, at + 1, errors_left - 1}, visit);
  }

  const QuerySet& queries_;
  SeedSymbols symbols_;
};

}  // namespace seqrake
