#pragma once

#include <optional>
#include <string>

#include "alphabet/alphabet.hpp"
#include "base/fail.hpp"
#include "base/memory.hpp"

namespace seqrake {

/// Named literal patterns, in the order given. Texts are upper-case letters.
class PatternSet {
 public:
  /// With no alphabet it is DNA, until a pattern is added that is not.
  explicit PatternSet(std::optional<Alphabet> alphabet = std::nullopt) : stated_(alphabet) {}

  /// Cleans and checks the text. An empty name stands for the text.
  void add(std::string_view name, std::string_view written);

  size_t size() const { return texts_.size(); }
  const StringPool& names() const { return names_; }
  std::string_view text(size_t pattern) const { return texts_[pattern]; }
  size_t total_length() const { return texts_.bytes().size(); }
  Alphabet alphabet() const {
    return stated_.value_or(why_protein_.empty() ? Alphabet::dna : Alphabet::protein);
  }
  /// The letter and pattern that made the set protein, if the alphabet was not stated.
  const std::string& why_protein() const { return why_protein_; }

 private:
  std::string_view checked_letters(std::string_view name, std::string_view written);

  std::optional<Alphabet> stated_;
  StringPool names_;
  StringPool texts_;
  std::string why_protein_;
  std::string letters_;
};

/// Adds a name, checked, with any control character made a space so that it cannot break a row.
void add_pattern_name(StringPool& names, std::string_view name);
void notify_of_repeated_names(const StringPool& names, const Notify& notify);

}  // namespace seqrake
