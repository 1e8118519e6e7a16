#pragma once

#include <array>
#include <string>

#include "alphabet/alphabet.hpp"

namespace seqrake {

/// What a search needs its input to be, and what to tell a user whose input is plainly the other alphabet.
struct ExpectedAlphabet {
  Alphabet alphabet = Alphabet::dna;
  std::string advice;  // empty: accept anything
};

/// Judges a file by its first few thousand residues, N and X aside.
class AlphabetCheck {
 public:
  explicit AlphabetCheck(ExpectedAlphabet expected) : expected_(std::move(expected)) {}

  /// Both throw if the file is plainly of the other alphabet.
  void sample(std::string_view letters);
  void end_file();

 private:
  void judge() const;

  ExpectedAlphabet expected_;
  std::array<size_t, 32> counts_{};
  size_t total_ = 0;
};

}  // namespace seqrake
