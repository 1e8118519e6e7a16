#include "pattern/pattern_set.hpp"

#include <algorithm>

#include "base/hash_set.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "pattern/oligo.hpp"

namespace seqrake {

void PatternSet::add(std::string_view name, std::string_view written) {
  if (name.empty()) name = trim(written).substr(0, limits::kNameBytes);
  if (texts_.bytes().size() > limits::kPatternFileBytes)
    fail_data("the patterns are too long in total; split them");
  const bool plain_bases =
      !written.empty() && written.size() <= limits::kPatternLength &&
      all_pass(written, [](char c) { return c == 'A' || c == 'C' || c == 'G' || c == 'T'; });
  texts_.push_back(plain_bases ? written : checked_letters(name, written));
  add_pattern_name(names_, name);
}

std::string_view PatternSet::checked_letters(std::string_view name, std::string_view written) {
  if (written.size() > 2 * limits::kPatternLength)
    written = written.substr(0, 2 * limits::kPatternLength + 1);
  clean_sequence(written, letters_);
  if (letters_.empty()) fail_data("pattern {} is empty", abbreviate(name));
  if (letters_.size() > limits::kPatternLength || written.size() > 2 * limits::kPatternLength) {
    fail_data("pattern {} is longer than the limit of {} letters", abbreviate(name), limits::kPatternLength);
  }
  const auto illegal = std::find_if_not(letters_.begin(), letters_.end(), [&](char c) {
    return stated_ == Alphabet::dna ? is_nucleotide_letter(c) || c == 'I' : is_upper(c);
  });
  if (illegal != letters_.end()) {
    fail_data("pattern {}: illegal letter {} at position {}{}", abbreviate(name), describe_byte(*illegal),
              illegal - letters_.begin() + 1,
              is_upper(*illegal)            ? "; it is no IUPAC nucleotide code"
              : is_one_of(*illegal, "[{(<") ? "; `seqrake prosite` takes classes and ranges"
                                            : "");
  }
  if (!stated_ && why_protein_.empty() && !is_nucleotide_text(letters_)) {
    why_protein_ = fmt::format("the letter '{}' in pattern {}",
                               *std::find_if_not(letters_.begin(), letters_.end(), is_nucleotide_letter),
                               abbreviate(name));
  }
  return letters_;
}

void add_pattern_name(StringPool& names, std::string_view name) {
  if (names.size() == limits::kPatternCount)
    fail_data("there are more patterns than the limit of {}", limits::kPatternCount);
  if (name.size() > limits::kNameBytes || names.bytes().size() > limits::kPatternFileBytes) {
    fail_data("the name {} is longer than the limit of {} bytes", abbreviate(name), limits::kNameBytes);
  }
  if (std::none_of(name.begin(), name.end(), is_control)) return names.push_back(name);
  std::string printable(name);
  std::replace_if(printable.begin(), printable.end(), is_control, ' ');
  names.push_back(printable);
}

void notify_of_repeated_names(const StringPool& names, const Notify& notify) {
  NameHashSet seen;
  for (size_t i = 0; i < names.size(); ++i) {
    if (seen.insert(names[i])) continue;
    notify(fmt::format("several patterns are named {}; they stay separate patterns", abbreviate(names[i])));
    return;
  }
}

}  // namespace seqrake
