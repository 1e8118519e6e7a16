#include "pattern/prosite_pattern.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

class PrositeParser {
 public:
  PrositeParser(std::string_view text, Alphabet alphabet, TextAmbiguity ambiguity)
      : text_(text), alphabet_(alphabet), matches_(match_table(alphabet, ambiguity)) {}

  PrositePattern parse() {
    PrositePattern pattern;
    pattern.at_start = accept('<');
    if (pattern.at_start) accept('-');
    size_t span = 0;
    do {
      const size_t element_start = at_;
      pattern.elements.push_back(read_element(pattern.elements.empty()));
      span += pattern.elements.back().most;
      if (span > limits::kPrositeSpan)
        fail(fmt::format("a match may span at most {} residues", limits::kPrositeSpan), element_start);
      const bool hyphen = accept('-');
      pattern.at_end = accept('>');
      if (hyphen && !pattern.at_end && at_finish()) fail("expected an element after '-'", at_);
    } while (!pattern.at_end && !pattern.elements.back().or_end && !at_finish());
    accept('.');
    if (peek() != '\0' || at_ < text_.size()) fail("nothing may follow the end of the pattern", at_);
    if (pattern.shortest() == 0) fail("the pattern could match no residue at all", 0);
    return pattern;
  }

 private:
  [[noreturn]] void fail(std::string_view cause, size_t place) const {
    const size_t first = place > 200 ? place - 100 : 0;
    std::string shown(text_.substr(first, 300));
    std::replace_if(shown.begin(), shown.end(), is_control, ' ');
    fail_data("syntax error at position {}: {}\n  {}\n  {}^", place + 1, cause, shown,
              std::string(place - first, ' '));
  }

  char peek() {
    while (at_ < text_.size() && is_space(text_[at_])) ++at_;
    return at_ < text_.size() ? text_[at_] : '\0';
  }
  bool at_finish() { return peek() == '\0' || peek() == '.'; }
  bool accept(char expected) {
    if (peek() != expected) return false;
    ++at_;
    return true;
  }

  char read_letter() {
    const char letter = to_upper(peek());
    if (!is_letter(letter)) {
      fail(at_ == text_.size() ? "the pattern ends too early"
                               : "expected a residue, found " + describe_byte(letter),
           at_);
    }
    if (alphabet_ == Alphabet::dna && !is_nucleotide_letter(letter))
      fail(describe_byte(letter) + " is no IUPAC nucleotide code", at_);
    ++at_;
    return letter;
  }

  CodeSet accepted_codes(std::string_view letters, bool excluded) const {
    CodeSet set = 0;
    for (const char letter : letters) {
      const uint8_t code = code_table(alphabet_)[protein_code(letter)];
      if (alphabet_ == Alphabet::dna) {
        set |= code;
      } else if (excluded) {
        set |= letter == 'B' || letter == 'Z' ? matches_[code] & ~protein_bit('X') : protein_bit(letter);
      } else {
        set |= matches_[code];
      }
    }
    if (alphabet_ == Alphabet::dna) return matches_[excluded ? kAnyBase & ~set : set];
    return excluded ? kAllAminoAcids & ~set : set;
  }

  PrositeElement read_element(bool first) {
    PrositeElement element;
    std::string letters;
    const bool excluded = accept('{');
    if (excluded || accept('[')) {
      do {
        if (!excluded && first && accept('<')) {
          element.or_start = true;
        } else if (!excluded && accept('>')) {
          element.or_end = true;
        } else {
          letters += read_letter();
        }
      } while (letters.empty() || !accept(excluded ? '}' : ']'));
    } else {
      letters += read_letter();
    }
    element.accepts = accepted_codes(letters, excluded);
    element.names_residues = !excluded && !is_one_of('X', letters);
    if (peek() == '(') read_range(element);
    return element;
  }

  void read_range(PrositeElement& element) {
    const size_t start = at_++;
    if (element.or_start || element.or_end) fail("a class with '<' or '>' cannot be repeated", start);
    element.least = read_count();
    element.most = accept(',') ? read_count() : element.least;
    if (!accept(')')) fail("expected ')'", at_);
    if (element.least > element.most) fail("the range runs backwards", start);
  }

  uint32_t read_count() {
    if (!is_digit(peek())) fail("expected a number", at_);
    size_t count = 0;
    for (; at_ < text_.size() && is_digit(text_[at_]); ++at_) {
      count = std::min(count * 10 + static_cast<size_t>(text_[at_] - '0'), limits::kPrositeSpan + 1);
    }
    return static_cast<uint32_t>(count);
  }

  std::string_view text_;
  size_t at_ = 0;
  Alphabet alphabet_;
  MatchTable matches_;
};

std::string regex_class(CodeSet accepts, Alphabet alphabet) {
  std::string letters;
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    if (holds(accepts, code_table(alphabet)[protein_code(letter)])) letters += letter;
  }
  if (letters.empty()) return "(?!)";
  if (letters.size() == 1) return letters;
  std::string ranges;
  for (size_t first = 0, end = 1; first < letters.size(); first = end++) {
    while (end < letters.size() && letters[end] == letters[end - 1] + 1) ++end;
    ranges += end - first > 3 ? std::string{letters[first], '-', letters[end - 1]}
                              : letters.substr(first, end - first);
  }
  return "[" + ranges + "]";
}

}  // namespace

uint32_t PrositePattern::shortest() const {
  uint32_t length = 0;
  for (const PrositeElement& element : elements) length += element.shortest();
  return length;
}

uint32_t PrositePattern::longest() const {
  uint32_t length = 0;
  for (const PrositeElement& element : elements) length += element.most;
  return length;
}

PrositePattern parse_prosite(std::string_view text, Alphabet alphabet, TextAmbiguity ambiguity) {
  return PrositeParser(text, alphabet, ambiguity).parse();
}

std::string to_regex(const PrositePattern& pattern, Alphabet alphabet, bool greedy) {
  std::string regex = pattern.at_start ? "^" : "";
  for (const PrositeElement& element : pattern.elements) {
    const std::string residues = regex_class(element.accepts, alphabet);
    if (element.or_start || element.or_end) {
      regex += fmt::format("(?:{}{}{})", residues, element.or_start ? "|^" : "", element.or_end ? "|$" : "");
    } else if (element.least != element.most) {
      regex += fmt::format("{}{{{},{}}}{}", residues, element.least, element.most, greedy ? "" : "?");
    } else {
      regex += element.most == 1 ? residues : fmt::format("{}{{{}}}", residues, element.most);
    }
  }
  return pattern.at_end ? regex + "$" : regex;
}

Likeness prosite_likeness(std::string_view cell) {
  const auto is_legal = [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "-[]{}(),<>. "); };
  if (cell.empty() || !std::ranges::all_of(cell, is_legal)) return Likeness::none;
  const bool has_syntax =
      cell.find_first_of("[{<") != std::string_view::npos || contains(cell, "x(") || contains(cell, "N(");
  const bool hyphenated = cell.size() >= 3 && is_letter(cell[0]) && cell[1] == '-' && is_letter(cell[2]) &&
                          (cell.size() == 3 || !is_letter(cell[3]));
  if ((has_syntax || hyphenated) && !contains(cell, " ")) return Likeness::plain;
  if (has_syntax) return Likeness::possible;
  return std::min(sequence_likeness(cell), Likeness::possible);
}

}  // namespace seqrake
