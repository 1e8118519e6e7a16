#include "support/brute_force.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace seqrake::test {
namespace {

std::string_view bases_of(char letter) {
  static constexpr std::array<std::string_view, 26> kBases = {
      "A",    "CGT", "C", "AGT", "",   "",   "G", "ACT", "",    "",   "GT",   "",   "AC",
      "ACGT", "",    "",  "",    "AG", "CG", "T", "T",   "ACG", "AT", "ACGT", "CT", ""};
  return is_upper(letter) ? kBases[static_cast<size_t>(letter - 'A')] : "";
}

struct Interval {
  size_t start;
  size_t end;
  unsigned errors;
};

/// A pattern along the forward strand, with the numbers of positions protected at its two ends.
struct Oriented {
  std::string letters;
  size_t left;
  size_t right;
};

class IntervalFinder {
 public:
  IntervalFinder(Oriented pattern, Alphabet alphabet, const TagOptions& options)
      : pattern_(std::move(pattern)), alphabet_(alphabet), options_(options) {}

  std::vector<Interval> find(const std::string& text, size_t longest) const {
    std::vector<Interval> candidates;
    const size_t core = pattern_.letters.size() - pattern_.left - pattern_.right;
    for (size_t start = 0; start + pattern_.left <= text.size(); ++start) {
      if (!matches_exactly(0, pattern_.left, text, start)) continue;
      const std::vector<unsigned> distances = distances_from(text, start + pattern_.left, core);
      for (size_t used = 0; used < distances.size(); ++used) {
        const size_t end = start + pattern_.left + used + pattern_.right;
        if (distances[used] > options_.errors || end > text.size() || end - start > longest) continue;
        if (matches_exactly(pattern_.left + core, pattern_.right, text, end - pattern_.right))
          candidates.push_back({start, end, distances[used]});
      }
    }
    const auto rank = [&](const Interval& one) {
      const auto length = static_cast<long>(one.end - one.start);
      return std::tuple(one.errors, std::abs(length - std::ssize(pattern_.letters)), length);
    };
    std::vector<Interval> reported;
    for (const Interval& one : candidates) {
      const auto beats = [&](const Interval& other) {
        return (other.start == one.start || other.end == one.end) && rank(other) < rank(one);
      };
      if (std::none_of(candidates.begin(), candidates.end(), beats)) reported.push_back(one);
    }
    return reported;
  }

 private:
  bool matches(size_t position, char text) const {
    return letters_match(pattern_.letters[position], text, alphabet_, options_.ambiguity);
  }

  bool matches_exactly(size_t first, size_t count, const std::string& text, size_t at) const {
    for (size_t i = 0; i < count; ++i) {
      if (!matches(first + i, text[at + i])) return false;
    }
    return true;
  }

  /// By the number of residues used, the errors of the pattern's core against the text from `at`.
  std::vector<unsigned> distances_from(const std::string& text, size_t at, size_t core) const {
    constexpr unsigned kFar = 10'000;
    const size_t slack = options_.edits ? options_.errors : 0;
    std::vector<unsigned> row(std::min(core + slack, text.size() - at) + 1, kFar);
    for (unsigned used = 0; used < row.size() && used <= slack; ++used) row[used] = used;
    for (size_t done = 1; done <= core; ++done) {
      std::vector<unsigned> next(row.size(), kFar);
      for (size_t used = done - std::min(done, slack); used < std::min(row.size(), done + slack + 1);
           ++used) {
        next[used] = row[used] + 1;
        if (used == 0) continue;
        next[used] =
            std::min({next[used], next[used - 1] + 1,
                      row[used - 1] + (matches(pattern_.left + done - 1, text[at + used - 1]) ? 0 : 1)});
      }
      row.swap(next);
      if (*std::min_element(row.begin(), row.end()) > options_.errors) return {};
    }
    return row;
  }

  Oriented pattern_;
  Alphabet alphabet_;
  const TagOptions& options_;
};

}  // namespace

bool letters_match(char pattern, char text, Alphabet alphabet, TextAmbiguity ambiguity) {
  if (!is_upper(text)) return false;
  if (alphabet == Alphabet::protein) {
    const auto stands_for = [](char group, char one) {
      return (group == 'B' && is_one_of(one, "DN")) || (group == 'Z' && is_one_of(one, "EQ"));
    };
    return pattern == 'X' || pattern == text || stands_for(pattern, text) || stands_for(text, pattern) ||
           (text == 'X' && ambiguity == TextAmbiguity::match);
  }
  const std::string_view meant = bases_of(text);
  const auto allowed = std::count_if(meant.begin(), meant.end(),
                                     [&](char base) { return is_one_of(base, bases_of(pattern)); });
  return allowed > 0 && (ambiguity == TextAmbiguity::match || allowed == std::ssize(meant));
}

std::string mirrored(std::string text) {
  std::reverse(text.begin(), text.end());
  for (char& letter : text) {
    if (const size_t at = std::string_view("ACGTURYKMBVDH").find(letter); at != std::string_view::npos)
      letter = "TGCAAYRMKVBHD"[at];
  }
  return text;
}

std::string as_scanned(std::string record, const ScanSetup& setup) {
  for (char& letter : record) letter = setup.skip_masked && is_lower(letter) ? '-' : to_upper(letter);
  return record;
}

std::vector<Found> brute_force_tags(const std::vector<std::string>& patterns, Alphabet alphabet,
                                    const TagOptions& options, const Records& records,
                                    const ScanSetup& setup) {
  std::vector<Found> found;
  const size_t first = options.errors > 0 ? options.exact_start : 0;
  const size_t last = options.errors > 0 ? options.exact_end : 0;
  for (size_t record = 0; record < records.size(); ++record) {
    const std::string once = as_scanned(records[record], setup);
    const std::string text = setup.circular ? fmt::format("{0}{0}{0}", once) : once;
    const size_t origin = setup.circular ? once.size() : 0;
    for (size_t pattern = 0; pattern < patterns.size(); ++pattern) {
      const std::string& letters = patterns[pattern];
      for (const Strand strand : {Strand::plus, Strand::minus}) {
        if (alphabet == Alphabet::dna ? !includes(options.strands, strand) : strand == Strand::minus)
          continue;
        const bool strandless =
            alphabet == Alphabet::protein || (options.merge_palindromes && letters == mirrored(letters));
        const Oriented oriented = strand == Strand::plus ? Oriented{letters, first, last}
                                                         : Oriented{mirrored(letters), last, first};
        for (const Interval& hit : IntervalFinder(oriented, alphabet, options).find(text, once.size())) {
          if (hit.start < origin || hit.start >= origin + once.size()) continue;
          found.push_back({record, hit.start - origin, hit.end - origin, pattern,
                           strandless ? Strand::none : strand, hit.errors});
        }
      }
    }
  }
  std::sort(found.begin(), found.end());
  const auto same_row = [](Found a, const Found& b) {
    a.errors = b.errors;
    return a == b;
  };
  found.erase(std::unique(found.begin(), found.end(), same_row), found.end());
  return found;
}

}  // namespace seqrake::test
