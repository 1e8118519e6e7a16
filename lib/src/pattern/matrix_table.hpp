#pragma once

#include <optional>

#include "pattern/matrix.hpp"

namespace seqrake {

/// Splits a line at white space, brackets, bars, commas and the like.
std::vector<std::string_view> matrix_words(std::string_view line);

/// The numbers of one matrix as a file lays them out, in either orientation.
class MatrixTable {
 public:
  /// Takes a heading such as "A C G T", or a row of numbers. False for any other line.
  bool read_line(const std::vector<std::string_view>& words, size_t line);
  bool empty() const { return rows_.empty(); }
  bool has_labels() const { return !row_bases_.empty(); }
  /// True when a row for each base has come.
  bool has_four_labels() const { return row_bases_.size() == 4; }
  /// For formats whose rows are known to be positions.
  void fix_rows_as_positions() { rows_are_positions_ = true; }

  /// Checks the table. `sites` scales frequencies.
  Matrix finish(std::string id, std::string name, std::optional<double> sites = std::nullopt) const;

 private:
  std::vector<BaseValues> columns() const;
  bool rows_are_bases() const;

  std::vector<std::vector<double>> rows_;
  std::vector<size_t> row_lines_;
  std::string row_bases_;
  std::string column_bases_ = "ACGT";
  bool rows_are_positions_ = false;
  bool numbered_ = false;
};

}  // namespace seqrake
