#pragma once

#include <span>

#include "pattern/pattern_set.hpp"
#include "scan/hit.hpp"

namespace seqrake {

enum class EngineChoice : uint8_t { automatic, rabin_karp, shift_or, aho_corasick };

struct TagOptions {
  uint32_t errors = 0;
  bool edits = false;
  uint32_t exact_start = 0;
  uint32_t exact_end = 0;
  StrandChoice strands = StrandChoice::both;
  TextAmbiguity ambiguity = TextAmbiguity::strict;
  bool merge_palindromes = false;
  EngineChoice engine = EngineChoice::automatic;
};

/// A pattern on one strand, spelled along the forward strand.
struct Query {
  uint32_t codes_begin;
  uint32_t length;
  uint32_t pattern;
  Strand strand;  // as reported
  bool reversed;
  bool plain;  // DNA of A, C, G and T only
};

/// What the engines search for. Queries are in the order of their rows.
class QuerySet {
 public:
  /// Throws if the errors allowed are too many for a pattern.
  QuerySet(const PatternSet& patterns, const TagOptions& options);

  Alphabet alphabet() const { return alphabet_; }
  const TagOptions& options() const { return options_; }
  const MatchTable& matches() const { return matches_; }
  uint32_t size() const { return static_cast<uint32_t>(queries_.size()); }
  uint32_t longest() const { return longest_; }
  /// How far a hit's start may lie from where a seed puts it.
  uint32_t drift() const { return options_.edits ? options_.errors : 0; }

  const Query& operator[](uint32_t index) const { return queries_[index]; }
  /// Readable for 8 bytes on either side.
  const uint8_t* codes(const Query& query) const { return codes_.data() + query.codes_begin; }
  /// The positions that may take an error.
  Range core(const Query& query) const {
    if (options_.errors == 0) return {0, query.length};
    return query.reversed ? Range{options_.exact_end, query.length - options_.exact_start}
                          : Range{options_.exact_start, query.length - options_.exact_end};
  }
  /// How much a pattern code narrows down typical text.
  double bits(uint8_t code) const { return bits_[code]; }

  /// The chance that two bases agree, if the text is composed like the patterns: 0.25, or more if AT-rich.
  double base_agreement() const { return base_agreement_; }

  /// Cuts part of a query into pieces of about equal information, none empty.
  std::vector<Range> split_evenly(const Query& query, Range part, uint32_t count) const;
  /// The most telling stretch of `length` positions within `part`.
  Range best_window(const Query& query, Range part, uint32_t length) const;

 private:
  void add_pattern(uint32_t pattern, std::string_view text);

  Alphabet alphabet_;
  TagOptions options_;
  MatchTable matches_;
  std::array<double, 32> bits_{};
  Table<Query> queries_;
  Table<uint8_t> codes_;
  uint32_t codes_used_ = 8;
  uint32_t longest_ = 0;
  double base_agreement_ = 0.25;
};

}  // namespace seqrake
