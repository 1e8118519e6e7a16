#pragma once

#include "alphabet/genetic_code.hpp"
#include "scan/encoded_block.hpp"
#include "scan/hit.hpp"

namespace seqrake {

/// A stretch of a block as a pattern reads it: forwards or reverse-complemented, as it is or translated.
class Reading {
 public:
  /// `code` is null for no translation. Codons start `phase` bases into the stretch, along the strand.
  void prepare(EncodedBlock& text, Range stretch, bool reversed, const GeneticCode* code, uint32_t phase);

  const uint8_t* codes() const { return codes_; }
  uint32_t size() const { return size_; }

  /// The residues that lie wholly within a range of the block.
  Range from_block(Range range) const;
  Range to_block(Range range) const;
  /// The residues of a record, without a translation's final stop.
  Range record_bounds(const Segment& segment) const;

 private:
  CodeBuffer buffer_;
  const uint8_t* codes_ = nullptr;
  const uint8_t* block_codes_ = nullptr;
  Range stretch_;
  bool reversed_ = false;
  uint32_t unit_ = 1;
  uint32_t size_ = 0;
};

}  // namespace seqrake
