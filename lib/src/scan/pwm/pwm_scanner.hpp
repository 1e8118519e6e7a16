#pragma once

#include <bit>
#include <optional>

#include "scan/pwm/shuffle_filter.hpp"
#include "scan/pwm/word_index.hpp"
#include "scan/scanner.hpp"

namespace seqrake {

/// Gives each matrix strand to the cheaper of two lossless filters, and rescores what they pass.
class PwmScanner final : public Scanner {
 public:
  PwmScanner(const std::vector<Matrix>& matrices, const ScoringOptions& options, StrandChoice strands);

  Alphabet text_alphabet() const override { return Alphabet::dna; }
  Reach reach() const override { return {0, widest_, false}; }
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override;

  const std::vector<ScoredMatrix>& matrices() const { return matrices_; }
  static double log10_pvalue(const Hit& hit) { return std::bit_cast<float>(hit.detail); }
  /// How many matrix strands the word index has.
  size_t indexed() const { return strands_.size() - filters_.size(); }

 private:
  class Worker;

  std::vector<WordIndex::Member> choose_indexed() const;

  std::vector<ScoredMatrix> matrices_;
  std::vector<MatrixStrand> strands_;
  std::optional<WordIndex> words_;
  std::vector<ShuffleFilter> filters_;
  uint32_t widest_ = 0;
};

}  // namespace seqrake
