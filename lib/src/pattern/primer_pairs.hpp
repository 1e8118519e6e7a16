#pragma once

#include <optional>

#include "pattern/pattern_set.hpp"
#include "pattern/sheet.hpp"

namespace seqrake {

/// Product sizes, both ends included.
struct SizeRange {
  uint32_t low = 0;
  uint32_t high = 0;

  bool stated() const { return high != 0; }
};

/// "200" or "180-220". Nothing if it is neither.
std::optional<SizeRange> parse_size_range(std::string_view text);

class PrimerPairs {
 public:
  void add(std::string_view name, std::string_view first, std::string_view second, SizeRange size,
           std::string_view description);
  /// Reads e-PCR's and primersearch's files, sheets of pairs, and lists of LEFT and RIGHT primers.
  void read(std::string_view text, const ColumnChoice& choice, const Notify& notify);

  size_t size() const { return sizes_.size(); }
  const StringPool& names() const { return names_; }
  /// Pair i has primers 2i and 2i + 1.
  const PatternSet& primers() const { return primers_; }
  SizeRange expected_size(size_t pair) const { return sizes_[pair]; }
  std::string_view description(size_t pair) const { return descriptions_[pair]; }

 private:
  void read_pair_rows(Sheet& sheet, std::vector<size_t> columns, const ColumnChoice& choice);

  StringPool names_;
  PatternSet primers_{Alphabet::dna};
  std::vector<SizeRange> sizes_;
  StringPool descriptions_;
};

}  // namespace seqrake
