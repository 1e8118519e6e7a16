#pragma once

#include "scan/key_table.hpp"
#include "scan/tags/engine.hpp"
#include "scan/tags/seeds.hpp"

namespace seqrake {

/// How many keys there are of each length.
using KeyCensus = std::array<double, SeedSymbols::kLongestKey + 1>;

/// Looks the text's fingerprints up in tables of seeds, one pass for each key length in use.
/// Its time hardly depends on the number of queries.
class RabinKarp final : public Engine {
 public:
  struct Pass {
    unsigned key_length;  // longer seeds are cut to it
    unsigned stride;
    double keys;
  };
  struct Layout {
    std::vector<Pass> passes;  // longest keys first
    double nanoseconds = 0;    // per text position
  };
  static Layout lay_out(const QuerySet& queries, const KeyCensus& census);

  RabinKarp(const QuerySet& queries, const std::vector<Seed>& seeds, const Layout& layout);

  void scan(Range starts, EngineScratch& scratch, Verifier& verifier) const override;
  std::string describe() const override;

 private:
  struct Index {
    Pass pass;
    KeyTable table;
    BloomFilter gate;  // `stride` shifted windows of each key, so only every stride-th position is probed
  };

  /// A query's first bases, packed like the text, with the low bit set in `plain` for each of A, C, G and T.
  struct PackedQuery {
    uint64_t bases = 0;
    uint64_t plain = 0;
  };

  void pack_queries();
  bool is_whole(const Seed& seed) const;
  void check_buckets(const KeyTable& table, const uint8_t* packed, uint32_t origin,
                     std::span<const uint32_t> survivors, EngineScratch& scratch, Verifier& verifier) const;
  void add_index(const Pass& pass, const std::vector<Seed>& seeds);
  void scan_bases(const Index& index, Range positions, EngineScratch& scratch, Verifier& verifier) const;
  void scan_amino_acids(const Index& index, Range positions, Verifier& verifier) const;

  const QuerySet& queries_;
  Seeder seeder_;
  std::vector<Index> indexes_;
  Table<PackedQuery> packed_queries_;  // only with mismatches
  uint32_t most_offset_ = 0;
};

}  // namespace seqrake
