#include "input/alphabet_check.hpp"

#include "base/fail.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

constexpr size_t kSampleSize = 10'000;

}  // namespace

void AlphabetCheck::sample(std::string_view letters) {
  if (total_ == kSampleSize) return;
  for (const char letter : letters) {
    if (!is_letter(letter) || to_upper(letter) == 'N' || to_upper(letter) == 'X') continue;
    ++counts_[protein_code(letter)];
    if (++total_ == kSampleSize) return judge();
  }
}

void AlphabetCheck::end_file() {
  if (total_ < kSampleSize) judge();
  counts_ = {};
  total_ = 0;
}

void AlphabetCheck::judge() const {
  if (expected_.advice.empty()) return;
  size_t bases = 0;
  size_t kinds_of_base = 0;
  size_t protein_only = 0;
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    const size_t count = counts_[protein_code(letter)];
    if (!is_nucleotide_letter(letter)) protein_only += count;
    if (!is_common_base(letter)) continue;
    bases += count;
    if (20 * count > total_) ++kinds_of_base;
  }
  // A third of real protein is E, F, I, L, P and Q, and only a quarter is A, C, G and T.
  const bool plainly_protein = protein_only >= 3 && 10 * protein_only >= total_ && 10 * bases < 6 * total_;
  const bool plainly_dna =
      total_ >= 8 && kinds_of_base >= 3 && protein_only * 100 <= total_ && 100 * bases >= 95 * total_;
  if (expected_.alphabet == Alphabet::dna && plainly_protein)
    fail_data("this is protein, but {}", expected_.advice);
  if (expected_.alphabet == Alphabet::protein && plainly_dna)
    fail_data("this is DNA, but {}", expected_.advice);
}

}  // namespace seqrake
