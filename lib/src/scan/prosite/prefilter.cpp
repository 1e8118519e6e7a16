#include "scan/prosite/prefilter.hpp"

#include <bit>
#include <cmath>
#include <map>

namespace seqrake {
namespace {

// Planes beyond this cost more to build and to keep in cache than they save.
constexpr size_t kMostPlanes = 256;
constexpr int kMostDistance = 60;
constexpr uint32_t kMostSpread = 8;
constexpr size_t kMostRows = 20;
constexpr CodeSet kStandIns = protein_bit('B') | protein_bit('Z') | protein_bit('X');

/// A position that every match has, between `least` and `most` residues from the match's start.
struct Position {
  CodeSet accepts;
  int least;
  int most;
};

std::vector<Position> telling_positions(const PrositePattern& pattern, Alphabet alphabet) {
  std::vector<Position> positions;
  int least = 0;
  int most = 0;
  for (const PrositeElement& element : pattern.elements) {
    const int copies =
        frequency(alphabet, element.accepts) < 0.97 ? static_cast<int>(std::min(element.shortest(), 16U)) : 0;
    for (int copy = 0; copy < copies && positions.size() < 256; ++copy)
      positions.push_back({element.accepts, least + copy, most + copy});
    least += static_cast<int>(element.shortest());
    most += static_cast<int>(element.most);
  }
  return positions;
}

/// The classes that get a plane. Any other class borrows the narrowest plane that covers it.
class PlaneChoice {
 public:
  PlaneChoice(const std::vector<std::vector<Position>>& patterns, Alphabet alphabet) : alphabet_(alphabet) {
    // A class matters as much as it supplies of its pattern's selectivity, and most to weak patterns.
    std::map<CodeSet, double> worth;
    for (const std::vector<Position>& positions : patterns) {
      double total = 0;
      for (const Position& position : positions) total += bits(position.accepts);
      for (const Position& position : positions)
        worth[position.accepts] += bits(position.accepts) / (total * total * total);
    }
    for (const auto& [set, value] : worth) planes_.push_back(set);
    const auto rank = [&](CodeSet set) {
      return std::pair(std::popcount(set & ~kStandIns) <= 1, worth[set]);
    };
    std::stable_sort(planes_.begin(), planes_.end(), [&](CodeSet a, CodeSet b) { return rank(a) > rank(b); });
    planes_.resize(std::min(planes_.size(), kMostPlanes));
  }

  CodeSet cover(CodeSet wanted) const {
    CodeSet best = ~CodeSet{0};
    for (const CodeSet plane : planes_) {
      if (plane == wanted) return plane;
      if ((wanted & ~plane) == 0 && frequency(alphabet_, plane) < frequency(alphabet_, best)) best = plane;
    }
    return best;
  }
  double bits(CodeSet set, uint32_t spread = 0) const {
    return -std::log2(std::min(1.0, frequency(alphabet_, set) * (spread + 1)));
  }

 private:
  Alphabet alphabet_;
  std::vector<CodeSet> planes_;
};

struct AnchoredProbe {
  RowProbe probe;
  PrositePrefilter::Lead lead{0, 0};
  double nanoseconds = 1e9;
};

/// Positions across a range from the anchor are not at one distance from it, so their rows get a spread.
AnchoredProbe probe_around(const Position& anchor, const std::vector<Position>& positions,
                           const PlaneChoice& planes, Alphabet alphabet, uint32_t mismatches) {
  std::vector<std::pair<double, RowProbe::Row>> ranked;
  for (const Position& position : positions) {
    const int nearest = std::min(position.least - anchor.least, position.most - anchor.most);
    const auto spread =
        static_cast<uint32_t>(std::max(position.least - anchor.least, position.most - anchor.most) - nearest);
    const double bits = planes.bits(position.accepts, spread);
    if (std::abs(nearest) + static_cast<int>(spread) > kMostDistance || spread > kMostSpread || bits < 0.05)
      continue;
    ranked.push_back(
        {bits / (spread + 1), {position.accepts, static_cast<uint32_t>(nearest + kMostDistance), spread}});
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  ranked.resize(std::min(ranked.size(), kMostRows + 2 * size_t{mismatches}));

  AnchoredProbe anchored;
  anchored.probe.errors = static_cast<uint8_t>(mismatches);
  for (const auto& [value, row] : ranked) anchored.probe.rows.push_back(row);
  const ProbeCost cost = tune_probe(anchored.probe, alphabet);
  anchored.nanoseconds = cost.nanoseconds + cost.pass_rate * (100 + 3 * (anchor.most - anchor.least));
  uint32_t first = kMostDistance;
  for (const RowProbe::Row& row : anchored.probe.rows) first = std::min(first, row.offset);
  for (RowProbe::Row& row : anchored.probe.rows) row.offset -= first;
  const int back = kMostDistance - static_cast<int>(first);
  anchored.lead = {anchor.least - back, anchor.most - back};
  return anchored;
}

}  // namespace

PrositePrefilter::PrositePrefilter(const std::vector<PrositeMatcher>& matchers, Alphabet alphabet,
                                   uint32_t mismatches) {
  std::vector<std::vector<Position>> patterns;
  patterns.reserve(matchers.size());
  for (const PrositeMatcher& matcher : matchers)
    patterns.push_back(telling_positions(matcher.widened(), alphabet));
  const PlaneChoice planes(patterns, alphabet);

  for (std::vector<Position>& positions : patterns) {
    if (mismatches > simd::kMostMismatches) positions.clear();  // a probe with no rows passes everything
    for (Position& position : positions) position.accepts = planes.cover(position.accepts);
    AnchoredProbe best;
    const Position* tried = nullptr;
    for (const Position& anchor : positions) {
      if (tried != nullptr && anchor.most - anchor.least == tried->most - tried->least &&
          anchor.least - tried->least < 30)
        continue;
      tried = &anchor;
      AnchoredProbe candidate = probe_around(anchor, positions, planes, alphabet, mismatches);
      if (candidate.nanoseconds < best.nanoseconds) best = std::move(candidate);
    }
    filter.add(best.probe);
    leads.push_back(best.lead);
  }
  filter.seal();
}

}  // namespace seqrake
