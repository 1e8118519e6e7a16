#pragma once

#include <array>
#include <map>
#include <string>

#include "output/record_walker.hpp"

namespace seqrake {

/// Hit starts along one sequence, in bins that double in width as the sequence goes on.
struct Density {
  static constexpr size_t kBins = 256;

  std::string name;
  uint64_t record = 0;
  uint64_t length = 0;
  uint64_t hits = 0;
  unsigned bin_shift = 0;
  std::array<uint64_t, kBins> bins{};

  void cover(uint64_t position);
};

/// What the report shows, gathered in memory that does not grow with the hits or the sequences.
class Summary {
 public:
  static constexpr size_t kMostSequences = 40;

  explicit Summary(size_t patterns) : by_pattern(patterns) {}

  void add(const Batch& batch);

  std::vector<std::array<uint64_t, 3>> by_pattern;  // and strand
  std::map<uint16_t, uint64_t> by_errors;
  std::vector<Density> sequences;  // those with the most hits, in input order
  uint64_t records = 0;
  uint64_t records_with_hits = 0;
  uint64_t residues = 0;

 private:
  void end_record(const Block& block, const Segment& segment);

  RecordWalker walker_;
  Density open_;
};

}  // namespace seqrake
