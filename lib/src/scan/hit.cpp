#include "scan/hit.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

namespace seqrake {
namespace {

auto row_key(const Hit& hit) {
  return std::pair(uint64_t{hit.span.begin} << 32 | hit.span.end,
                   uint64_t{hit.pattern} << 2 | static_cast<uint8_t>(hit.strand));
}

constexpr auto kPrecedes = [](const Hit& a, const Hit& b) {
  if (row_key(a) != row_key(b)) return row_key(a) < row_key(b);
  return std::tie(a.errors, a.detail) < std::tie(b.errors, b.detail);
};

/// A counting sort by start into about as many bins as hits, which leaves little for comparisons to do.
void sort_by_bins(std::vector<Hit>& hits, std::vector<Hit>& scratch) {
  const auto [lowest, highest] = std::minmax_element(
      hits.begin(), hits.end(), [](const Hit& a, const Hit& b) { return a.span.begin < b.span.begin; });
  const uint32_t first = lowest->span.begin;
  const uint32_t width = highest->span.begin - first;
  const auto shift = std::bit_width(width / hits.size() / 2);
  std::vector<uint32_t> bin_ends((width >> shift) + 2);
  for (const Hit& hit : hits) ++bin_ends[((hit.span.begin - first) >> shift) + 1];
  for (size_t bin = 1; bin < bin_ends.size(); ++bin) bin_ends[bin] += bin_ends[bin - 1];
  scratch.resize(hits.size());
  for (const Hit& hit : hits) scratch[bin_ends[(hit.span.begin - first) >> shift]++] = hit;
  hits.swap(scratch);
  uint32_t begin = 0;
  for (const uint32_t end : bin_ends) {
    if (end - begin > 1 && !std::is_sorted(hits.begin() + begin, hits.begin() + end, kPrecedes)) {
      std::sort(hits.begin() + begin, hits.begin() + end, kPrecedes);
    }
    begin = end;
  }
}

}  // namespace

void sort_hits(std::vector<Hit>& hits, std::vector<Hit>& scratch) {
  const auto out_of_order = [](const Hit& a, const Hit& b) { return row_key(a) >= row_key(b); };
  if (std::adjacent_find(hits.begin(), hits.end(), out_of_order) == hits.end()) return;
  sort_by_bins(hits, scratch);
  const auto same_row = [](const Hit& a, const Hit& b) { return row_key(a) == row_key(b); };
  hits.erase(std::unique(hits.begin(), hits.end(), same_row), hits.end());
}

}  // namespace seqrake
