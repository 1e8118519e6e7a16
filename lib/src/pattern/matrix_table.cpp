#include "pattern/matrix_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

constexpr std::string_view kBases = "ACGT";
constexpr double kSitesBehindFrequencies = 20;

char base_label(std::string_view word) {
  const char letter = word.size() == 1 ? to_upper(word[0]) : '\0';
  return letter == 'U' ? 'T' : is_one_of(letter, kBases) ? letter : '\0';
}

bool names_each_base(std::string labels) {
  std::sort(labels.begin(), labels.end());
  return labels == kBases;
}

std::optional<double> parse_value(std::string_view word) {
  std::string text(word);
  std::replace(text.begin(), text.end(), ',', '.');
  return parse_number<double>(text);
}

double total(const BaseValues& column) { return std::accumulate(column.begin(), column.end(), 0.0); }

}  // namespace

std::vector<std::string_view> matrix_words(std::string_view line) {
  // A comma between digits is a decimal mark if something else separates the numbers.
  const bool decimal_commas = trim(line).find_first_of("\t; ") != std::string_view::npos &&
                              !contains(line, ", ") && !contains(line, ".");
  const std::string_view separators = decimal_commas ? " \t[]|:;\"" : " \t[]|:;\",";
  std::vector<std::string_view> words;
  for (size_t at = line.find_first_not_of(separators); at != std::string_view::npos;
       at = line.find_first_not_of(separators, at)) {
    words.push_back(line.substr(at, line.find_first_of(separators, at) - at));
    at += words.back().size();
  }
  return words;
}

bool MatrixTable::read_line(const std::vector<std::string_view>& words, size_t line) {
  if (words.empty()) return false;
  if (words.size() == 4 || words.size() == 5) {
    std::string labels;
    for (size_t i = words.size() - 4; i < words.size(); ++i) labels += base_label(words[i]);
    if (names_each_base(labels)) {
      if (!rows_.empty()) return false;
      column_bases_ = labels;
      rows_are_positions_ = true;
      numbered_ = words.size() == 5;
      return true;
    }
  }

  const char base = base_label(words[0]);
  const size_t first = base != '\0' ? 1 : 0;
  if (first == words.size() || !parse_value(words[first]) || is_letter(words[0][0]) != (base != '\0'))
    return false;
  // TRANSFAC ends each row with a consensus letter.
  const size_t end =
      numbered_ && words.back().size() == 1 && is_letter(words.back()[0]) ? words.size() - 1 : words.size();
  std::vector<double>& row = rows_.emplace_back();
  for (size_t i = first + (numbered_ ? 1 : 0); i < end; ++i) {
    const std::optional<double> value = parse_value(words[i]);
    if (!value || !(std::abs(*value) < 1e15))
      fail_data("line {}: '{}' is not a count", line, abbreviate(words[i]));
    if (*value < 0)
      fail_data("line {}: the count {} is negative; give counts or frequencies, not scores", line, *value);
    row.push_back(*value);
  }
  if (base != '\0') row_bases_ += base;
  row_lines_.push_back(line);
  return true;
}

bool MatrixTable::rows_are_bases() const {
  if (!row_bases_.empty()) {
    if (!names_each_base(row_bases_) || rows_.size() != 4)
      fail_data("it needs one row each for A, C, G and T");
    return true;
  }
  if (rows_are_positions_ || rows_.size() != 4) return false;
  if (std::any_of(rows_.begin(), rows_.end(), [](const auto& row) { return row.size() != 4; })) {
    return std::count_if(rows_.begin(), rows_.end(), [](const auto& row) { return row.size() == 4; }) < 3;
  }
  fail_data("a bare 4x4 table is ambiguous: rows or columns could be the bases; label them A, C, G and T");
}

std::vector<BaseValues> MatrixTable::columns() const {
  if (rows_.empty()) fail_data("it has no counts");
  const bool by_base = rows_are_bases();
  const size_t row_size = by_base ? rows_[0].size() : 4;
  for (size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].size() == row_size) continue;
    fail_data("it is ragged: line {} has {} numbers where {} are expected", row_lines_[row],
              rows_[row].size(), row_size);
  }
  const std::string_view order = !by_base ? column_bases_ : row_bases_.empty() ? kBases : row_bases_;
  std::vector<BaseValues> columns(by_base ? row_size : rows_.size());
  for (size_t column = 0; column < columns.size(); ++column) {
    for (size_t base = 0; base < 4; ++base) {
      columns[column][kBases.find(order[base])] = by_base ? rows_[base][column] : rows_[column][base];
    }
  }
  return columns;
}

Matrix MatrixTable::finish(std::string id, std::string name, std::optional<double> sites) const {
  Matrix matrix{std::move(id), std::move(name), columns()};
  if (matrix.columns.size() > limits::kMatrixWidth)
    fail_data("it is wider than the limit of {} positions", limits::kMatrixWidth);
  bool frequencies = true;
  for (size_t column = 0; column < matrix.columns.size(); ++column) {
    if (total(matrix.columns[column]) == 0) fail_data("position {} has no counts", column + 1);
    frequencies = frequencies && std::abs(total(matrix.columns[column]) - 1) < 0.05;
  }
  if (frequencies) {
    for (BaseValues& column : matrix.columns) {
      const double scale = sites.value_or(kSitesBehindFrequencies) / total(column);
      for (double& value : column) value *= scale;
    }
  }
  return matrix;
}

}  // namespace seqrake
