#pragma once

#include <string>
#include <vector>

#include "alphabet/alphabet.hpp"
#include "pattern/oligo.hpp"

namespace seqrake {

struct PrositeElement {
  CodeSet accepts = 0;
  bool names_residues = false;  // neither x nor {...}
  uint32_t least = 1;
  uint32_t most = 1;
  bool or_start = false;  // [<M]
  bool or_end = false;    // [G>]

  uint32_t shortest() const { return or_start || or_end ? 0 : least; }
};

struct PrositePattern {
  std::vector<PrositeElement> elements;
  bool at_start = false;
  bool at_end = false;

  uint32_t shortest() const;
  uint32_t longest() const;
};

/// A syntax error's message goes on, after a line break, with the pattern and a caret under the place.
PrositePattern parse_prosite(std::string_view text, Alphabet alphabet,
                             TextAmbiguity ambiguity = TextAmbiguity::strict);

/// An expression for PCRE and Python that matches the same upper-case text.
std::string to_regex(const PrositePattern& pattern, Alphabet alphabet, bool greedy);

Likeness prosite_likeness(std::string_view cell);

}  // namespace seqrake
