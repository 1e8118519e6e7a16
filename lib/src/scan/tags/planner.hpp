#pragma once

#include <memory>

#include "scan/tags/engine.hpp"

namespace seqrake {

struct EnginePlan {
  std::vector<std::unique_ptr<Engine>> engines;
  std::vector<uint32_t> seeded_queries;
  std::string reason;
};

/// Splits the queries among the engines by estimated cost, or gives them all to the one that was forced.
EnginePlan plan_engines(const QuerySet& queries);

}  // namespace seqrake
