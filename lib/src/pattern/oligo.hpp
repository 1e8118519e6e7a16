#pragma once

#include <string>
#include <string_view>

namespace seqrake {

/// Reduces a sequence as catalogues and order forms write it to upper-case letters: drops 5' and 3' labels,
/// spaces, hyphens, cut marks and end modifications. Anything else stays, for the caller to reject.
void clean_sequence(std::string_view written, std::string& letters);

/// IUPAC nucleotide codes, and inosine (I) if most letters are plain bases.
bool is_nucleotide_text(std::string_view letters);

/// How much a table cell looks like a pattern.
enum class Likeness : uint8_t { none, word, possible, plain };
Likeness sequence_likeness(std::string_view cell);

/// Mostly A, C, G and T, and so more likely a mistyped sequence than a heading.
bool resembles_dna(std::string_view cell);

}  // namespace seqrake
