#pragma once

#include "input/block.hpp"
#include "scan/prosite/automaton.hpp"

namespace seqrake {

struct MatchRules {
  bool greedy = true;
  bool all_matches = false;
  uint32_t mismatches = 0;  // needs all_matches
  uint32_t max_x = 0;       // not together with mismatches
};

/// One record's residues in the reading direction.
struct MatchText {
  const uint8_t* codes;
  Range bounds;
  uint32_t longest_match;
  bool has_ends;  // a circle has none for '<' and '>' to match
};

struct PatternMatch {
  Range span;
  uint16_t errors;
  bool too_many_x;  // not reported, but ps_scan resumes after it all the same
};

/// Matches one pattern without backtracking. A backward pass marks, at each position, which suffixes of
/// the pattern can match from there; a walk from each start then never takes a step that fails.
class PrositeMatcher {
 public:
  struct Scratch {
    std::vector<uint64_t> state;
    std::vector<uint64_t> history;
    std::vector<uint32_t> starts;
    std::vector<PatternMatch> matches;
  };

  PrositeMatcher(const PrositePattern& pattern, const MatchRules& rules);

  /// The pattern with every residue that could ever pass each element.
  const PrositePattern& widened() const { return widened_; }
  uint32_t longest() const { return longest_; }
  uint32_t shortest() const { return shortest_; }

  /// Calls visit(match) for the matches that start in `starts`, in order.
  template <typename Visit>
  void match(const MatchText& text, Range starts, Scratch& scratch, Visit&& visit) const {
    while (starts.size() > 0) {
      // On a circle shorter than the pattern, each start has its own limit.
      const Range together{starts.begin, text.longest_match < std::min(longest_, text.bounds.size())
                                             ? starts.begin + 1
                                             : starts.end};
      find_starts(text, together, scratch);
      for (auto start = scratch.starts.rbegin(); start != scratch.starts.rend(); ++start) {
        match_from(text, *start, together.begin, scratch);
        for (const PatternMatch& found : scratch.matches) visit(found);
      }
      starts.begin = together.end;
    }
  }

 private:
  uint32_t limit_for(const MatchText& text, uint32_t start) const;
  bool has_fixed_match(const MatchText& text, uint32_t start) const;
  void find_starts(const MatchText& text, Range starts, Scratch& scratch) const;
  void match_from(const MatchText& text, uint32_t start, uint32_t history_begin, Scratch& scratch) const;
  void list_all_ends(const MatchText& text, uint32_t start, Scratch& scratch) const;
  PatternMatch walk(const MatchText& text, uint32_t start, const uint64_t* history) const;

  MatchRules rules_;
  PrositePattern widened_;
  uint32_t shortest_;
  uint32_t longest_;
  std::vector<CodeSet> fixed_positions_;  // empty unless a plain comparison decides
  Automaton backward_;
  Automaton forward_;
};

}  // namespace seqrake
