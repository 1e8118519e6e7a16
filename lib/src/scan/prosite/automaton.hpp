#pragma once

#include <vector>

#include "pattern/prosite_pattern.hpp"

namespace seqrake {

/// Shift-And over a pattern spelled out to its longest match, where x(2,4) is two positions and two
/// optional ones. Bit i of a state says that i positions are done. A state has a level for each error.
class Automaton {
 public:
  /// Which errors a level may spend: any mismatch, or a text X standing for a named residue.
  enum class Errors : uint8_t { mismatches, unknown_residues };

  Automaton(const PrositePattern& pattern, bool backward, uint32_t errors, Errors kind);

  size_t words() const { return words_; }
  size_t state_size() const { return words_ * levels_; }

  /// Lets a match begin here.
  void start(uint64_t* state) const {
    for (size_t level = 0; level < levels_; ++level) state[level * words_] |= 1;
  }

  /// Takes one residue. False if nothing is left alive.
  bool step(uint64_t* state, uint8_t code) const {
    if (state_size() == 1) return (*state = (*state << 1) & accepts_[code]) != 0;
    return step_wide(state, code);
  }

  /// Passes over optional positions, which at a record's ends include [<M] and [G>].
  void skip_optional(uint64_t* state, bool at_start, bool at_end) const {
    const uint64_t* optional = &optional_[((at_start ? 1U : 0U) + (at_end ? 2U : 0U)) * words_];
    if (state_size() != 1) return skip_optional_wide(state, optional);
    // The carry of an addition runs up through each stretch of optional positions.
    const uint64_t entered = (*state << 1) & *optional;
    *state |= entered | (((*optional + entered) ^ *optional) & *optional);
  }

  static bool has(const uint64_t* level, uint32_t done) {
    return ((level[done / 64] >> (done % 64)) & 1) != 0;
  }

  /// The fewest errors with which the whole pattern is done, or -1.
  int errors_at_finish(const uint64_t* state) const {
    for (size_t level = 0; level < levels_; ++level) {
      if (has(state + level * words_, length_)) return static_cast<int>(level);
    }
    return -1;
  }

 private:
  bool step_wide(uint64_t* state, uint8_t code) const;
  void skip_optional_wide(uint64_t* state, const uint64_t* optional) const;

  uint32_t length_;
  size_t words_;
  size_t levels_;
  std::vector<uint64_t> accepts_;   // by code and word
  std::vector<uint64_t> forgives_;  // likewise, at the price of an error
  std::vector<uint64_t> optional_;  // by place in the record and word
};

}  // namespace seqrake
