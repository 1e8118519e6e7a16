#include "pattern/oligo.hpp"

#include <algorithm>

#include "alphabet/alphabet.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

size_t count_common_bases(std::string_view text) {
  return static_cast<size_t>(std::count_if(text.begin(), text.end(), is_common_base));
}

/// The length of a decoration at the start of `text`, or 0.
size_t decoration_size(std::string_view text) {
  if (text.starts_with("5'") || text.starts_with("3'")) return 2;
  if (is_space(text[0]) || is_one_of(text[0], "-^_|")) return 1;
  if (text.starts_with("/5") || text.starts_with("/3")) return text.find('/', 1) + 1;  // as /5Phos/
  if (text[0] == '(') {  // REBASE's cut offsets, as (8/12)
    const size_t close = text.find_first_not_of("0123456789-/", 1);
    const bool closed = close != std::string_view::npos && text[close] == ')';
    if (closed && contains(text.substr(0, close), "/")) return close + 1;
  }
  return 0;
}

}  // namespace

void clean_sequence(std::string_view written, std::string& letters) {
  letters.assign(written);
  if (std::all_of(written.begin(), written.end(), is_upper)) return;
  letters.clear();
  const bool backwards = trim(written).starts_with("3'") && trim(written).ends_with("5'");
  while (!written.empty()) {
    const size_t skipped = is_letter(written[0]) ? 0 : decoration_size(written);
    if (skipped == 0) letters += to_upper(written[0]);
    written.remove_prefix(std::max<size_t>(skipped, 1));
  }
  if (backwards) std::reverse(letters.begin(), letters.end());
}

bool is_nucleotide_text(std::string_view letters) {
  const simd::CodeTable& codes = code_table(Alphabet::dna);
  bool has_inosine = false;
  for (const char letter : letters) {
    if (is_letter(letter) && codes[protein_code(letter)] != simd::kStray) continue;
    if (letter != 'I') return false;
    has_inosine = true;
  }
  return !letters.empty() && (!has_inosine || 2 * count_common_bases(letters) > letters.size());
}

Likeness sequence_likeness(std::string_view cell) {
  std::string letters;
  clean_sequence(cell, letters);
  if (letters.empty() || !std::all_of(letters.begin(), letters.end(), is_upper)) return Likeness::none;
  const bool nucleotides = is_nucleotide_text(letters);
  const bool one_case =
      std::none_of(cell.begin(), cell.end(), is_lower) || std::none_of(cell.begin(), cell.end(), is_upper);
  const size_t bases = count_common_bases(letters);
  if (nucleotides && letters.size() >= 6 && 2 * bases >= letters.size() &&
      (one_case || 10 * bases >= 8 * letters.size())) {
    return Likeness::plain;
  }
  if (nucleotides && letters.size() >= 4 && one_case) return Likeness::possible;
  return letters.size() >= 5 && letters == cell ? Likeness::possible : Likeness::word;
}

bool resembles_dna(std::string_view cell) {
  std::string letters;
  clean_sequence(cell, letters);
  return letters.size() >= 4 && 10 * count_common_bases(letters) >= 7 * letters.size();
}

}  // namespace seqrake
