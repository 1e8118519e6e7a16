#pragma once

#include <bit>
#include <span>

#include "alphabet/alphabet.hpp"
#include "input/block.hpp"

namespace seqrake {

/// Bases for alignment: 0 to 3 for A, C, G and T.
using Bases = std::span<const uint8_t>;
inline constexpr uint8_t kUnknownBase = 4;  // an ambiguous letter: neither a match nor a mismatch
inline constexpr uint8_t kNoBase = 5;       // masked, a gap, or outside the record: always a mismatch

inline uint8_t base_of_code(uint8_t code) {
  return code > kAnyBase             ? kNoBase
         : std::has_single_bit(code) ? static_cast<uint8_t>(std::countr_zero(code))
                                     : kUnknownBase;
}

/// One record, read straight from the block's letters so that no second copy of a chromosome is made.
class Genome {
 public:
  using BaseTable = std::array<uint8_t, 256>;

  static BaseTable base_table(bool skip_masked) {
    BaseTable table{};
    table.fill(kNoBase);
    for (size_t letter = 'A'; letter <= 'Z'; ++letter) {
      table[letter] = base_of_code(code_table(Alphabet::dna)[letter % 32]);
      if (!skip_masked) table[letter | 0x20] = table[letter];
    }
    return table;
  }

  Genome(const Block& block, const Segment& segment, const BaseTable& table)
      : letters_(block.text.data()), bounds_(segment.text), table_(table) {}

  uint8_t operator[](int64_t position) const {
    return bounds_.contains(position) ? inside(position) : kNoBase;
  }
  uint8_t inside(int64_t position) const { return table_[static_cast<uint8_t>(letters_[position])]; }
  void prefetch(int64_t position) const {
    __builtin_prefetch(letters_ + std::clamp<int64_t>(position, bounds_.begin, bounds_.end));
  }
  Range bounds() const { return bounds_; }

 private:
  const char* letters_;
  Range bounds_;
  const BaseTable& table_;
};

}  // namespace seqrake
