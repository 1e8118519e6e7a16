#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace seqrake {

/// Translates DNA codes with one of NCBI's tables.
class GeneticCode {
 public:
  explicit GeneticCode(unsigned ncbi_number);

  /// The protein code: X if the codon's readings disagree, blank for a stop or a codon with a blank.
  uint8_t translate(uint8_t first, uint8_t second, uint8_t third) const {
    return by_codon_[(size_t{first} * 32 + second) * 32 + third];
  }

 private:
  std::array<uint8_t, size_t{32} * 32 * 32> by_codon_{};
};

}  // namespace seqrake
