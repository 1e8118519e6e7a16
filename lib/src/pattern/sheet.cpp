// Finds a sheet's delimiter and header. sheet_columns.cpp gives its columns their roles.
#include "pattern/sheet.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "pattern/prosite_pattern.hpp"

namespace seqrake {
namespace {

constexpr size_t kSampledRows = 200;
constexpr size_t kMostTitleRows = 30;

std::string normal_heading(std::string_view cell) {
  std::string heading = upper_case(cell);
  std::erase_if(heading, [](char c) { return !is_letter(c) && !is_digit(c); });
  return heading;
}

bool is_pattern_heading(std::string_view cell) {
  const std::string heading = normal_heading(cell);
  for (const std::string_view word :
       {"SEQUEN",  "SEQ",  "PATTERN", "MOTIF",   "PRIMER", "OLIGO", "BARCODE", "GUIDE", "SPACER", "PROBE",
        "PEPTIDE", "SITE", "FORWARD", "REVERSE", "FWD",    "LEFT",  "RIGHT",   "INDEX", "TAG",    "BASES"}) {
    if (heading == word || (word.size() > 4 && contains(heading, word))) return true;
  }
  return heading.ends_with("SEQ") || heading.starts_with("SEQ53");
}

/// Excel may open a file with a line such as "sep=;".
std::string_view without_separator_line(std::string_view text) {
  const bool declared = text.starts_with("sep=") && text.size() > 5 && is_space(text[5]);
  return declared ? text.substr(5) : text;
}

}  // namespace

Sheet::Sheet(std::string_view text, Content content, const Notify& notify)
    : content_(content),
      dialect_(detect_dialect(without_separator_line(text))),
      reader_(without_separator_line(text), dialect_) {
  Row row;
  while (sample_.size() < kSampledRows && read_row(reader_, row)) {
    const bool may_be_header = dialect_.delimiter != ' ' && row.cells.size() > 1;
    if (!row.commented || may_be_header) sample_.push_back(row);
  }
  find_header(notify);
  std::erase_if(sample_, [](const Row& sampled) { return sampled.commented; });
  if (dialect_.delimiter != ' ' || has_header()) return;
  for (Row& sampled : sample_) join_name_words(sampled);
}

Likeness Sheet::likeness(std::string_view cell) const {
  return content_ == Content::prosite ? prosite_likeness(cell) : sequence_likeness(cell);
}

// The delimiter is the one that splits the most rows, unless it merely sits in descriptions: it must
// uncover a plain sequence in about as many rows as white space does.
Dialect Sheet::detect_dialect(std::string_view text) const {
  struct Tally {
    size_t rows = 0;
    size_t split = 0;
    size_t with_sequence = 0;
  };
  const bool prosite = content_ == Content::prosite;
  const auto tally = [&](char delimiter) {
    Tally total;
    RowReader reader(text, {delimiter, prosite});
    for (Row row; total.rows < kSampledRows && reader.next(row);) {
      if (row.commented) continue;
      ++total.rows;
      if (row.cells.size() > 1) ++total.split;
      if (std::ranges::any_of(row.cells,
                              [&](const std::string& cell) { return likeness(cell) == Likeness::plain; }))
        ++total.with_sequence;
    }
    return total;
  };
  const Tally by_space = tally(' ');
  char best = ' ';
  std::pair<size_t, size_t> best_rank(0, 0);
  for (const char delimiter : {'\t', ';', ','}) {
    if (!is_one_of(delimiter, text)) continue;
    const Tally found = tally(delimiter);
    const bool splits = found.split > 0 && 2 * found.split + 2 >= found.rows;
    const bool keeps_sequences = 3 * found.with_sequence >= 2 * by_space.with_sequence ||
                                 (delimiter == '\t' && found.split == found.rows);
    const std::pair rank(found.with_sequence, found.split);
    if (((splits && keeps_sequences) || found.with_sequence > by_space.with_sequence) && rank > best_rank)
      std::tie(best, best_rank) = std::pair(delimiter, rank);
  }
  return {best, prosite};
}

bool Sheet::read_row(RowReader& reader, Row& row) const {
  if (!reader.next(row)) return false;
  // A row typed with spaces into a tab-separated file.
  if (dialect_.delimiter == '\t' && !row.commented && row.cells.size() == 1 && contains(row.cells[0], " ")) {
    const std::string line = row.cells[0];
    Row words;
    if (RowReader(line, {' ', dialect_.prosite}).next(words)) row.cells = words.cells;
    if (!has_header()) join_name_words(row);
  }
  return true;
}

// With no header to count columns by, the words before a row's first plain sequence are its name.
void Sheet::join_name_words(Row& row) const {
  if (row.cells.size() < 3) return;
  const auto is_sequence = [&](const std::string& cell) { return likeness(cell) == Likeness::plain; };
  const auto sequence = std::find_if(row.cells.begin(), row.cells.end(), is_sequence);
  if (sequence == row.cells.end() || sequence - row.cells.begin() < 2) return;
  if (likeness(row.cells[1]) == Likeness::possible && resembles_dna(row.cells[1])) return;
  if (resembles_dna(row.cells[1]) && row.cells[1].size() >= 10) return;  // a mistyped first primer
  if (row.cells.size() > 5 && parse_number<uint64_t>(row.cells[1]) && parse_number<uint64_t>(row.cells[2]))
    return;  // BED
  for (auto word = row.cells.begin() + 1; word != sequence; ++word) row.cells[0] += " " + *word;
  row.cells.erase(row.cells.begin() + 1, sequence);
}

bool Sheet::next(Row& row) {
  if (replayed_ < sample_.size()) {
    row = sample_[replayed_++];
    return true;
  }
  while (read_row(reader_, row)) {
    if (row.commented) continue;
    if (dialect_.delimiter == ' ' && !has_header()) join_name_words(row);
    return true;
  }
  return false;
}

// A header has a heading such as "sequence" over a column of patterns.
bool Sheet::is_header(size_t index) const {
  const Row& row = sample_[index];
  const auto next = std::find_if(sample_.begin() + static_cast<ptrdiff_t>(index) + 1, sample_.end(),
                                 [](const Row& later) { return !later.commented; });
  if (next == sample_.end()) {
    return std::ranges::any_of(row.cells,
                               [](const std::string& cell) {
                                 return normal_heading(cell).size() > 5 && is_pattern_heading(cell) &&
                                        cell != upper_case(cell);
                               }) &&
           !row.commented && (is_pattern_heading(row.cells.back()) || row.cells.size() > 2);
  }
  if (row.commented && row.cells.size() != next->cells.size()) return false;
  if (row.cells.size() == 1 && next->cells.size() > 1) return false;  // a title
  for (size_t column = 0; column < row.cells.size(); ++column) {
    if (!is_pattern_heading(row.cells[column])) continue;
    if (row.cells.size() == 1 && normal_heading(row.cells[0]) == "TAG")
      return row.cells[0] != "TAG";  // else a stop codon
    const std::string_view below = next->cell(column);
    if (is_pattern_heading(below) && likeness(below) != Likeness::plain) continue;  // this is a title
    if (likeness(below) == Likeness::plain) return true;
    // Among peptides, a pattern named "site" must not pass for a header and take the rows above with it.
    const auto is_data = [&](const Row& above) {
      return !above.commented && above.cells.size() == row.cells.size() &&
             likeness(above.cells.back()) >= Likeness::possible;
    };
    if (column == 0 && row.cells.size() > 1 && likeness(row.cells[1]) >= Likeness::possible &&
        !contains(normal_heading(row.cells[1]), "NAME"))
      continue;
    if (std::any_of(sample_.begin(), sample_.begin() + static_cast<ptrdiff_t>(index), is_data)) continue;
    if (likeness(below) == Likeness::possible || resembles_dna(below)) return true;
    if (likeness(below) == Likeness::word && column + 1 == row.cells.size() &&
        column + 1 == next->cells.size())
      return true;
  }
  return false;
}

void Sheet::find_header(const Notify& notify) {
  for (size_t index = 0; index < std::min(sample_.size(), kMostTitleRows); ++index) {
    const Row& row = sample_[index];
    const bool holds_data = std::any_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
      return !is_pattern_heading(cell) &&
             (likeness(cell) == Likeness::plain || (resembles_dna(cell) && likeness(cell) != Likeness::word));
    });
    if (holds_data && !row.commented) break;
    if (holds_data || !is_header(index)) continue;
    // Split at spaces, "Oligo name" is two headings for one column: skip such a header, but do not use it.
    const bool aligned = dialect_.delimiter != ' ' || index + 1 == sample_.size() ||
                         row.cells.size() <= sample_[index + 1].cells.size();
    if (aligned)
      std::transform(row.cells.begin(), row.cells.end(), std::back_inserter(headings_), normal_heading);
    sample_.erase(sample_.begin(), sample_.begin() + static_cast<ptrdiff_t>(index) + 1);
    return;
  }
  std::erase_if(sample_, [](const Row& row) { return row.commented; });
  const size_t skipped = count_leading_prose();
  if (skipped == 0) return;
  notify(fmt::format("took the text before line {} for a title or header", sample_[skipped].line));
  sample_.erase(sample_.begin(), sample_.begin() + static_cast<ptrdiff_t>(skipped));
}

// Rows of ordinary words, in whatever language, above rows that are plainly patterns.
size_t Sheet::count_leading_prose() const {
  const auto is_prose = [&](const std::string& cell) {
    return likeness(cell) < Likeness::possible && !resembles_dna(cell);
  };
  const auto is_plain = [&](const std::string& cell) { return likeness(cell) == Likeness::plain; };
  const auto has_sentence_case = [](const std::string& cell) {
    return cell.size() > 2 && std::any_of(cell.begin(), cell.end(), is_lower);
  };
  for (size_t index = 0; index < std::min(sample_.size(), kMostTitleRows); ++index) {
    const std::vector<std::string>& cells = sample_[index].cells;
    if (std::any_of(cells.begin(), cells.end(), is_plain)) return index;
    // The last word of a title is prose; that of a short or broken pattern row is not.
    if (!std::all_of(cells.begin(), cells.end(), is_prose)) break;
    if (std::count_if(cells.begin(), cells.end(), has_sentence_case) <
        std::min<ptrdiff_t>(2, std::ssize(cells)))
      break;
    if (cells.size() == 1 && !contains(cells[0], " ")) break;  // may be a name that lacks its sequence
  }
  return 0;
}

}  // namespace seqrake
