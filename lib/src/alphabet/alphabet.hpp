#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "simd/kernels.hpp"

// A DNA code is the set of bases that a letter stands for (A 1, C 2, G 4, T 8). A protein code is the
// letter's place in the Latin alphabet, from 1.
namespace seqrake {

enum class Alphabet : uint8_t { dna, protein };

/// Whether an ambiguous text letter needs all of its meanings allowed by the pattern, or only one.
enum class TextAmbiguity : uint8_t { strict, match };

/// Bit c is set if text code c is in the set.
using CodeSet = uint32_t;

inline constexpr uint8_t kAnyBase = 15;
inline constexpr CodeSet kAllAminoAcids = 0x07FFFFFE;

constexpr uint8_t protein_code(char letter) { return static_cast<uint8_t>(letter & 31); }
constexpr CodeSet protein_bit(char letter) { return CodeSet{1} << protein_code(letter); }
constexpr bool holds(CodeSet set, uint8_t code) { return ((set >> code) & 1) != 0; }

struct LetterTables {
  simd::CodeTable dna_code;                 // by a letter's low five bits
  simd::CodeTable protein_code;             // likewise
  simd::CodeTable complement;               // by DNA code; blanks stay
  std::array<char, 256> complement_letter;  // keeps case; other characters stay
  std::array<char, 64> standard_code;       // by codon: 16 * first + 4 * second + third, in ACGT order
};
const LetterTables& letter_tables();

inline const simd::CodeTable& code_table(Alphabet alphabet) {
  return alphabet == Alphabet::dna ? letter_tables().dna_code : letter_tables().protein_code;
}

bool is_nucleotide_letter(char letter);
/// A, C, G, T, U or N in either case: what nearly all of real DNA consists of.
bool is_common_base(char letter);
std::string reverse_complement(std::string_view letters);

/// For each pattern code, the text codes that it matches.
using MatchTable = std::array<CodeSet, 32>;
MatchTable match_table(Alphabet alphabet, TextAmbiguity ambiguity);

/// The share of typical text that is in the set.
double frequency(Alphabet alphabet, CodeSet set);

}  // namespace seqrake
