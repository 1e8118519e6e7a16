#pragma once

#include <mutex>

#include "scan/scanner.hpp"
#include "scan/tags/planner.hpp"

namespace seqrake {

/// Finds literal and IUPAC patterns, with mismatches or edits. A hit's detail is its query.
class TagScanner final : public Scanner {
 public:
  TagScanner(const PatternSet& patterns, const TagOptions& options)
      : queries_(patterns, options), plan_(plan_engines(queries_)) {}

  Alphabet text_alphabet() const override { return queries_.alphabet(); }
  Reach reach() const override;
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override;

  const QuerySet& queries() const { return queries_; }

 private:
  class Worker;

  const Engine& engine_for_ambiguous_text() const;

  QuerySet queries_;
  EnginePlan plan_;
  mutable std::once_flag fallback_built_;
  mutable std::unique_ptr<Engine> fallback_;
};

}  // namespace seqrake
