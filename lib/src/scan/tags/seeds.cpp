#include "scan/tags/seeds.hpp"

#include <cmath>

#include "scan/tags/engine.hpp"

namespace seqrake {
namespace {

// Bounds what degenerate letters add to a table: twenty N's get a short seed, and verification does the rest.
constexpr double kMostSpellings = 64;
constexpr unsigned kLongestLooseSeed = 16;
// Building a key takes about 40 ns, spread over a text of some 100 million residues.
constexpr double kNanosecondsPerKey = 4e-7;

}  // namespace

SeedSymbols::SeedSymbols(const QuerySet& queries)
    : bits(queries.alphabet() == Alphabet::dna ? 2 : 5),
      longest(queries.alphabet() == Alphabet::dna ? kLongestKey : 12) {
  const MatchTable matches = match_table(queries.alphabet(), TextAmbiguity::strict);
  for (uint8_t code = 1; code <= 26; ++code) {
    of_text[code] =
        queries.alphabet() == Alphabet::protein ? code : static_cast<uint8_t>(std::countr_zero(code) & 3);
  }
  if (queries.alphabet() == Alphabet::protein) {
    for (const char letter : {'D', 'N'}) of_text[protein_code(letter)] = protein_code('B');
    for (const char letter : {'E', 'Q'}) of_text[protein_code(letter)] = protein_code('Z');
  }
  for (size_t pattern = 0; pattern < matches.size(); ++pattern) {
    for (uint8_t text = 0; text < 32; ++text) {
      if (holds(matches[pattern], text)) allowed[pattern] |= 1U << of_text[text];
    }
  }
}

uint64_t Seeder::plain_key(const uint8_t* codes, unsigned length) {
  uint64_t key = 0;
  for (unsigned at = 0; at < length; at += 8) {
    // Codes 1, 2, 4, 8 become 0 to 3; then eight bytes fold into 16 bits.
    const uint64_t word = load_word(codes + at);
    uint64_t bases = (((word >> 1) | (word >> 3)) & 0x0101010101010101) |
                     (((word >> 1) | (word >> 2)) & 0x0202020202020202);
    bases = (bases | bases >> 6) & 0x000F000F000F000F;
    bases = (bases | bases >> 12) & 0x000000FF000000FF;
    key |= ((bases | bases >> 24) & 0xFFFF) << (2 * at);
  }
  return key & ((uint64_t{1} << (2 * length)) - 1);
}

double Seeder::key_count(const Seed& seed) const {
  const Query& query = queries_[seed.query];
  if (query.plain && seed.errors == 0) return 1;
  std::array<double, 4> with_errors = {1, 0, 0, 0};
  for (uint32_t at = seed.offset; at < seed.window().end; ++at) {
    const int allowed = std::popcount(symbols_.allowed[queries_.codes(query)[at]]);
    const int others = !loose_part(query).contains(at) ? 0
                       : queries_.options().edits      ? 2 * (4 - allowed) + 3
                                                       : 4 - allowed;
    for (size_t m = seed.errors + 1U; m-- > 0;) {
      with_errors[m] = with_errors[m] * allowed + (m > 0 ? with_errors[m - 1] * others : 0);
    }
  }
  return with_errors[0] + with_errors[1] + with_errors[2] + with_errors[3];
}

double Seeder::key_rate(unsigned length) const {
  if (queries_.alphabet() == Alphabet::protein) return std::pow(13.0, -1.0 * length) + 1e-8;
  // The second term is the share of repeats, fitted to tags drawn from human DNA.
  return std::pow(queries_.base_agreement(), length) + 4.5e-6 * std::exp2(length / -5.4);
}

Seed Seeder::shortened(const Seed& seed, unsigned length) const {
  if (seed.length <= length) return seed;
  return {seed.query, queries_.best_window(queries_[seed.query], seed.window(), length).begin,
          static_cast<uint8_t>(length), seed.errors};
}

// The shortest of the most telling windows that do not spell out too many keys.
Seed Seeder::best_seed(uint32_t query_index, Range piece, unsigned errors, double most_spellings) const {
  const Query& query = queries_[query_index];
  const unsigned longest = errors > 0 ? kLongestLooseSeed : symbols_.longest;
  const auto seed_at = [&](Range window) {
    return Seed{query_index, window.begin, static_cast<uint8_t>(window.size()), static_cast<uint8_t>(errors)};
  };
  if (query.plain) return seed_at(queries_.best_window(query, piece, longest));

  const uint8_t* codes = queries_.codes(query);
  Range best{piece.begin, piece.begin + 1};
  double best_bits = 0;
  for (uint32_t begin = piece.begin; begin < piece.end; ++begin) {
    if (queries_.bits(codes[begin]) < 0.01) continue;
    double bits = 0;
    double spellings = 1;
    for (uint32_t end = begin + 1; end <= std::min(piece.end, begin + longest); ++end) {
      spellings *= std::popcount(symbols_.allowed[codes[end - 1]]);
      if (spellings > most_spellings) break;
      bits += queries_.bits(codes[end - 1]);
      if (bits > best_bits + 0.01) std::tie(best_bits, best) = std::pair(bits, Range{begin, end});
    }
  }
  return seed_at(best);
}

// Pigeonhole: if piece i may have m[i] errors and the (m[i] + 1) sum to K + 1, some piece is within its own.
std::vector<Seed> Seeder::choose_seeds(uint32_t query_index, double key_budget) const {
  const Query& query = queries_[query_index];
  const uint32_t errors = queries_.options().errors;
  const double spellings = std::clamp(key_budget / (errors + 1), 4.0, kMostSpellings);
  std::vector<Seed> best;
  double best_cost = 0;
  const auto consider = [&](const std::vector<Seed>& seeds) {
    double cost = 0;
    double keys = 0;
    for (const Seed& seed : seeds) {
      const double count = key_count(seed);
      keys += count;
      cost += count * (key_rate(seed.length) * verify_nanoseconds(queries_) + kNanosecondsPerKey);
    }
    if (best.empty() || (cost < best_cost && keys <= key_budget))
      std::tie(best, best_cost) = std::pair(seeds, cost);
  };

  const uint32_t most_spelled = queries_.alphabet() == Alphabet::protein ? 0
                                : queries_.options().edits               ? 1
                                                                         : 3;
  for (uint32_t level = 0; level <= std::min(errors, most_spelled); ++level) {
    const uint32_t count = errors / (level + 1) + 1;
    const uint32_t spare = errors + 1 - count;
    std::vector<Seed> seeds;
    for (const Range piece : queries_.split_evenly(query, {0, query.length}, count)) {
      seeds.push_back(
          best_seed(query_index, piece, spare / count + (seeds.size() < spare % count ? 1 : 0), spellings));
    }
    consider(seeds);
  }
  const Range core = queries_.core(query);
  for (const Range flank : {Range{0, core.begin}, Range{core.end, query.length}}) {
    if (flank.size() > 0) consider({best_seed(query_index, flank, 0, spellings)});
  }
  return best;
}

}  // namespace seqrake
