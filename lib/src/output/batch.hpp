#pragma once

#include <memory>

#include "scan/hit.hpp"

namespace seqrake {

/// Some of a block's hits, in the order of their rows.
struct Batch {
  std::shared_ptr<const Block> block;
  HitList found;
  ByteBuffer rows;
  bool ends_block = false;
};

/// A half-open range of record coordinates.
struct Locus {
  uint64_t begin;
  uint64_t end;

  auto operator<=>(const Locus&) const = default;
};

/// A hit with all that is needed to write it.
/// A hit across a circle's origin comes twice if its format splits it: once for each side.
class HitView {
 public:
  HitView(const Batch& batch, const Hit& viewed)
      : block(*batch.block),
        segment(block.segments[viewed.segment]),
        hit(viewed),
        placement(batch.found.placements.empty() ? nullptr : &batch.found.placements[viewed.detail]) {}

  const Block& block;
  const Segment& segment;
  const Hit& hit;
  const Placement* placement;

  std::string_view sequence_name() const { return block.name(segment); }
  /// The copy that stands for the part after the origin.
  bool is_after_origin() const { return segment.coordinate(hit.span.begin) < 0; }

  /// Across the origin, the end is less than the start.
  Locus wrapped() const { return wrapped(hit.span); }
  Locus wrapped(Range range) const {
    const uint64_t begin =
        static_cast<uint64_t>(segment.coordinate(range.begin)) + segment.circle;  // never below 0
    const uint64_t end = begin + range.size();
    return segment.circle == 0 ? Locus{begin, end}
                               : Locus{begin % segment.circle, (end - 1) % segment.circle + 1};
  }

  /// The part within the record, on this copy's side of the origin.
  Locus piece() const {
    if (segment.circle == 0) return wrapped();
    const std::vector<Locus> blocks = exon_pieces();
    return {blocks.front().begin, blocks.back().end};
  }
  /// The same for each exon; an unspliced hit has one.
  std::vector<Locus> exon_pieces() const;

  /// In upper case, along the hit's strand.
  std::string letters(Range range, bool dna) const;
};

constexpr char strand_sign(Strand strand) {
  return strand == Strand::plus ? '+' : strand == Strand::minus ? '-' : '.';
}

/// Puts a scanner's hits in row order, and drops those in a circle's context that are not its own.
void arrange_hits(Batch& batch, bool split_at_origin, std::vector<Hit>& scratch);

}  // namespace seqrake
