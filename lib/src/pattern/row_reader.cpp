#include "pattern/row_reader.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "pattern/oligo.hpp"

namespace seqrake {
namespace {

constexpr size_t kMostColumns = 100'000;

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

/// "#1" is somebody's name for a pattern; "#EcoRI" and "# 1" are comments.
bool opens_comment(std::string_view text) {
  return text.starts_with('#') && !(text.size() > 1 && is_digit(text[1]));
}

bool is_base_group(const std::string& word) {
  std::string letters;
  clean_sequence(word, letters);
  return letters.size() == word.size() && is_nucleotide_text(letters);
}

/// The end of an oligo that white space broke up, from words[first]: 5'-GAT TAC A-3', or groups of 3 or 10.
size_t oligo_end(const std::vector<std::string>& words, size_t first) {
  size_t end = first + 1;
  if (words[first].starts_with("5'")) {
    const auto last = std::find_if(words.begin() + static_cast<ptrdiff_t>(first), words.end(),
                                   [](const std::string& word) { return word.ends_with("3'"); });
    return last == words.end() ? end : static_cast<size_t>(last - words.begin()) + 1;
  }
  const size_t group = words[first].size();
  if ((group != 3 && group != 10) || !is_base_group(words[first])) return end;
  const auto continues = [&](const std::string& word) {
    return word.size() <= group && is_base_group(word) &&
           is_lower(word.back()) == is_lower(words[first].back());
  };
  while (end < words.size() && words[end - 1].size() == group && continues(words[end])) ++end;
  // Two words of ten are as likely two primers.
  return group == 10 && end - first < 3 ? first + 1 : end;
}

void rejoin_oligos(std::vector<std::string>& words) {
  size_t kept = 0;
  for (size_t first = 0; first < words.size(); ++kept) {
    const size_t end = oligo_end(words, first);
    if (kept != first) words[kept] = std::move(words[first]);
    for (++first; first < end; ++first) words[kept] += " " + words[first];
  }
  words.resize(kept);
}

}  // namespace

bool RowReader::is_delimiter(char c) const {
  return c == dialect_.delimiter || (dialect_.delimiter == ' ' && c == '\t');
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    row.line = ++line_;
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    row.commented = opens_comment(rest_);
    if (row.commented || (rest_.starts_with(';') && dialect_.delimiter != ';')) {
      const std::vector<std::string_view> cells = split(take_line(rest_).substr(1), dialect_.delimiter);
      if (!row.commented) continue;
      row.cells.assign(cells.begin(), cells.end());
      return true;
    }
    read_cells(row);
    while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
    if (row.cells.empty()) continue;
    row.commented = row.cells[0].starts_with("# ");  // a comment that a spreadsheet quoted
    if (dialect_.delimiter == ' ') {
      row.cells.erase(std::find_if(row.cells.begin() + 1, row.cells.end(), opens_comment), row.cells.end());
      if (!dialect_.prosite && row.cells.size() > 1) rejoin_oligos(row.cells);
    }
    return true;
  }
  return false;
}

void RowReader::read_cells(Row& row) {
  size_t count = 0;
  do {
    if (count > 0) rest_.remove_prefix(1);
    while (rest_.starts_with(' ') || (rest_.starts_with('\t') && dialect_.delimiter == ' '))
      rest_.remove_prefix(1);
    if (count == kMostColumns) fail_data("line {}: more than {} columns", row.line, kMostColumns);
    if (count == row.cells.size()) row.cells.emplace_back();
    std::string& cell = row.cells[count++];
    cell.clear();
    if (rest_.starts_with('"')) read_quoted(cell, row.line);
    size_t size = 0;
    for (bool in_range = false; size < rest_.size() && !is_line_end(rest_[size]); ++size) {
      if (dialect_.prosite && is_one_of(rest_[size], "()")) in_range = rest_[size] == '(';
      if (is_delimiter(rest_[size]) && !(in_range && rest_[size] != '\t')) break;
    }
    cell += trim(rest_.substr(0, size));
    rest_.remove_prefix(size);
  } while (!rest_.empty() && !is_line_end(rest_[0]));
  take_line(rest_);
  row.cells.resize(count);
}

void RowReader::read_quoted(std::string& cell, size_t first_line) {
  do {
    const size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos) fail_data("line {}: a quote is never closed", first_line);
    cell += rest_.substr(1, close);
    rest_.remove_prefix(close + 1);
  } while (rest_.starts_with('"'));  // a doubled quote stands for one
  cell.pop_back();
  line_ += static_cast<size_t>(std::count(cell.begin(), cell.end(), '\n'));
  cell = std::string(trim(cell));
}

}  // namespace seqrake
