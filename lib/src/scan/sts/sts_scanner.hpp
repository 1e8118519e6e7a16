#pragma once

#include "pattern/primer_pairs.hpp"
#include "scan/tags/tag_scanner.hpp"

namespace seqrake {

struct StsOptions {
  TagOptions primers;  // `strands` chooses among products
  uint32_t margin = 50;
  SizeRange unstated_size{1, 4000};
};

/// A product's Hit::detail. Hit::errors counts both primers.
struct ProductDetail {
  uint16_t first_primer_errors;
  uint16_t gaps;
};

/// Pairs primer sites into products.
class StsScanner final : public Scanner {
 public:
  StsScanner(const PrimerPairs& pairs, const StsOptions& options);

  Alphabet text_alphabet() const override { return Alphabet::dna; }
  Reach reach() const override;
  std::unique_ptr<ScanWorker> make_worker() const override;
  std::string plan() const override { return sites_.plan(); }

 private:
  class Worker;

  TagScanner sites_;
  StrandChoice strands_;
  std::vector<SizeRange> sizes_;
  uint32_t largest_product_ = 0;
};

}  // namespace seqrake
