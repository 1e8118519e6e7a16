#pragma once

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

  /// By query, then text position. A seed that is common in the record is dropped, unless it is one of a
  /// tag's rarest. Valid until the next call.
  std::span<const Anchor> find(EncodedBlock& text, const Segment& segment, ScanCounts& counts);

 private:
  struct SeedMatch {
    uint32_t entry;  // the first with this key
    uint32_t position;
  };

  using Matches = std::vector<std::vector<SeedMatch>>;
  struct TagPlace {
    uint32_t query;
    uint32_t position;
  };

  void pack(EncodedBlock& text, Range range);
  std::vector<SeedMatch> match_seeds(uint32_t first, uint32_t count) const;
  std::vector<uint32_t> count_occurrences(const Matches& matches);
  void rescue_rarest(std::vector<uint32_t> common_entries);
  void list_anchors(const Matches& matches, uint32_t origin);
  void sort_by_query();
  template <typename Visit>
  void for_each_entry_like(uint32_t first, Visit&& visit) const;

  const TagIndex& index_;
  // By entry, and zero between records. Once a common seed is counted, it holds where its rescued places are.
  Table<uint32_t> occurrences_;
  std::vector<TagPlace> rescued_;  // for each common seed a run, closed by kNoQuery
  Table<Anchor> anchors_;
  Table<Anchor> sorted_;
  ByteBuffer packed_;
  CodeBuffer codes_;
};

}  // namespace seqrake
