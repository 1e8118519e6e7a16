#pragma once

#include <cstdint>
#include <exception>
#include <limits>
#include <span>
#include <vector>

#include "input/block.hpp"

namespace seqrake {

/// In the order that rows take.
enum class Strand : uint8_t { plus, minus, none };
enum class StrandChoice : uint8_t { both, plus, minus };

constexpr bool includes(StrandChoice choice, Strand strand) {
  return choice == StrandChoice::both || (choice == StrandChoice::plus) == (strand == Strand::plus);
}

struct Hit {
  Range span;  // in the block's text
  uint32_t pattern = 0;
  uint32_t segment = 0;
  uint32_t detail = 0;  // the scanner's own; for spliced hits an index into HitList::placements
  uint16_t errors = 0;
  Strand strand = Strand::plus;
};

/// What a spliced hit has beyond its span.
struct Placement {
  std::vector<Range> exons;
  Range tag;
  uint32_t identical = 0;
  uint32_t compared = 0;
  double coverage = 0;
  int score = 0;
};

struct ScanCounts {
  uint64_t candidates = 0;
  uint64_t spurious = 0;
  uint64_t capped_seeds = 0;

  void operator+=(const ScanCounts& other) {
    candidates += other.candidates;
    spurious += other.spurious;
    capped_seeds += other.capped_seeds;
  }
};

/// Unwinds a scan whose hits would not fit in memory; the caller tries again on a shorter range.
struct TooManyHits : std::exception {};

struct HitList {
  static constexpr size_t kUnlimited = std::numeric_limits<size_t>::max();

  std::vector<Hit> hits;
  std::vector<Placement> placements;
  ScanCounts counts;
  size_t limit = kUnlimited;

  void add(const Hit& hit) {
    if (hits.size() >= limit) throw TooManyHits();
    hits.push_back(hit);
  }
  void add(std::span<const Hit> more) {
    if (hits.size() + more.size() > limit) throw TooManyHits();
    hits.insert(hits.end(), more.begin(), more.end());
  }
  void clear() {
    hits.clear();
    placements.clear();
    counts = {};
  }
};

/// Sorts by start, end, pattern and strand, and keeps one of each hit that was found several times.
void sort_hits(std::vector<Hit>& hits, std::vector<Hit>& scratch);

}  // namespace seqrake
