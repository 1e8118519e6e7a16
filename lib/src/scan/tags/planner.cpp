#include "scan/tags/planner.hpp"

#include <limits>
#include <map>

#include "base/limits.hpp"
#include "scan/tags/aho_corasick.hpp"
#include "scan/tags/shift_or.hpp"

namespace seqrake {
namespace {

constexpr unsigned kNoSeeds = SeedSymbols::kLongestKey + 1;

/// Queries of one length and strand that are degenerate in the same places. They cost about the same in
/// every engine and can take the same seeds, so a million tags or guides are planned in a moment.
struct Shape {
  std::vector<Seed> seeds;
  ShiftOr::Estimate shift_or;
  unsigned shortest_seed;
  double count;
};

struct Shapes {
  std::vector<Shape> list;
  std::vector<uint32_t> of_query;
};

double key_budget(const QuerySet& queries) {
  // Up to a thousand patterns stay within 64 MB, and a million within the limit.
  return std::clamp(40.0 * queries.size(), 1.2e6, 1e7) / std::max(1U, queries.size());
}

Shapes find_shapes(const QuerySet& queries) {
  const Seeder seeder(queries);
  Shapes shapes;
  shapes.of_query.reserve(queries.size());
  std::map<std::tuple<uint32_t, bool, std::string>, uint32_t> known;
  for (uint32_t index = 0; index < queries.size(); ++index) {
    const Query& query = queries[index];
    std::string choices;
    for (uint32_t at = 0; !query.plain && at < query.length; ++at) {
      choices += static_cast<char>(std::popcount(seeder.symbols().allowed[queries.codes(query)[at]]));
    }
    const bool like_last = query.plain && index >= 2 && queries[index - 2].plain &&
                           queries[index - 2].length == query.length &&
                           queries[index - 2].reversed == query.reversed;
    const uint32_t shape = like_last ? shapes.of_query[index - 2]
                                     : known
                                           .try_emplace({query.length, query.reversed, std::move(choices)},
                                                        static_cast<uint32_t>(shapes.list.size()))
                                           .first->second;
    if (shape == shapes.list.size()) {
      Shape added{seeder.choose_seeds(index, key_budget(queries)), ShiftOr::estimate(queries, query),
                  kNoSeeds, 0};
      for (const Seed& seed : added.seeds)
        added.shortest_seed = std::min<unsigned>(added.shortest_seed, seed.length);
      shapes.list.push_back(std::move(added));
    }
    ++shapes.list[shape].count;
    shapes.of_query.push_back(shape);
  }
  return shapes;
}

/// Queries whose seeds are all at least `least_seed` long go to `seeded`; the others to Shift-Or.
struct Split {
  unsigned least_seed = 0;
  EngineChoice seeded = EngineChoice::rabin_karp;
  RabinKarp::Layout layout;
  double nanoseconds = std::numeric_limits<double>::infinity();
  double bytes = 0;
};

std::vector<Split> list_splits(const QuerySet& queries, const Shapes& shapes) {
  const Seeder seeder(queries);
  std::vector<Split> splits;
  KeyCensus census{};
  double keys = 0;
  for (unsigned least_seed = kNoSeeds; least_seed > 0; --least_seed) {
    double rest_nanoseconds = 0;
    double rest_bytes = 0;
    const double keys_before = keys;
    for (const Shape& shape : shapes.list) {
      if (shape.shortest_seed < least_seed) {
        rest_nanoseconds += shape.count * shape.shift_or.nanoseconds;
        rest_bytes += shape.count * static_cast<double>(shape.shift_or.bytes);
      } else if (shape.shortest_seed == least_seed) {
        for (const Seed& seed : shape.seeds) {
          census[seed.length] += shape.count * seeder.key_count(seed);
          keys += shape.count * seeder.key_count(seed);
        }
      }
    }
    if (rest_bytes > 0) rest_nanoseconds += 0.06;  // building the planes
    if (least_seed == kNoSeeds)
      splits.push_back({least_seed, EngineChoice::shift_or, {}, rest_nanoseconds, rest_bytes});
    if (keys == keys_before) continue;
    const RabinKarp::Layout layout = RabinKarp::lay_out(queries, census);
    const AhoCorasick::Estimate automaton = AhoCorasick::estimate(queries, census);
    splits.push_back({least_seed, EngineChoice::rabin_karp, layout, rest_nanoseconds + layout.nanoseconds,
                      rest_bytes + keys * KeyTable::kBytesPerKey});
    splits.push_back({least_seed,
                      EngineChoice::aho_corasick,
                      {},
                      rest_nanoseconds + automaton.nanoseconds,
                      rest_bytes + automaton.bytes});
  }
  return splits;
}

/// The last split of an engine is the one that gives it every query.
const Split& alone(const std::vector<Split>& splits, EngineChoice engine) {
  return *std::find_if(splits.rbegin(), splits.rend(),
                       [&](const Split& split) { return split.seeded == engine; });
}

const Split& choose_split(const std::vector<Split>& splits, const QuerySet& queries) {
  if (const EngineChoice forced = queries.options().engine; forced != EngineChoice::automatic) {
    const Split& split = alone(splits, forced);
    if (split.bytes <= limits::kEngineBytes) return split;
    fail_usage(
        "this engine would need about {:.0f} MiB for these patterns, over its limit of {}; use --engine auto",
        split.bytes / limits::kMebibyte, limits::kEngineBytes / limits::kMebibyte);
  }
  const double room = std::max(40e6, 400.0 * queries.size());
  const auto rank = [&](const Split& split) { return split.nanoseconds * (split.bytes > room ? 2 : 1); };
  return *std::min_element(splits.begin(), splits.end(),
                           [&](const Split& a, const Split& b) { return rank(a) < rank(b); });
}

}  // namespace

EnginePlan plan_engines(const QuerySet& queries) {
  EnginePlan plan;
  if (queries.size() == 0) return plan;
  const Shapes shapes = find_shapes(queries);
  const std::vector<Split> splits = list_splits(queries, shapes);
  const Split& split = choose_split(splits, queries);

  const Seeder seeder(queries);
  std::vector<Seed> seeds;
  seeds.reserve(queries.size());
  plan.seeded_queries.reserve(queries.size());
  std::vector<uint32_t> unseeded;
  for (uint32_t query = 0; query < queries.size(); ++query) {
    const Shape& shape = shapes.list[shapes.of_query[query]];
    const bool seeded = shape.shortest_seed >= split.least_seed;
    (seeded ? plan.seeded_queries : unseeded).push_back(query);
    if (!seeded) continue;
    // In a long query the best windows depend on its letters, not only on its shape.
    const bool own_seeds =
        queries[query].plain && queries[query].length > SeedSymbols::kLongestKey * shape.seeds.size();
    for (const Seed& model : shape.seeds) {
      Seed& seed = seeds.emplace_back(model);
      seed.query = query;
      if (own_seeds && queries.options().errors == 0) {
        seed.offset = queries.best_window(queries[query], {0, queries[query].length}, seed.length).begin;
      }
    }
  }
  if (!unseeded.empty()) plan.engines.push_back(std::make_unique<ShiftOr>(queries, unseeded));
  if (split.seeded == EngineChoice::rabin_karp)
    plan.engines.push_back(std::make_unique<RabinKarp>(queries, seeds, split.layout));
  if (split.seeded == EngineChoice::aho_corasick)
    plan.engines.push_back(std::make_unique<AhoCorasick>(queries, seeds));

  plan.reason = queries.options().engine != EngineChoice::automatic
                    ? "forced by --engine"
                    : fmt::format(
                          "the lowest estimate, {:.2f} ns a residue; alone, shift-or {:.2f}, rabin-karp "
                          "{:.2f}, aho-corasick {:.2f}",
                          split.nanoseconds, alone(splits, EngineChoice::shift_or).nanoseconds,
                          alone(splits, EngineChoice::rabin_karp).nanoseconds,
                          alone(splits, EngineChoice::aho_corasick).nanoseconds);
  return plan;
}

}  // namespace seqrake
