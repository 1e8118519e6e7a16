#include "scan/prosite/matcher.hpp"

namespace seqrake {
namespace {

PrositePattern with_unknown_residues(PrositePattern pattern, const MatchRules& rules) {
  for (PrositeElement& element : pattern.elements) {
    if (rules.max_x > 0 && element.names_residues) element.accepts |= protein_bit('X');
  }
  return pattern;
}

// ps_scan picks a match first and counts its X's afterwards. With all matches, X's are a budget of errors.
Automaton make_automaton(const PrositePattern& pattern, const MatchRules& rules, bool backward) {
  if (!rules.all_matches)
    return {with_unknown_residues(pattern, rules), backward, 0, Automaton::Errors::mismatches};
  if (rules.max_x > 0)
    return {pattern, backward, std::min(rules.max_x, pattern.longest()), Automaton::Errors::unknown_residues};
  return {pattern, backward, rules.mismatches, Automaton::Errors::mismatches};
}

bool is_start(const MatchText& text, uint32_t position) {
  return text.has_ends && position == text.bounds.begin;
}
bool is_end(const MatchText& text, uint32_t position) { return text.has_ends && position == text.bounds.end; }

}  // namespace

PrositeMatcher::PrositeMatcher(const PrositePattern& pattern, const MatchRules& rules)
    : rules_(rules),
      widened_(with_unknown_residues(pattern, rules)),
      shortest_(pattern.shortest()),
      longest_(pattern.longest()),
      backward_(make_automaton(pattern, rules, true)),
      forward_(make_automaton(pattern, rules, false)) {
  if (pattern.shortest() != longest_ || rules.mismatches > 0 || rules.max_x > 0) return;
  for (const PrositeElement& element : pattern.elements)
    fixed_positions_.insert(fixed_positions_.end(), element.most, element.accepts);
}

uint32_t PrositeMatcher::limit_for(const MatchText& text, uint32_t start) const {
  return std::min(text.bounds.end, start + std::min(longest_, text.longest_match));
}

bool PrositeMatcher::has_fixed_match(const MatchText& text, uint32_t start) const {
  if (start + longest_ > limit_for(text, start) || (widened_.at_end && !is_end(text, start + longest_)))
    return false;
  for (uint32_t i = 0; i < longest_; ++i) {
    if (!holds(fixed_positions_[i], text.codes[start + i])) return false;
  }
  return true;
}

// Lists the starts that have a match, last first.
void PrositeMatcher::find_starts(const MatchText& text, Range starts, Scratch& scratch) const {
  scratch.starts.clear();
  if (widened_.at_start) {
    if (!is_start(text, starts.begin)) return;
    starts.end = starts.begin + 1;
  }
  if (!fixed_positions_.empty()) {
    for (uint32_t start = starts.end; start-- > starts.begin;) {
      if (has_fixed_match(text, start)) scratch.starts.push_back(start);
    }
    return;
  }

  const uint32_t last = limit_for(text, starts.end - 1);
  if (widened_.at_end && !is_end(text, last)) return;
  const size_t words = backward_.words();
  scratch.state.assign(backward_.state_size(), 0);
  scratch.history.resize(std::max(scratch.history.size(), (last - starts.begin + 1) * words));
  uint64_t* state = scratch.state.data();
  for (uint32_t position = last;; --position) {
    const bool may_end = position >= starts.begin + shortest_;
    if (may_end && (!widened_.at_end || is_end(text, position))) backward_.start(state);
    backward_.skip_optional(state, is_start(text, position), is_end(text, position));
    for (size_t word = 0; word < words; ++word)
      scratch.history[(position - starts.begin) * words + word] = state[word];
    if (position < starts.end && backward_.errors_at_finish(state) >= 0) scratch.starts.push_back(position);
    if (position == starts.begin || (!backward_.step(state, text.codes[position - 1]) && !may_end)) return;
  }
}

void PrositeMatcher::match_from(const MatchText& text, uint32_t start, uint32_t history_begin,
                                Scratch& scratch) const {
  scratch.matches.clear();
  if (!fixed_positions_.empty()) {
    scratch.matches.push_back({{start, start + longest_}, 0, false});
  } else if (rules_.all_matches) {
    list_all_ends(text, start, scratch);
  } else {
    scratch.matches.push_back(
        walk(text, start, &scratch.history[(start - history_begin) * backward_.words()]));
  }
}

void PrositeMatcher::list_all_ends(const MatchText& text, uint32_t start, Scratch& scratch) const {
  scratch.state.assign(forward_.state_size(), 0);
  uint64_t* state = scratch.state.data();
  forward_.start(state);
  const uint32_t last = limit_for(text, start);
  for (uint32_t position = start;; ++position) {
    forward_.skip_optional(state, is_start(text, position), is_end(text, position));
    const int errors = forward_.errors_at_finish(state);
    if (errors >= 0 && (!widened_.at_end || is_end(text, position))) {
      scratch.matches.push_back(
          {{start, position}, static_cast<uint16_t>(rules_.mismatches > 0 ? errors : 0), false});
    }
    if (position == last || !forward_.step(state, text.codes[position])) return;
  }
}

// `history` starts with the backward state at `start`.
PatternMatch PrositeMatcher::walk(const MatchText& text, uint32_t start, const uint64_t* history) const {
  const uint32_t last = limit_for(text, start);
  uint32_t position = start;
  uint32_t positions_left = longest_;
  uint32_t unknown = 0;
  for (const PrositeElement& element : widened_.elements) {
    positions_left -= element.most;
    const bool may_vanish =
        (element.or_start && is_start(text, position)) || (element.or_end && is_end(text, position));
    const bool takes_most = rules_.greedy || element.or_start || element.or_end;
    uint32_t chosen = 0;
    for (uint32_t taken = 0;; ++taken) {
      const uint64_t* rest = history + (position + taken - start) * backward_.words();
      if ((taken >= element.least || may_vanish) && Automaton::has(rest, positions_left)) {
        chosen = taken;
        if (!takes_most) break;
      }
      if (taken == element.most || position + taken == last ||
          !holds(element.accepts, text.codes[position + taken]))
        break;
    }
    if (rules_.max_x > 0 && element.names_residues) {
      unknown += static_cast<uint32_t>(
          std::count(text.codes + position, text.codes + position + chosen, protein_code('X')));
    }
    position += chosen;
  }
  return {{start, position}, 0, unknown > rules_.max_x};
}

}  // namespace seqrake
