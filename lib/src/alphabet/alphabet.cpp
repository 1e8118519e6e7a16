#include "alphabet/alphabet.hpp"

#include <algorithm>
#include <bit>

#include "base/text.hpp"

namespace seqrake {
namespace {

MatchTable dna_matches(TextAmbiguity ambiguity) {
  MatchTable table{};
  for (unsigned pattern = 1; pattern <= kAnyBase; ++pattern) {
    for (unsigned text = 1; text <= kAnyBase; ++text) {
      const bool matches = ambiguity == TextAmbiguity::match ? (text & pattern) != 0 : (text & ~pattern) == 0;
      if (matches) table[pattern] |= CodeSet{1} << text;
    }
  }
  return table;
}

MatchTable protein_matches(TextAmbiguity ambiguity) {
  MatchTable table{};
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    table[protein_code(letter)] =
        protein_bit(letter) | (ambiguity == TextAmbiguity::match ? protein_bit('X') : 0);
  }
  for (const std::string_view group : {"BDN", "ZEQ"}) {
    for (const char member : group.substr(1)) {
      table[protein_code(member)] |= protein_bit(group[0]);
      table[protein_code(group[0])] |= protein_bit(member);
    }
  }
  table[protein_code('X')] = kAllAminoAcids;
  return table;
}

}  // namespace

bool is_nucleotide_letter(char letter) {
  static const simd::CodeTable& codes = letter_tables().dna_code;
  return is_letter(letter) && codes[protein_code(letter)] != simd::kStray;
}

bool is_common_base(char letter) {
  constexpr CodeSet kCommon = protein_bit('A') | protein_bit('C') | protein_bit('G') | protein_bit('T') |
                              protein_bit('U') | protein_bit('N');
  return is_letter(letter) && holds(kCommon, protein_code(letter));
}

std::string reverse_complement(std::string_view letters) {
  const auto& complement = letter_tables().complement_letter;
  std::string reversed(letters.rbegin(), letters.rend());
  for (char& letter : reversed) letter = complement[static_cast<uint8_t>(letter)];
  return reversed;
}

MatchTable match_table(Alphabet alphabet, TextAmbiguity ambiguity) {
  return alphabet == Alphabet::dna ? dna_matches(ambiguity) : protein_matches(ambiguity);
}

double frequency(Alphabet alphabet, CodeSet set) {
  if (alphabet == Alphabet::dna) return std::max(1e-4, 0.25 * std::popcount(set & 0x116U));
  // Percent of Swiss-Prot's residues, A to Z. Only the order and the cost of filters depend on it.
  static constexpr std::array<double, 26> kPercent = {8.3, 0,   1.4, 5.5, 6.7, 3.9, 7.1, 2.3, 5.9,
                                                      0,   5.8, 9.7, 2.4, 4.1, 0,   4.7, 3.9, 5.5,
                                                      6.6, 5.3, 0,   6.9, 1.1, 0,   2.9, 0};
  double percent = 0;
  for (set &= kAllAminoAcids; set != 0; set &= set - 1) {
    percent += kPercent[static_cast<size_t>(std::countr_zero(set) - 1)];
  }
  return std::clamp(percent / 100, 1e-4, 1.0);
}

}  // namespace seqrake
