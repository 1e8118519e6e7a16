#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seqrake {

struct Row {
  size_t line = 0;
  std::vector<std::string> cells;  // trimmed, with no empty ones at the end
  bool commented = false;

  std::string_view cell(size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : "";
  }
};

struct Dialect {
  char delimiter = ' ';  // a space stands for any run of white space
  bool prosite = false;  // then the comma of x(2,4) separates nothing
};

/// Splits delimited text into rows, with spreadsheet quoting. Skips empty rows.
class RowReader {
 public:
  RowReader(std::string_view text, Dialect dialect) : rest_(text), dialect_(dialect) {}

  bool next(Row& row);

 private:
  void read_cells(Row& row);
  void read_quoted(std::string& cell, size_t first_line);
  bool is_delimiter(char c) const;

  std::string_view rest_;
  Dialect dialect_;
  size_t line_ = 0;
};

}  // namespace seqrake
