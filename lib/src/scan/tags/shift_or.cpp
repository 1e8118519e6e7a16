#include "scan/tags/shift_or.hpp"

#include <limits>

namespace seqrake {
namespace {

constexpr uint32_t kLongestWindow = 64;
constexpr uint32_t kLongestFlank = 24;

struct PlacedProbe {
  RowProbe probe;
  int32_t offset;
};

struct Plan {
  std::vector<PlacedProbe> probes;
  double nanoseconds = 0;
};

/// Rarest first, and each letter in turn, so that a run of one letter in the text dies early.
void order_by_selectivity(const QuerySet& queries, const uint8_t* codes, std::vector<uint32_t>& positions) {
  std::erase_if(positions, [&](uint32_t at) { return queries.bits(codes[at]) < 0.01; });
  std::array<int, 32> seen{};
  std::vector<std::pair<double, uint32_t>> ranked;
  ranked.reserve(positions.size());
  for (const uint32_t at : positions)
    ranked.emplace_back(0.01 * seen[codes[at]]++ - queries.bits(codes[at]), at);
  std::sort(ranked.begin(), ranked.end());
  for (size_t i = 0; i < ranked.size(); ++i) positions[i] = ranked[i].second;
}

PlacedProbe probe_for_piece(const QuerySet& queries, const Query& query, Range piece, uint32_t errors) {
  const uint8_t* codes = queries.codes(query);
  const Range core = queries.core(query);
  const Range window = queries.best_window(query, piece, kLongestWindow);
  const Range reach = widen(window, kLongestFlank, kLongestFlank, query.length);
  Range left{std::min(reach.begin, core.begin), core.begin};
  Range right{core.end, std::max(reach.end, core.end)};

  PlacedProbe placed{};
  placed.probe.errors = static_cast<uint8_t>(errors);
  const bool edits = queries.options().edits;
  if (edits) {
    // Edits shift what lies beyond them, so only a flank that touches the window stays in place.
    if (window.begin != core.begin) left = {};
    if (window.end != core.end) right = {};
    const bool from_right = right.size() > left.size();
    (from_right ? left : right) = {};
    if (errors > 0) placed.probe.edit_step = from_right ? -1 : 1;
  }

  std::vector<uint32_t> exact;
  std::vector<uint32_t> loose;
  for (const Range flank : {left, right}) {
    for (uint32_t at = flank.begin; at < flank.end; ++at) exact.push_back(at);
  }
  for (uint32_t at = window.begin; at < window.end; ++at) loose.push_back(at);
  order_by_selectivity(queries, codes, exact);
  exact.resize(std::min<size_t>(exact.size(), 8));
  if (placed.probe.edit_step == 0) order_by_selectivity(queries, codes, loose);
  if (placed.probe.edit_step < 0) std::reverse(loose.begin(), loose.end());

  placed.offset = static_cast<int32_t>(left.size() > 0 ? left.begin : window.begin) -
                  static_cast<int32_t>(edits ? errors : 0);
  placed.probe.exact = static_cast<uint16_t>(exact.size());
  exact.insert(exact.end(), loose.begin(), loose.end());
  for (const uint32_t at : exact) {
    placed.probe.rows.push_back(
        {queries.matches()[codes[at]], static_cast<uint32_t>(static_cast<int32_t>(at) - placed.offset), 0});
  }
  return placed;
}

// Of n pieces one has at most K / n errors. Fewer levels run faster but let more through: take the cheapest.
Plan plan_query(const QuerySet& queries, const Query& query) {
  const uint32_t errors = queries.options().errors;
  const uint32_t most_levels =
      std::min(errors, queries.options().edits ? simd::kMostEdits : simd::kMostMismatches);
  Plan best{{}, std::numeric_limits<double>::infinity()};
  for (uint32_t level = 0; level <= most_levels; ++level) {
    const uint32_t pieces = errors / (level + 1) + 1;
    if (errors / pieces != level) continue;
    Plan plan;
    for (const Range piece : queries.split_evenly(query, queries.core(query), pieces)) {
      plan.probes.push_back(probe_for_piece(queries, query, piece, level));
      const ProbeCost cost = tune_probe(plan.probes.back().probe, queries.alphabet());
      // Real genomes let about twice as much through as random text does.
      plan.nanoseconds += cost.nanoseconds + 2 * cost.pass_rate * (verify_nanoseconds(queries) + 10);
    }
    if (plan.nanoseconds < best.nanoseconds) best = std::move(plan);
  }
  return best;
}

}  // namespace

ShiftOr::Estimate ShiftOr::estimate(const QuerySet& queries, const Query& query) {
  const Plan plan = plan_query(queries, query);
  size_t bytes = 0;
  for (const PlacedProbe& placed : plan.probes) {
    bytes += sizeof(Target) + sizeof(simd::RowProgram) + placed.probe.rows.size() * sizeof(simd::PlaneRow);
  }
  return {plan.nanoseconds, bytes};
}

ShiftOr::ShiftOr(const QuerySet& queries, const std::vector<uint32_t>& members)
    : query_count_(members.size()) {
  for (const uint32_t query : members) {
    for (const PlacedProbe& placed : plan_query(queries, queries[query]).probes) {
      filter_.add(placed.probe);
      targets_.push_back({query, placed.offset});
      least_offset_ = std::min(least_offset_, int64_t{placed.offset} - queries.drift());
      most_offset_ = std::max(most_offset_, int64_t{placed.offset} + queries.drift());
    }
  }
  filter_.seal();
}

void ShiftOr::scan(Range starts, EngineScratch& scratch, Verifier& verifier) const {
  const int64_t begin = std::max(starts.begin + least_offset_, -int64_t{RowProbe::kMostOffset});
  const int64_t end = std::min<int64_t>(starts.end + most_offset_, verifier.text_size() + 1);
  filter_.scan(verifier.codes(), begin, end, scratch.rows,
               [&](uint32_t probe, int64_t strip, std::span<uint16_t> passed) {
                 const Target target = targets_[probe];
                 for (const uint16_t at : passed) verifier.check(target.query, strip + at - target.offset);
               });
}

std::string ShiftOr::describe() const {
  return fmt::format("shift-or ({} queries, {} probes)", query_count_, targets_.size());
}

}  // namespace seqrake
