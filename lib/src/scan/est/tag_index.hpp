#pragma once

#include "pattern/pattern_set.hpp"
#include "scan/est/genome.hpp"
#include "scan/hit.hpp"
#include "scan/key_table.hpp"

namespace seqrake {

/// A tag on one strand, spelled along the forward strand.
struct OrientedTag {
  uint32_t bases_begin;
  uint32_t length;
  uint32_t pattern;
  Strand strand;
  Range body;  // without a poly-A or poly-T tail
};

/// The tags, and a Rabin-Karp table of their seeds.
class TagIndex {
 public:
  // The steps share no factor, so any exact stretch of kSeed + kTagStep * kTextStep - 1 bases has an anchor.
  static constexpr uint32_t kSeed = 15;
  static constexpr uint32_t kTagStep = 2;
  static constexpr uint32_t kTextStep = 3;

  TagIndex(const PatternSet& tags, StrandChoice strands);

  const std::vector<OrientedTag>& tags() const { return tags_; }
  Bases bases(const OrientedTag& tag) const { return {bases_.data() + tag.bases_begin, tag.length}; }
  const KeyTable& seeds() const { return seeds_; }

 private:
  KeyTable load(const PatternSet& tags, StrandChoice strands);

  std::vector<OrientedTag> tags_;
  std::vector<uint8_t> bases_;
  KeyTable seeds_;
};

}  // namespace seqrake
