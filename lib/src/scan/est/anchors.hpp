#pragma once

#include <unordered_map>

#include "scan/encoded_block.hpp"
#include "scan/est/tag_index.hpp"

namespace seqrake {

/// A seed that a tag and the genome share.
struct Anchor {
  uint32_t query;
  uint32_t tag_position;
  uint32_t text_position;
};

/// Streams one record past the tags' seeds.
class AnchorFinder {
 public:
  explicit AnchorFinder(const TagIndex& index)
      : index_(index), occurrences_(index.seeds().entries().size()) {}

  /// Sorted by query. A seed that is common in the record is dropped, unless it is one of a tag's rarest.
  std::vector<Anchor> find(EncodedBlock& text, const Segment& segment, ScanCounts& counts);

 private:
  struct SeedMatch {
    uint32_t entry;  // the first with this key
    uint32_t position;
  };

  /// For common seeds, by their first entry: the entries that keep them.
  using Rescued = std::unordered_map<uint32_t, std::vector<const KeyTable::Entry*>>;

  void pack(EncodedBlock& text, Range range);
  std::vector<SeedMatch> match_seeds(uint32_t first, uint32_t count) const;
  Rescued choose_rescued(const std::vector<uint32_t>& common_entries) const;
  template <typename Visit>
  void for_each_entry_like(uint32_t first, Visit&& visit) const;

  const TagIndex& index_;
  Table<uint16_t> occurrences_;  // by entry; zero between records
  ByteBuffer packed_;
  CodeBuffer codes_;
};

}  // namespace seqrake
