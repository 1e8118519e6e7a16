#pragma once

#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "scan/scanner.hpp"

namespace seqrake::test {

using Records = std::vector<std::string>;

/// A hit in record coordinates. Across a circle's origin, its end is past the record's length.
struct Found {
  size_t record;
  size_t start;
  size_t end;
  size_t pattern;
  Strand strand;
  unsigned errors;

  auto operator<=>(const Found&) const = default;
};
std::ostream& operator<<(std::ostream& out, const Found& found);

class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  /// Both ends included.
  unsigned between(unsigned low, size_t high) {
    return low + static_cast<unsigned>(engine_() % (high - low + 1));
  }
  bool one_in(unsigned n) { return between(1, n) == 1; }
  template <typename List>
  auto pick(const List& list) {
    return list[between(0, list.size() - 1)];
  }
  std::string text(std::string_view letters, size_t length);
  /// With `count` substitutions, insertions or deletions.
  std::string mutate(std::string text, std::string_view letters, unsigned count, bool indels);
  /// Records made of noise, tandem repeats, odd letters and damaged copies of `planted`.
  Records records(Alphabet alphabet, const std::vector<std::string>& planted, unsigned errors,
                  unsigned most_pieces = 8);

 private:
  std::mt19937 engine_;
};

/// How a scan is cut up. None of it may change the rows, but for the last three.
struct ScanSetup {
  size_t block_size = 1 << 18;
  size_t most_hits_at_once = 1 << 17;
  size_t line_width = 60;
  unsigned threads = 1;
  bool circular = false;
  bool skip_masked = false;
  bool split_at_origin = false;

  static ScanSetup random(Random& random);
};

std::string to_fasta(const Records& records, size_t line_width = 60);
/// Runs the real pipeline, and returns the hits in the order they came.
std::vector<Found> scan(const Scanner& scanner, const Records& records, const ScanSetup& setup = {});
/// How many random rounds to run: `usual`, or fewer under the sanitizers.
constexpr unsigned rounds(unsigned usual) {
#ifdef __SANITIZE_ADDRESS__
  return usual / 20 + 1;
#else
  return usual;
#endif
}

/// Picks the instruction sets in turn.
void use_instruction_set(unsigned round);

}  // namespace seqrake::test
