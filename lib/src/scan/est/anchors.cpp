#include "scan/est/anchors.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

namespace seqrake {
namespace {

constexpr uint16_t kMostOccurrences = 12;
constexpr uint16_t kMostRescuedOccurrences = 500;
// A copy is probed at only one of each kTextStep tag positions, so each such class gets its own seeds.
constexpr size_t kRescuedPerClass = 3;
constexpr uint32_t kProbesPerTask = 16384;

void sort_by_query(std::vector<Anchor>& anchors, size_t queries) {
  if (8 * anchors.size() < queries) {
    return std::stable_sort(anchors.begin(), anchors.end(),
                            [](const Anchor& a, const Anchor& b) { return a.query < b.query; });
  }
  std::vector<size_t> next(queries + 1);
  for (const Anchor& anchor : anchors) ++next[anchor.query + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Anchor> sorted(anchors.size());
  for (const Anchor& anchor : anchors) sorted[next[anchor.query]++] = anchor;
  anchors.swap(sorted);
}

}  // namespace

void AnchorFinder::pack(EncodedBlock& text, Range range) {
  constexpr uint32_t kPiece = 1U << 16;
  auto* packed = reinterpret_cast<uint8_t*>(packed_.room_for(range.size() / 4 + 1));
  for (uint32_t at = range.begin; at < range.end; at += kPiece) {
    const Range piece{at, std::min(range.end, at + kPiece)};
    text.encode(piece, codes_);
    simd::kernels().pack_bases(codes_.codes(), piece.size(), packed + (at - range.begin) / 4);
  }
}

std::vector<AnchorFinder::SeedMatch> AnchorFinder::match_seeds(uint32_t first, uint32_t count) const {
  const KeyTable& seeds = index_.seeds();
  const auto* packed = reinterpret_cast<const uint8_t*>(packed_.data());
  std::vector<uint32_t> survivors(count);
  survivors.resize(simd::kernels().probe_every(packed, seeds.filter(), first * TagIndex::kTextStep, count,
                                               TagIndex::kTextStep, survivors.data()));
  std::vector<SeedMatch> matches;
  seeds.look_up(
      packed, survivors, [&](uint32_t position, uint64_t window, std::span<const KeyTable::Entry> bucket) {
        const uint64_t key = window & base_mask(TagIndex::kSeed);
        const auto entry = std::find_if(bucket.begin(), bucket.end(),
                                        [&](const KeyTable::Entry& other) { return other.key == key; });
        if (entry != bucket.end())
          matches.push_back({static_cast<uint32_t>(&*entry - seeds.entries().data()), position});
      });
  return matches;
}

template <typename Visit>
void AnchorFinder::for_each_entry_like(uint32_t first, Visit&& visit) const {
  const std::span<const KeyTable::Entry> entries = index_.seeds().entries();
  const uint64_t key = entries[first].key;
  for (uint32_t number = first;
       number < entries.size() && index_.seeds().share_bucket(entries[number].key, key); ++number) {
    if (entries[number].key == key) visit(entries[number]);
  }
}

// Without this, a gene in a hundred copies would lose every seed.
AnchorFinder::Rescued AnchorFinder::choose_rescued(const std::vector<uint32_t>& common_entries) const {
  std::vector<uint32_t> rarest_first = common_entries;
  std::stable_sort(rarest_first.begin(), rarest_first.end(),
                   [&](uint32_t a, uint32_t b) { return occurrences_[a] < occurrences_[b]; });
  Rescued rescued;

  std::vector<uint8_t> taken(common_entries.empty() ? 0 : index_.tags().size() * TagIndex::kTextStep);
  for (const uint32_t first : rarest_first) {
    if (occurrences_[first] > kMostRescuedOccurrences) break;
    for_each_entry_like(first, [&](const KeyTable::Entry& entry) {
      uint8_t& count = taken[size_t{entry.query} * TagIndex::kTextStep + entry.offset % TagIndex::kTextStep];
      if (count == kRescuedPerClass) return;
      ++count;
      rescued[first].push_back(&entry);
    });
  }

  return rescued;
}

std::vector<Anchor> AnchorFinder::find(EncodedBlock& text, const Segment& segment, ScanCounts& counts) {
  if (segment.text.size() < TagIndex::kSeed) return {};
  pack(text, segment.text);
  const uint32_t probes = (segment.text.size() - TagIndex::kSeed) / TagIndex::kTextStep + 1;
  std::vector<std::vector<SeedMatch>> matches((probes + kProbesPerTask - 1) / kProbesPerTask);
  tbb::parallel_for(size_t{0}, matches.size(), [&](size_t task) {
    const auto first = static_cast<uint32_t>(task * kProbesPerTask);
    matches[task] = match_seeds(first, std::min(kProbesPerTask, probes - first));
  });
  // Each visit misses the cache, so `table` is fetched ahead.
  const auto for_each_match = [&](const auto* table, auto&& visit) {
    for (const std::vector<SeedMatch>& part : matches) {
      for (size_t i = 0; i < part.size(); ++i) {
        __builtin_prefetch(table + part[std::min(i + 16, part.size() - 1)].entry);
        visit(part[i]);
      }
    }
  };

  std::vector<uint32_t> common_entries;
  for_each_match(occurrences_.data(), [&](const SeedMatch& match) {
    uint16_t& count = occurrences_[match.entry];
    if (count <= kMostRescuedOccurrences && ++count == kMostOccurrences + 1)
      common_entries.push_back(match.entry);
  });
  counts.capped_seeds += common_entries.size();
  const Rescued rescued = choose_rescued(common_entries);

  std::vector<bool> dropped(common_entries.empty() ? 0 : occurrences_.size());
  std::vector<bool> common = dropped;
  for (const uint32_t entry : common_entries) (rescued.contains(entry) ? common : dropped)[entry] = true;
  for (size_t task = 0; !common_entries.empty() && task < matches.size(); ++task) {
    std::erase_if(matches[task], [&](const SeedMatch& match) { return dropped[match.entry]; });
  }
  std::vector<Anchor> anchors;
  for_each_match(index_.seeds().entries().data(), [&](const SeedMatch& match) {
    const auto add = [&](const KeyTable::Entry& entry) {
      anchors.push_back({entry.query, entry.offset, segment.text.begin + match.position});
    };
    if (common_entries.empty() || !common[match.entry]) return for_each_entry_like(match.entry, add);
    for (const KeyTable::Entry* entry : rescued.at(match.entry)) add(*entry);
  });
  for_each_match(occurrences_.data(), [&](const SeedMatch& match) { occurrences_[match.entry] = 0; });
  for (const uint32_t entry : common_entries) occurrences_[entry] = 0;
  sort_by_query(anchors, index_.tags().size());
  return anchors;
}

}  // namespace seqrake
