#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "seqrake/error.hpp"

#pragma GCC visibility push(default)
namespace seqrake {

/// For example "0.1.0".
std::string_view version();

struct Pattern {
  std::string name;  ///< If empty, the text.
  std::string text;  ///< IUPAC nucleotide codes, or amino acids.
};

/// The options of `seqrake find`.
struct FindOptions {
  unsigned max_errors = 0;
  bool allow_indels = false;  ///< Errors are edits, not only mismatches.
  unsigned exact_start = 0;   ///< The pattern's first positions that take no error.
  unsigned exact_end = 0;     ///< Its last ones.
  bool protein = false;
  bool plus_strand_only = false;
  bool skip_masked = false;
  bool circular = false;
  unsigned threads = 0;  ///< 0 for every CPU that the process may use.
};

/// The views are valid only during the callback.
struct Match {
  std::string_view sequence;
  std::uint64_t start = 0;  ///< From 0, on the forward strand.
  std::uint64_t end = 0;    ///< Exclusive. Across a circle's origin it is not above `start`.
  std::size_t pattern = 0;  ///< An index into the patterns given.
  std::string_view pattern_name;
  char strand = '+';  ///< '+', '-', or '.' for protein.
  unsigned errors = 0;
};

/// Is called in the order of the program's rows, one call at a time, but from any thread.
/// An exception that it throws ends the scan and reaches the scan's caller.
using OnMatch = std::function<void(const Match&)>;

/// A compiled set of patterns. Immutable, so several threads may scan with one at once.
class Finder {
 public:
  /// Throws UsageError for an illegal pattern or too many errors.
  explicit Finder(const std::vector<Pattern>& patterns, const FindOptions& options = {});

  /// Reads any format and compression that the program reads. Throws DataError if the file is damaged.
  void scan_file(const std::string& path, const OnMatch& on_match) const;
  /// Scans residues held in memory, as one record named "sequence".
  void scan_sequence(std::string_view residues, const OnMatch& on_match) const;

 private:
  struct __attribute__((visibility("hidden"))) Compiled;
  std::shared_ptr<const Compiled> compiled_;
};

}  // namespace seqrake
#pragma GCC visibility pop
