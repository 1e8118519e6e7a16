#pragma once

#include "scan/prosite/matcher.hpp"
#include "scan/row_filter.hpp"

namespace seqrake {

/// A row filter with one probe a pattern, made of the pattern's most selective elements.
struct PrositePrefilter {
  /// A match starts between these distances before the position that passed.
  struct Lead {
    int least;
    int most;
  };

  PrositePrefilter(const std::vector<PrositeMatcher>& matchers, Alphabet alphabet, uint32_t mismatches);

  RowFilter filter;
  std::vector<Lead> leads;
};

}  // namespace seqrake
