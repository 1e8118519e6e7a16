#include "scan/est/anchors.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

namespace seqrake {
namespace {

constexpr uint32_t kMostOccurrences = 12;
constexpr uint32_t kMostRescuedOccurrences = 500;
// A copy is probed at only one of each kTextStep tag positions, so each such class gets its own seeds.
constexpr size_t kRescuedPerClass = 3;
constexpr uint32_t kProbesPerTask = 16384;

constexpr uint32_t kCommon = 1U << 31;
constexpr uint32_t kNoQuery = ~uint32_t{0};

/// Each visit would miss the cache, so the rows of `tables` are fetched ahead.
template <typename Matches, typename Visit, typename... Row>
void for_each_match(const Matches& matches, Visit&& visit, const Row*... tables) {
  for (const auto& part : matches) {
    for (size_t i = 0; i < part.size(); ++i) {
      (__builtin_prefetch(tables + part[std::min(i + 24, part.size() - 1)].entry), ...);
      visit(part[i]);
    }
  }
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
  matches.reserve(survivors.size());
  seeds.look_up_first(packed, survivors, [&](uint32_t position, const KeyTable::Entry& entry) {
    matches.push_back({static_cast<uint32_t>(&entry - seeds.entries().data()), position});
  });
  matches.shrink_to_fit();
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

/// Returns the first entries of the seeds that are common.
std::vector<uint32_t> AnchorFinder::count_occurrences(const Matches& matches) {
  std::vector<uint32_t> common_entries;
  const auto count = [&](const SeedMatch& match) {
    if (++occurrences_[match.entry] == kMostOccurrences + 1) common_entries.push_back(match.entry);
  };
  for_each_match(matches, count, occurrences_.data());
  return common_entries;
}

// Without this, a gene in a hundred copies would lose every seed.
void AnchorFinder::rescue_rarest(std::vector<uint32_t> common_entries) {
  std::stable_sort(common_entries.begin(), common_entries.end(),
                   [&](uint32_t a, uint32_t b) { return occurrences_[a] < occurrences_[b]; });
  rescued_.clear();
  std::vector<uint8_t> taken(common_entries.empty() ? 0 : index_.tags().size() * TagIndex::kTextStep);
  for (const uint32_t first : common_entries) {
    if (std::exchange(occurrences_[first], kCommon | static_cast<uint32_t>(rescued_.size())) <=
        kMostRescuedOccurrences) {
      for_each_entry_like(first, [&](const KeyTable::Entry& entry) {
        uint8_t& count =
            taken[size_t{entry.query} * TagIndex::kTextStep + entry.offset % TagIndex::kTextStep];
        if (count == kRescuedPerClass) return;
        ++count;
        rescued_.push_back({entry.query, entry.offset});
      });
    }
    rescued_.push_back({kNoQuery, 0});
  }
}

void AnchorFinder::list_anchors(const Matches& matches, uint32_t origin) {
  size_t match_count = 0;
  for (const std::vector<SeedMatch>& part : matches) match_count += part.size();
  anchors_.clear();
  anchors_.reserve(2 * match_count);
  const auto list = [&](const SeedMatch& match) {
    const uint32_t position = origin + match.position;
    if (const uint32_t state = occurrences_[match.entry]; state >= kCommon) {
      for (const TagPlace* place = &rescued_[state - kCommon]; place->query != kNoQuery; ++place)
        anchors_.push_back({place->query, place->position, position});
      return;
    }
    for_each_entry_like(match.entry, [&](const KeyTable::Entry& entry) {
      anchors_.push_back({entry.query, entry.offset, position});
    });
  };
  for_each_match(matches, list, occurrences_.data(), index_.seeds().entries().data());
}

void AnchorFinder::sort_by_query() {
  const size_t queries = index_.tags().size();
  if (8 * anchors_.size() < queries) {
    return std::stable_sort(anchors_.begin(), anchors_.end(),
                            [](const Anchor& a, const Anchor& b) { return a.query < b.query; });
  }
  std::vector<size_t> next(queries + 1);
  for (const Anchor& anchor : anchors_) ++next[anchor.query + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  sorted_.clear();
  sorted_.resize(anchors_.size());
  for (const Anchor& anchor : anchors_) sorted_[next[anchor.query]++] = anchor;
  anchors_.swap(sorted_);
}

std::span<const Anchor> AnchorFinder::find(EncodedBlock& text, const Segment& segment, ScanCounts& counts) {
  if (segment.text.size() < TagIndex::kSeed) return {};
  pack(text, segment.text);
  const uint32_t probes = (segment.text.size() - TagIndex::kSeed) / TagIndex::kTextStep + 1;
  Matches matches((probes + kProbesPerTask - 1) / kProbesPerTask);
  tbb::parallel_for(size_t{0}, matches.size(), [&](size_t task) {
    const auto first = static_cast<uint32_t>(task * kProbesPerTask);
    matches[task] = match_seeds(first, std::min(kProbesPerTask, probes - first));
  });
  std::vector<uint32_t> common_entries = count_occurrences(matches);
  counts.capped_seeds += common_entries.size();
  rescue_rarest(std::move(common_entries));
  list_anchors(matches, segment.text.begin);
  for_each_match(
      matches, [&](const SeedMatch& match) { occurrences_[match.entry] = 0; }, occurrences_.data());
  sort_by_query();
  return anchors_;
}

}  // namespace seqrake
