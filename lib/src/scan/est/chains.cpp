#include "scan/est/chains.hpp"

#include <algorithm>
#include <numeric>

namespace seqrake {
namespace {

constexpr int kGaplessDropOff = 10;
constexpr size_t kLookBack = 64;

/// How far a gapless match runs on from `from`, and the mismatches in it.
template <int kStep>
std::pair<int, int> extend(Bases tag, const Genome& genome, int64_t diagonal, int from) {
  const auto first =
      static_cast<int>(std::clamp<int64_t>(genome.bounds().begin - diagonal, 0, std::ssize(tag)));
  const auto end = static_cast<int>(std::clamp<int64_t>(genome.bounds().end - diagonal, 0, std::ssize(tag)));
  const int room = kStep > 0 ? end - from : from + 1 - first;
  // The score, the run's shortness and its mismatches are one number, so that the best is a plain max.
  constexpr int64_t kPoint = int64_t{1} << 42;
  constexpr int64_t kBase = int64_t{1} << 21;
  static constexpr auto kChanges = [] {
    std::array<std::array<int64_t, 8>, kUnknownBase + 1> changes{};
    for (size_t base = 0; base < changes.size(); ++base) {
      for (size_t text = 0; text <= kNoBase; ++text)
        changes[base][text] = (base == kUnknownBase ? 0 : base == text ? kPoint : 1 - 3 * kPoint) - kBase;
    }
    return changes;
  }();
  const int64_t start = kPoint - kBase;
  int64_t best = start;
  int64_t below_best = 0;
  int64_t state = start;
  for (int64_t at = from, stop = from + kStep * std::max(room, 0);
       at != stop && below_best < kGaplessDropOff * kPoint; at += kStep) {
    state += kChanges[tag[static_cast<size_t>(at)]][genome.inside(diagonal + at)];
    best = std::max(best, state);
    below_best = best - state;
  }
  return {static_cast<int>((start - best % kPoint / kBase * kBase) / kBase), static_cast<int>(best % kBase)};
}

using Place = std::pair<int64_t, int>;  // a diagonal and a tag position

// A tag with a repeat in it meets thousands of unrelated copies, each at a seed or two.
void keep_best_supported(std::vector<Place>& places) {
  constexpr size_t kMostWeakLoci = 24;
  constexpr int64_t kLocusWidth = 500;
  if (places.size() <= kMostWeakLoci) return;
  // Lone anchors are most of the loci, and only a few can be kept, so they need no sorting.
  std::vector<std::span<const Place>> loci;
  std::array<size_t, kMostWeakLoci> lone{};
  size_t lone_count = 0;
  for (size_t first = 0, end = 1; first < places.size(); first = end++) {
    while (end < places.size() && places[end].first - places[end - 1].first < kLocusWidth) ++end;
    if (end - first > 1) {
      loci.emplace_back(&places[first], end - first);
    } else if (lone_count < lone.size()) {
      lone[lone_count++] = first;
    }
  }
  std::stable_sort(loci.begin(), loci.end(), [](auto a, auto b) { return a.size() > b.size(); });
  for (size_t i = 0; i < lone_count; ++i) loci.emplace_back(&places[lone[i]], 1);
  std::vector<Place> kept;
  kept.reserve(places.size());
  // Where no locus stands out, as in a gene family, all are as good as the best.
  const size_t sure_support = loci[0].size() <= 4 ? 3 : 10;
  size_t weak = 0;
  for (const std::span<const Place> locus : loci) {
    if (locus.size() < sure_support && ++weak > kMostWeakLoci) break;
    kept.insert(kept.end(), locus.begin(), locus.end());
  }
  places.swap(kept);
}

/// Anchors come in the order of the text, so only those within a tag's length of each other need sorting.
std::vector<Place> by_diagonal(std::span<const Anchor> anchors, size_t tag_length) {
  std::vector<Place> places(anchors.size());
  Place* unsorted = places.data();
  for (size_t i = 0; i < anchors.size(); ++i) {
    places[i] = {int64_t{anchors[i].text_position} - anchors[i].tag_position, anchors[i].tag_position};
    if (i + 1 < anchors.size() && anchors[i + 1].text_position - anchors[i].text_position <= tag_length)
      continue;
    Place* end = places.data() + i + 1;
    if (!std::is_sorted(unsorted, end)) std::sort(unsorted, end);
    unsorted = end;
  }
  return places;
}

std::vector<Stretch> extend_anchors(Bases tag, const Genome& genome, std::span<const Anchor> anchors) {
  std::vector<Place> places = by_diagonal(anchors, tag.size());
  keep_best_supported(places);
  for (const auto& [diagonal, at] : places) {
    genome.prefetch(diagonal + at - 16);
    genome.prefetch(diagonal + at + 32);
  }
  std::vector<Stretch> stretches;
  stretches.reserve(places.size());
  for (const auto& [diagonal, at] : places) {
    if (!stretches.empty() && stretches.back().diagonal == diagonal && at < stretches.back().end) continue;
    const auto [left, left_mismatches] = extend<-1>(tag, genome, diagonal, at - 1);
    const auto [right, right_mismatches] = extend<1>(tag, genome, diagonal, at);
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

Chains find_chains(Bases tag, const Genome& genome, std::span<const Anchor> anchors, uint32_t max_intron) {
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
  std::sort(best_first.begin(), best_first.end(),
            [&](size_t a, size_t b) { return std::pair(scores[b], a) < std::pair(scores[a], b); });
  std::vector<bool> used(stretches.size());
  Chains chains;
  chains.stretches.reserve(stretches.size());
  chains.best_first.reserve(stretches.size());
  for (size_t at : best_first) {
    if (used[at]) continue;
    Stretch* begin = chains.stretches.data() + chains.stretches.size();
    size_t size = 0;
    for (; at != none && !used[at]; at = previous[at], ++size) {
      used[at] = true;
      chains.stretches.push_back(stretches[at]);
    }
    std::reverse(begin, begin + size);
    chains.best_first.emplace_back(begin, size);
  }
  return chains;
}

}  // namespace seqrake
