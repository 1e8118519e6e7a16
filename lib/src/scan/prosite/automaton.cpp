#include "scan/prosite/automaton.hpp"

namespace seqrake {

Automaton::Automaton(const PrositePattern& pattern, bool backward, uint32_t errors, Errors kind)
    : length_(pattern.longest()),
      words_(length_ / 64 + 1),
      levels_(size_t{errors} + 1),
      accepts_(32 * words_),
      forgives_(errors > 0 ? 32 * words_ : 0),
      optional_(4 * words_) {
  uint32_t position = 0;
  for (const PrositeElement& element : pattern.elements) {
    for (uint32_t copy = 0; copy < element.most; ++copy, ++position) {
      const uint32_t bit = backward ? length_ - position : position + 1;
      const auto mark = [&](std::vector<uint64_t>& table, size_t row) {
        table[row * words_ + bit / 64] |= uint64_t{1} << (bit % 64);
      };
      for (uint8_t code = 0; code < 32; ++code) {
        if (holds(element.accepts, code)) mark(accepts_, code);
        const bool forgiven =
            kind == Errors::mismatches || (code == protein_code('X') && element.names_residues);
        if (errors > 0 && forgiven) mark(forgives_, code);
      }
      for (size_t place = 0; place < 4; ++place) {
        if (copy >= element.least || (element.or_start && place % 2 == 1) || (element.or_end && place >= 2))
          mark(optional_, place);
      }
    }
  }
}

bool Automaton::step_wide(uint64_t* state, uint8_t code) const {
  const auto shifted = [](const uint64_t* level, size_t word) {
    return level[word] << 1 | (word > 0 ? level[word - 1] >> 63 : 0);
  };
  uint64_t alive = 0;
  for (size_t errors = levels_; errors-- > 0;) {
    uint64_t* level = state + errors * words_;
    for (size_t word = words_; word-- > 0;) {
      level[word] = shifted(level, word) & accepts_[code * words_ + word];
      if (errors > 0) level[word] |= shifted(level - words_, word) & forgives_[code * words_ + word];
      alive |= level[word];
    }
  }
  return alive != 0;
}

void Automaton::skip_optional_wide(uint64_t* state, const uint64_t* optional) const {
  for (uint64_t* level = state; level != state + state_size(); level += words_) {
    uint64_t carry = 0;
    for (size_t word = 0; word < words_; ++word) {
      const uint64_t entered = (level[word] << 1 | carry) & optional[word];
      level[word] |= entered | (((optional[word] + entered) ^ optional[word]) & optional[word]);
      carry = level[word] >> 63;
    }
  }
}

}  // namespace seqrake
