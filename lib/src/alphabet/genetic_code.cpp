#include "alphabet/genetic_code.hpp"

#include <bit>
#include <map>

#include "alphabet/alphabet.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

// SeqAn3 3.2 has the standard code only, so NCBI's other tables are given as departures from it.
std::string_view departures(unsigned number) {
  static const std::map<unsigned, std::string_view> tables = {{1, ""},
                                                              {2, "TGA=W ATA=M AGA=* AGG=*"},
                                                              {3, "TGA=W CTT=T CTC=T CTA=T CTG=T ATA=M"},
                                                              {4, "TGA=W"},
                                                              {5, "TGA=W ATA=M AGA=S AGG=S"},
                                                              {6, "TAA=Q TAG=Q"},
                                                              {9, "TGA=W AAA=N AGA=S AGG=S"},
                                                              {10, "TGA=C"},
                                                              {11, ""},
                                                              {12, "CTG=S"},
                                                              {13, "TGA=W ATA=M AGA=G AGG=G"},
                                                              {14, "TAA=Y TGA=W AAA=N AGA=S AGG=S"},
                                                              {15, "TAG=Q"},
                                                              {16, "TAG=L"},
                                                              {21, "TGA=W ATA=M AAA=N AGA=S AGG=S"},
                                                              {22, "TCA=* TAG=L"},
                                                              {23, "TTA=*"},
                                                              {24, "TGA=W AGA=S AGG=K"},
                                                              {25, "TGA=G"},
                                                              {26, "CTG=A"},
                                                              {27, "TAA=Q TAG=Q TGA=W"},
                                                              {28, "TAA=Q TAG=Q TGA=W"},
                                                              {29, "TAA=Y TAG=Y"},
                                                              {30, "TAA=E TAG=E"},
                                                              {31, "TAA=E TAG=E TGA=W"},
                                                              {32, "TAG=W"},
                                                              {33, "TAA=Y TGA=W AGA=S AGG=K"}};
  const auto table = tables.find(number);
  if (table == tables.end()) {
    fail_usage("--genetic-code {} is not an NCBI table; choose from 1-6, 9-16 and 21-33", number);
  }
  return table->second;
}

uint8_t translate_sets(const std::array<char, 64>& letters, size_t first, size_t second, size_t third) {
  char agreed = '\0';
  for (size_t codon = 0; codon < 64; ++codon) {
    if (((first >> (codon / 16)) & (second >> (codon / 4 % 4)) & (third >> (codon % 4)) & 1) == 0) continue;
    agreed = agreed == '\0' || agreed == letters[codon] ? letters[codon] : 'X';
  }
  return agreed == '*' ? simd::kBlank : protein_code(agreed);
}

}  // namespace

GeneticCode::GeneticCode(unsigned ncbi_number) {
  std::array<char, 64> letters = letter_tables().standard_code;
  for (const std::string_view change : split_words(departures(ncbi_number))) {
    size_t codon = 0;
    for (const char base : change.substr(0, 3)) codon = codon * 4 + std::string_view("ACGT").find(base);
    letters[codon] = change.back();
  }
  by_codon_.fill(simd::kBlank);
  for (size_t first = 1; first <= kAnyBase; ++first) {
    for (size_t second = 1; second <= kAnyBase; ++second) {
      for (size_t third = 1; third <= kAnyBase; ++third) {
        by_codon_[(first * 32 + second) * 32 + third] = translate_sets(letters, first, second, third);
      }
    }
  }
}

}  // namespace seqrake
