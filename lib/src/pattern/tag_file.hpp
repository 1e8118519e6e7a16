#pragma once

#include <functional>

#include "pattern/sheet.hpp"

namespace seqrake {

using AddPattern = std::function<void(std::string_view name, std::string_view text)>;

/// Reads FASTA, FASTQ, REBASE's lists or a sheet. Errors from `add` get the line put before them.
void read_tags(std::string_view text, const ColumnChoice& choice, const Notify& notify,
               const AddPattern& add);

/// Reads a sheet with one pattern a row.
void read_pattern_sheet(Sheet& sheet, const ColumnChoice& choice, const AddPattern& add);

bool is_fasta(std::string_view text);

/// Runs `work`, and puts the line's number before any data error.
template <typename Work>
void at_line(size_t line, Work&& work) {
  try {
    work();
  } catch (const DataError& error) {
    fail_data("line {}: {}", line, error.what());
  }
}

}  // namespace seqrake
