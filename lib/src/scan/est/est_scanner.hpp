#pragma once

#include "scan/est/tag_index.hpp"
#include "scan/scanner.hpp"

namespace seqrake {

struct EstOptions {
  double min_identity = 0.95;
  double min_coverage = 0.8;
  uint32_t max_intron = 200'000;
  StrandChoice strands = StrandChoice::both;
};

/// Places long tags through errors and introns: seeds, chains, then spliced alignment. A heuristic.
class EstScanner final : public Scanner {
 public:
  EstScanner(const PatternSet& tags, const EstOptions& options)
      : options_(options), index_(tags, options.strands) {}

  Alphabet text_alphabet() const override { return Alphabet::dna; }
  Reach reach() const override;
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override;
  bool is_parallel() const override { return true; }

 private:
  class Worker;

  EstOptions options_;
  TagIndex index_;
};

}  // namespace seqrake
