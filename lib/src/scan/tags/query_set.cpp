#include "scan/tags/query_set.hpp"

#include <bit>
#include <cmath>

#include "base/text.hpp"

namespace seqrake {
namespace {

void check_error_budget(const PatternSet& patterns, uint32_t pattern, const TagOptions& options) {
  const size_t length = patterns.text(pattern).size();
  const size_t open = length - std::min(length, size_t{options.exact_start} + options.exact_end);
  if (options.errors == 0 || options.errors < open) return;
  fail_usage("pattern {}: -{} {} is too large; it must be less than the {} positions that may take an error",
             abbreviate(patterns.names()[pattern]), options.edits ? 'e' : 'm', options.errors, open);
}

}  // namespace

QuerySet::QuerySet(const PatternSet& patterns, const TagOptions& options)
    : alphabet_(patterns.alphabet()), options_(options), matches_(match_table(alphabet_, options.ambiguity)) {
  options_.edits = options.edits && options.errors > 0;
  for (size_t code = 0; code < bits_.size(); ++code)
    bits_[code] = std::min(6.0, -std::log2(frequency(alphabet_, matches_[code])));
  const size_t strands = alphabet_ == Alphabet::dna ? 2 : 1;
  queries_.reserve(strands * patterns.size());
  codes_.resize(strands * patterns.total_length() + 2 * size_t{codes_used_});
  for (uint32_t pattern = 0; pattern < patterns.size(); ++pattern) {
    check_error_budget(patterns, pattern, options_);
    add_pattern(pattern, patterns.text(pattern));
  }

  // The made-up bases keep a few patterns from passing for a composition.
  double weak = 100;
  double strong = 100;
  for (const uint8_t code : std::span(codes_).first(std::min<size_t>(codes_used_, 65536))) {
    weak += code == 1 || code == 8 ? 1 : 0;
    strong += code == 2 || code == 4 ? 1 : 0;
  }
  base_agreement_ = (weak * weak + strong * strong) / (2 * (weak + strong) * (weak + strong));
}

void QuerySet::add_pattern(uint32_t pattern, std::string_view text) {
  const auto length = static_cast<uint32_t>(text.size());
  longest_ = std::max(longest_, length);
  const bool dna = alphabet_ == Alphabet::dna;
  const simd::CodeTable& code_of = code_table(alphabet_);
  Query forward{std::exchange(codes_used_, codes_used_ + length), length, pattern, Strand::none, false, dna};
  uint8_t* codes = codes_.data() + forward.codes_begin;
  unsigned surplus_bases = 0;
  for (uint32_t i = 0; i < length; ++i) {
    const uint8_t code = dna && text[i] == 'I' ? kAnyBase : code_of[protein_code(text[i])];
    surplus_bases |= code & (code - 1U);
    codes[i] = code;
  }
  if (!dna) return queries_.push_back(forward);

  forward.plain = surplus_bases == 0;
  Query backward{
      std::exchange(codes_used_, codes_used_ + length), length, pattern, Strand::none, true, forward.plain};
  const simd::CodeTable& complement = letter_tables().complement;
  for (uint32_t i = 0; i < length; ++i) codes[length + i] = complement[codes[length - 1 - i]];

  const bool merged = options_.merge_palindromes && std::equal(codes, codes + length, codes + length);
  if (!merged) {
    forward.strand = Strand::plus;
    backward.strand = Strand::minus;
  }
  if (includes(options_.strands, Strand::plus)) queries_.push_back(forward);
  // A palindrome's two strands find the same sites, unless they protect different ends.
  const bool redundant = merged && options_.strands == StrandChoice::both && core(forward) == core(backward);
  if (includes(options_.strands, Strand::minus) && !redundant) queries_.push_back(backward);
}

std::vector<Range> QuerySet::split_evenly(const Query& query, Range part, uint32_t count) const {
  const auto weight = [&](uint32_t at) { return bits(codes(query)[at]) + 0.01; };
  double left = 0;
  for (uint32_t at = part.begin; at < part.end; ++at) left += weight(at);
  std::vector<Range> pieces;
  for (uint32_t at = part.begin; count > 0; --count) {
    const uint32_t begin = at;
    const double share = left / count;
    double taken = weight(at++);
    while (at + count <= part.end && (count == 1 || taken + weight(at) / 4 <= share)) taken += weight(at++);
    left -= taken;
    pieces.push_back({begin, at});
  }
  return pieces;
}

Range QuerySet::best_window(const Query& query, Range part, uint32_t length) const {
  if (part.size() <= length) return part;
  const uint8_t* letters = codes(query);
  // A letter that repeats the one two back counts a little less: genomes are full of AAAA and CACA.
  const auto weight = [&](uint32_t at) {
    return bits(letters[at]) * (at < 2 || letters[at] == letters[at - 2] ? 0.99 : 1.0);
  };
  double score = 0;
  double best_score = 0;
  uint32_t best = part.begin;
  for (uint32_t begin = part.begin + 1; begin + length <= part.end; ++begin) {
    score += weight(begin + length - 1) - weight(begin - 1);
    if (score > best_score + 1e-6) std::tie(best_score, best) = std::pair(score, begin);
  }
  return {best, best + length};
}

}  // namespace seqrake
