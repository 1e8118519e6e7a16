// Gives a sheet's columns their roles.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "pattern/sheet.hpp"

namespace seqrake {
namespace {

bool lists(const std::vector<size_t>& columns, size_t column) {
  return std::find(columns.begin(), columns.end(), column) != columns.end();
}

size_t widest(const std::vector<Row>& rows) {
  size_t width = 0;
  for (const Row& row : rows) width = std::max(width, row.cells.size());
  return width;
}

}  // namespace

std::optional<size_t> Sheet::column_headed(std::initializer_list<std::string_view> words,
                                           const std::vector<size_t>& except) const {
  for (const std::string_view word : words) {
    for (size_t column = 0; column < headings_.size(); ++column) {
      if (contains(headings_[column], word) && !lists(except, column)) return column;
    }
  }
  return std::nullopt;
}

size_t Sheet::column_named(const std::string& choice) const {
  if (const auto number = parse_number<size_t>(choice); number && *number >= 1 && *number <= widest(sample_))
    return *number - 1;
  std::string wanted = upper_case(choice);
  std::erase_if(wanted, [](char c) { return !is_letter(c) && !is_digit(c); });
  const auto found = std::find(headings_.begin(), headings_.end(), wanted);
  if (found == headings_.end()) fail_data("no column is headed or numbered '{}'", abbreviate(choice));
  return static_cast<size_t>(found - headings_.begin());
}

// The median over the rows that have several cells; a row of one cell is a pattern with no name.
Likeness Sheet::column_likeness(size_t column) const {
  const bool several_columns = widest(sample_) > 1;
  std::vector<Likeness> grades;
  for (const Row& row : sample_) {
    if (several_columns && row.cells.size() == 1) continue;
    const std::string_view cell = row.cell(column);
    const Likeness grade = likeness(cell);
    const bool mistyped = grade < Likeness::possible && cell.size() >= 6 && resembles_dna(cell);
    grades.push_back(mistyped ? Likeness::plain : grade);
  }
  std::sort(grades.begin(), grades.end());
  return grades.empty() ? Likeness::none : grades[grades.size() / 2];
}

std::vector<size_t> Sheet::sequence_columns(size_t most, const ColumnChoice& choice) const {
  std::vector<size_t> columns;
  for (const std::string& named : choice.sequence) columns.push_back(column_named(named));
  if (!columns.empty() || sample_.empty()) return columns;

  const size_t width = widest(sample_);
  std::vector<Likeness> grades;
  for (size_t column = 0; column < width; ++column) {
    const bool is_name = width > 1 && (heading(column).ends_with("NAME") || heading(column) == "ID");
    const bool is_sequence =
        heading(column) == "SEQUENCE" || heading(column) == "SEQ" || heading(column) == "PATTERN";
    grades.push_back(is_name ? Likeness::none : is_sequence ? Likeness::plain : column_likeness(column));
  }
  const Likeness best = *std::max_element(grades.begin(), grades.end());
  if (best == Likeness::none) return {std::min<size_t>(1, width - 1)};  // reading it will name the bad letter
  const Likeness enough = most > 1 && std::count(grades.begin(), grades.end(), best) < 2 && !has_header()
                              ? std::min(best, Likeness::possible)
                              : best;
  for (size_t column = 0; column < width; ++column) {
    if (grades[column] >= enough && (grades[column] == best || column > 0)) columns.push_back(column);
  }

  // The name comes first by convention, and may be the sequence itself.
  const bool first_repeats =
      columns.size() > 1 && std::all_of(sample_.begin(), sample_.end(),
                                        [&](const Row& row) { return row.cell(0) == row.cell(columns[1]); });
  if (columns.size() > most && columns[0] == 0 && (best != Likeness::plain || first_repeats))
    columns.erase(columns.begin());
  if (columns.size() > most && !has_header() && columns[0] == 1 && best != Likeness::plain)
    columns.resize(most);
  if (columns.size() > most) {
    for (size_t& column : columns) ++column;
    fail_data("columns {} could each be a sequence; choose with --sequence-column",
              fmt::join(columns, " and "));
  }
  return columns;
}

std::optional<size_t> Sheet::name_column(const std::vector<size_t>& sequence_columns,
                                         const ColumnChoice& choice) const {
  if (!choice.name.empty()) return column_named(choice.name);
  for (const std::string_view exact : {"NAME", "ID"}) {
    const auto found = std::find(headings_.begin(), headings_.end(), exact);
    if (found != headings_.end()) return static_cast<size_t>(found - headings_.begin());
  }
  if (const auto headed = column_headed(
          {"NAME", "LABEL", "MARKER", "ENZYME", "SAMPLE", "ID", "PRIMER", "OLIGO", "GENE"}, sequence_columns))
    return headed;
  const bool is_bed = !has_header() && !sample_.empty() && !sequence_columns.empty() &&
                      sequence_columns[0] > 3 && parse_number<uint64_t>(sample_[0].cell(1)) &&
                      parse_number<uint64_t>(sample_[0].cell(2));
  if (is_bed) return 3;
  for (size_t column = 0; column < widest(sample_); ++column) {
    const bool filled = std::any_of(sample_.begin(), sample_.end(),
                                    [&](const Row& row) { return !row.cell(column).empty(); });
    if (filled && !lists(sequence_columns, column)) return column;
  }
  return std::nullopt;
}

}  // namespace seqrake
