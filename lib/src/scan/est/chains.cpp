#include "scan/est/chains.hpp"

#include <algorithm>
#include <numeric>

namespace seqrake {
namespace {

constexpr int kGaplessDropOff = 10;
constexpr size_t kLookBack = 64;

/// How far a gapless match runs on from `from`, and the mismatches in it.
std::pair<int, int> extend(Bases tag, const Genome& genome, int64_t diagonal, int from, int step) {
  const auto first =
      static_cast<int>(std::clamp<int64_t>(genome.bounds().begin - diagonal, 0, std::ssize(tag)));
  const auto end = static_cast<int>(std::clamp<int64_t>(genome.bounds().end - diagonal, 0, std::ssize(tag)));
  const int room = step > 0 ? end - from : from + 1 - first;
  // The score, then the shortness of the run, then its mismatches: one number, so that the best is a plain
  // max.
  constexpr int64_t kPoint = int64_t{1} << 42;
  constexpr int64_t kBase = int64_t{1} << 21;
  const int64_t start = kPoint - kBase;
  int64_t state = start;
  int64_t best = start;
  for (int taken = 0, at = from; taken < room && state > best - kGaplessDropOff * kPoint;
       ++taken, at += step) {
    const uint8_t base = tag[static_cast<size_t>(at)];
    const int64_t change = base == genome.inside(diagonal + at) ? kPoint : 1 - 3 * kPoint;
    state += (base == kUnknownBase ? 0 : change) - kBase;
    best = std::max(best, state);
  }
  return {static_cast<int>((start - best % kPoint / kBase * kBase) / kBase), static_cast<int>(best % kBase)};
}

using Place = std::pair<int64_t, int>;  // a diagonal and a tag position

// A tag with a repeat in it meets thousands of unrelated copies, each at a seed or two.
void keep_best_supported(std::vector<Place>& places) {
  constexpr size_t kMostWeakLoci = 24;
  constexpr int64_t kLocusWidth = 500;
  std::vector<std::span<const Place>> loci;
  for (size_t first = 0, end = 1; first < places.size(); first = end++) {
    while (end < places.size() && places[end].first - places[end - 1].first < kLocusWidth) ++end;
    loci.emplace_back(&places[first], end - first);
  }
  if (loci.size() <= kMostWeakLoci) return;
  // Lone anchors are most of the loci, and only a few can be kept, so they need no sorting.
  const auto lone =
      std::stable_partition(loci.begin(), loci.end(), [](auto locus) { return locus.size() > 1; });
  std::stable_sort(loci.begin(), lone, [](auto a, auto b) { return a.size() > b.size(); });
  std::vector<Place> kept;
  // Where no locus stands out, as in a gene family, all are as good as the best.
  const size_t sure_support = loci[0].size() <= 4 ? 3 : 10;
  size_t weak = 0;
  for (const std::span<const Place> locus : loci) {
    if (locus.size() < sure_support && ++weak > kMostWeakLoci) break;
    kept.insert(kept.end(), locus.begin(), locus.end());
  }
  places.swap(kept);
}

std::vector<Stretch> extend_anchors(Bases tag, const Genome& genome, std::span<const Anchor> anchors) {
  std::vector<Place> places;
  for (const Anchor& anchor : anchors)
    places.emplace_back(int64_t{anchor.text_position} - anchor.tag_position, anchor.tag_position);
  std::sort(places.begin(), places.end());
  keep_best_supported(places);
  std::vector<Stretch> stretches;
  for (const auto& [diagonal, at] : places) {
    if (!stretches.empty() && stretches.back().diagonal == diagonal && at < stretches.back().end) continue;
    const auto [left, left_mismatches] = extend(tag, genome, diagonal, at - 1, -1);
    const auto [right, right_mismatches] = extend(tag, genome, diagonal, at, 1);
    if (left + right >= int{TagIndex::kSeed})
      stretches.push_back({diagonal, at - left, at + right, left_mismatches + right_mismatches});
  }
  std::sort(stretches.begin(), stretches.end(), [](const Stretch& a, const Stretch& b) {
    return std::pair(a.diagonal + a.begin, a.begin) < std::pair(b.diagonal + b.begin, b.begin);
  });
  return stretches;
}

/// What `next` adds to a chain that ends in `last`; not above 0 if it cannot follow.
int link_gain(const Stretch& last, const Stretch& next, uint32_t max_intron) {
  const int64_t shift = next.diagonal - last.diagonal;
  if (next.begin <= last.begin || next.end <= last.end || shift < -100 || next.end + shift <= last.end)
    return 0;
  if (shift >= kShortestIntron && shift > max_intron) return 0;
  const int overlap = std::max(0, last.end - next.begin - static_cast<int>(std::min<int64_t>(shift, 0)));
  const int unaligned = std::max(0, next.begin - last.end);
  const int cost = shift >= kShortestIntron
                       ? 2 + static_cast<int>(std::bit_width(static_cast<uint64_t>(shift)))
                       : 2 + static_cast<int>(std::abs(shift)) / 2;
  return next.score() * (next.size() - overlap) / next.size() - cost - unaligned / 8;
}

}  // namespace

std::vector<Chain> find_chains(Bases tag, const Genome& genome, std::span<const Anchor> anchors,
                               uint32_t max_intron) {
  const std::vector<Stretch> stretches = extend_anchors(tag, genome, anchors);
  const size_t none = stretches.size();
  std::vector<int> scores(stretches.size());
  std::vector<size_t> previous(stretches.size(), none);
  for (size_t next = 0; next < stretches.size(); ++next) {
    scores[next] = stretches[next].score();
    for (size_t last = next; last-- > next - std::min(next, kLookBack);) {
      if (stretches[next].diagonal - stretches[last].diagonal > int64_t{max_intron} + 2 * std::ssize(tag))
        break;
      const int gain = link_gain(stretches[last], stretches[next], max_intron);
      if (gain > 0 && scores[last] + gain > scores[next])
        std::tie(scores[next], previous[next]) = std::pair(scores[last] + gain, last);
    }
  }

  std::vector<size_t> best_first(stretches.size());
  std::iota(best_first.begin(), best_first.end(), 0);
  std::stable_sort(best_first.begin(), best_first.end(),
                   [&](size_t a, size_t b) { return scores[a] > scores[b]; });
  std::vector<bool> used(stretches.size());
  std::vector<Chain> chains;
  for (size_t at : best_first) {
    if (used[at]) continue;
    Chain& chain = chains.emplace_back();
    for (; at != none && !used[at]; at = previous[at]) {
      used[at] = true;
      chain.push_back(stretches[at]);
    }
    std::reverse(chain.begin(), chain.end());
  }
  return chains;
}

}  // namespace seqrake
