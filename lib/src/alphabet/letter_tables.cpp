// The only library file that includes SeqAn3, which is slow to compile and does not parse under clang.
#include <seqan3/alphabet/aminoacid/aa27.hpp>
#include <seqan3/alphabet/aminoacid/translation.hpp>
#include <seqan3/alphabet/nucleotide/dna15.hpp>

#include "alphabet/alphabet.hpp"

namespace seqrake {
namespace {

// SeqAn3 knows the IUPAC letters, but not which bases each stands for. Index: the set of bases.
constexpr std::string_view kLetterOfBaseSet = "-ACMGRSVTWYHKDBN";

seqan3::dna15 nucleotide(char letter) { return seqan3::assign_char_to(letter, seqan3::dna15{}); }

uint8_t base_set(seqan3::dna15 base) { return static_cast<uint8_t>(kLetterOfBaseSet.find(base.to_char())); }

LetterTables build_tables() {
  LetterTables tables{};
  tables.dna_code.fill(simd::kStray);
  tables.protein_code.fill(simd::kStray);
  tables.complement.fill(simd::kBlank);
  for (size_t byte = 0; byte < 256; ++byte) tables.complement_letter[byte] = static_cast<char>(byte);

  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    const uint8_t slot = protein_code(letter);
    tables.protein_code[slot] =
        static_cast<uint8_t>(seqan3::assign_char_to(letter, seqan3::aa27{}).to_rank() + 1);
    if (letter != 'X' && !seqan3::char_is_valid_for<seqan3::dna15>(letter)) continue;
    const seqan3::dna15 base = nucleotide(letter);
    tables.dna_code[slot] = base_set(base);
    tables.complement[base_set(base)] = base_set(base.complement());
    const char partner = letter == 'X' ? letter : base.complement().to_char();
    tables.complement_letter[static_cast<size_t>(letter)] = partner;
    tables.complement_letter[static_cast<size_t>(letter | 0x20)] = static_cast<char>(partner | 0x20);
  }

  for (size_t codon = 0; codon < 64; ++codon) {
    const auto base = [&](size_t shift) { return nucleotide("ACGT"[(codon >> shift) & 3]); };
    tables.standard_code[codon] = seqan3::translate_triplet(base(4), base(2), base(0)).to_char();
  }
  return tables;
}

}  // namespace

const LetterTables& letter_tables() {
  static const LetterTables tables = build_tables();
  return tables;
}

}  // namespace seqrake
