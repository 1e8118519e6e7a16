#pragma once

#include "alphabet/genetic_code.hpp"
#include "pattern/prosite_library.hpp"
#include "scan/prosite/prefilter.hpp"
#include "scan/scanner.hpp"

namespace seqrake {

struct PrositeOptions {
  MatchRules rules;
  bool no_overlap = false;
  bool included = false;
  StrandChoice strands = StrandChoice::both;
  std::optional<unsigned> genetic_code;  // set to translate
};

class PrositeScanner final : public Scanner {
 public:
  PrositeScanner(const PrositeLibrary& library, const PrositeOptions& options);

  Alphabet text_alphabet() const override { return genetic_code_ ? Alphabet::dna : pattern_alphabet_; }
  Reach reach() const override;
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override;

  /// Null unless it translates.
  const GeneticCode* genetic_code() const { return genetic_code_ ? &*genetic_code_ : nullptr; }

 private:
  class Worker;

  PrositeOptions options_;
  Alphabet pattern_alphabet_;
  std::optional<GeneticCode> genetic_code_;
  std::vector<PrositeMatcher> matchers_;
  PrositePrefilter prefilter_;
  uint32_t longest_ = 0;
};

}  // namespace seqrake
