#pragma once

#include "scan/row_filter.hpp"
#include "scan/tags/verifier.hpp"

namespace seqrake {

struct EngineScratch {
  RowFilter::Scratch rows;
  Table<uint8_t> packed;
  std::vector<uint32_t> gate_survivors;
  std::vector<uint32_t> survivors;
  std::vector<Hit> certain_hits;
};

/// A lossless filter: it gives the verifier at least one candidate for each hit of its queries.
class Engine {
 public:
  virtual ~Engine() = default;
  /// Covers the hits that start in `starts`.
  virtual void scan(Range starts, EngineScratch& scratch, Verifier& verifier) const = 0;
  virtual std::string describe() const = 0;
};

/// The rough time to verify one candidate.
inline double verify_nanoseconds(const QuerySet& queries) {
  const double edits = queries.drift();
  return 20 + (edits > 0 ? 9 * (2 * edits + 1) * (edits + 1) : 0);
}

}  // namespace seqrake
