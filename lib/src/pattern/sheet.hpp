#pragma once

#include <initializer_list>
#include <optional>

#include "base/fail.hpp"
#include "pattern/oligo.hpp"
#include "pattern/row_reader.hpp"

namespace seqrake {

/// What the user said about a sheet's columns: headings, or numbers from 1.
struct ColumnChoice {
  std::vector<std::string> sequence;
  std::string name;
};

/// A table of patterns as people keep them. Works out the delimiter, the header and the columns' roles.
class Sheet {
 public:
  enum class Content : uint8_t { sequences, prosite };

  Sheet(std::string_view text, Content content, const Notify& notify);

  /// The next row of data.
  bool next(Row& row);

  bool has_header() const { return !headings_.empty(); }
  /// In upper case, letters and digits only.
  std::string_view heading(size_t column) const {
    return column < headings_.size() ? std::string_view(headings_[column]) : "";
  }
  /// The first column whose heading holds one of the words, trying the words in order.
  std::optional<size_t> column_headed(std::initializer_list<std::string_view> words,
                                      const std::vector<size_t>& except = {}) const;

  /// The `most` columns that hold patterns, or fewer if there are fewer. Throws if it would have to guess.
  std::vector<size_t> sequence_columns(size_t most, const ColumnChoice& choice) const;
  std::optional<size_t> name_column(const std::vector<size_t>& sequence_columns,
                                    const ColumnChoice& choice) const;
  const std::vector<Row>& sample() const { return sample_; }
  Likeness likeness(std::string_view cell) const;

 private:
  Dialect detect_dialect(std::string_view text) const;
  bool read_row(RowReader& reader, Row& row) const;
  void join_name_words(Row& row) const;
  bool is_header(size_t index) const;
  void find_header(const Notify& notify);
  size_t count_leading_prose() const;
  Likeness column_likeness(size_t column) const;
  size_t column_named(const std::string& choice) const;

  Content content_;
  Dialect dialect_;
  RowReader reader_;
  std::vector<Row> sample_;
  size_t replayed_ = 0;
  std::vector<std::string> headings_;
};

}  // namespace seqrake
