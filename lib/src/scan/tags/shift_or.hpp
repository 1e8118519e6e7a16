#pragma once

#include "scan/tags/engine.hpp"

namespace seqrake {

/// Row-wise Shift-Or with Wu-Manber levels. Its time grows with the number of queries, but classes and
/// errors cost it little.
class ShiftOr final : public Engine {
 public:
  struct Estimate {
    double nanoseconds;  // per text position
    size_t bytes;
  };
  static Estimate estimate(const QuerySet& queries, const Query& query);

  ShiftOr(const QuerySet& queries, const std::vector<uint32_t>& members);

  void scan(Range starts, EngineScratch& scratch, Verifier& verifier) const override;
  std::string describe() const override;

 private:
  struct Target {
    uint32_t query;
    int32_t offset;  // of the probe's position from the query's start
  };

  RowFilter filter_;
  std::vector<Target> targets_;
  size_t query_count_;
  int64_t least_offset_ = 0;
  int64_t most_offset_ = 0;
};

}  // namespace seqrake
