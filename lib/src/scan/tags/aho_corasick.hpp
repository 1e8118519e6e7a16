#pragma once

#include "scan/tags/rabin_karp.hpp"

namespace seqrake {

/// One automaton for seeds of all lengths, its failure links folded into a dense table. One pass, linear
/// on any text, and quick while the table stays in cache.
class AhoCorasick final : public Engine {
 public:
  struct Estimate {
    double nanoseconds;  // per text position
    double bytes;
  };
  static Estimate estimate(const QuerySet& queries, const KeyCensus& census);

  AhoCorasick(const QuerySet& queries, const std::vector<Seed>& seeds);

  void scan(Range starts, EngineScratch& scratch, Verifier& verifier) const override;
  std::string describe() const override;

 private:
  struct Output {
    uint32_t query;
    uint32_t seed_end;  // in the query
    uint32_t next;      // a state's own outputs run on into those of its output link
  };
  static constexpr uint32_t kNone = 0;

  void insert(uint64_t key, const Seed& seed);
  void link_states();

  const QuerySet& queries_;
  SeedSymbols symbols_;
  // By state and symbol: twice the next state's row, plus 1 if that state has outputs.
  Table<uint32_t> next_;
  std::vector<uint32_t> first_output_;
  std::vector<Output> outputs_;
  uint32_t most_seed_end_ = 0;
};

}  // namespace seqrake
