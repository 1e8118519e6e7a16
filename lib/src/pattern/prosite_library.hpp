#pragma once

#include "base/memory.hpp"
#include "pattern/prosite_pattern.hpp"
#include "pattern/sheet.hpp"

namespace seqrake {

/// Named PROSITE patterns, in the order given.
class PrositeLibrary {
 public:
  explicit PrositeLibrary(Alphabet alphabet, TextAmbiguity ambiguity = TextAmbiguity::strict,
                          bool skip_frequent = false)
      : alphabet_(alphabet), ambiguity_(ambiguity), skip_frequent_(skip_frequent) {}

  /// An empty name stands for the text.
  void add(std::string_view name, std::string_view text, std::string_view id = "",
           std::string_view description = "");
  /// Reads prosite.dat, or a sheet of names and patterns.
  void read(std::string_view text, const ColumnChoice& choice, const Notify& notify);

  Alphabet alphabet() const { return alphabet_; }
  const std::vector<PrositePattern>& patterns() const { return patterns_; }
  const StringPool& names() const { return names_; }
  std::string_view id(size_t pattern) const { return ids_[pattern]; }
  std::string_view description(size_t pattern) const { return descriptions_[pattern]; }

 private:
  void read_entries(std::string_view text, const Notify& notify);

  Alphabet alphabet_;
  TextAmbiguity ambiguity_;
  bool skip_frequent_;
  std::vector<PrositePattern> patterns_;
  StringPool names_;
  StringPool ids_;
  StringPool descriptions_;
};

}  // namespace seqrake
