#include "scan/est/placer.hpp"

#include <algorithm>

#include "scan/est/gap_diagonals.hpp"

namespace seqrake {
namespace {

constexpr int kLongestExtension = 400;
constexpr int kEdgeAtIndel = 3;
constexpr int kLongestOuterExon = 100;
// How far to look for an outer exon that has no anchor.
constexpr uint32_t kOuterIntron = 20'000;

/// Shrinks the stretches to cores that are surely right and do not overlap.
std::vector<Stretch> trim_to_cores(std::vector<Stretch> chain, int first_edge, int last_edge) {
  for (size_t i = 1; i < chain.size(); ++i) {
    const auto shift = static_cast<int>(std::min<int64_t>(chain[i].diagonal - chain[i - 1].diagonal, 0));
    const int overlap = std::max(0, chain[i - 1].end - chain[i].begin - shift);
    chain[i - 1].end -= std::min(overlap, chain[i - 1].size() - 1);
    chain[i].begin += std::min(overlap, chain[i].size() - 1);
  }
  std::vector<Stretch> cores;
  const auto edge_before = [&](size_t i) {
    if (i == 0 || i == chain.size()) return i == 0 ? first_edge : last_edge;
    return chain[i].diagonal - chain[i - 1].diagonal >= kShortestIntron ? kRealignedEdge : kEdgeAtIndel;
  };
  for (size_t i = 0; i < chain.size(); ++i) {
    Stretch stretch = chain[i];
    stretch.begin += std::min(edge_before(i), (chain[i].size() - 1) / 2);
    stretch.end -= std::min(edge_before(i + 1), (chain[i].size() - 1) / 2);
    const bool in_order =
        cores.empty() || (stretch.begin >= cores.back().end &&
                          stretch.begin + stretch.diagonal >= cores.back().end + cores.back().diagonal);
    if (in_order) cores.push_back(stretch);
  }
  return cores;
}

Gap open_end(Bases tag, const Genome& genome, const Stretch& core, int step, uint32_t outer_intron) {
  const int from = step > 0 ? core.end : core.begin;
  Gap gap{{}, &genome, core.diagonal + from, step, 0, false};
  for (int at = step > 0 ? from : from - 1;
       at >= 0 && at < std::ssize(tag) && std::ssize(gap.tag) < kLongestExtension; at += step) {
    gap.tag.push_back(tag[static_cast<size_t>(at)]);
  }
  const int64_t wanted = std::ssize(gap.tag) + 10 + outer_intron;
  gap.length = static_cast<int>(
      std::min(wanted, step > 0 ? genome.bounds().end - gap.origin : gap.origin - genome.bounds().begin));
  return gap;
}

/// Walks the operations, counting and cutting exons.
Placement summarise(Bases tag, Range body, const Genome& genome, const GapAlignment& alignment, uint32_t at,
                    uint32_t position) {
  Placement placement;
  placement.tag.begin = at;
  placement.exons.push_back({position, position});
  uint32_t covered = 0;
  for (const auto [kind, signed_length] : alignment.operations) {
    const auto length = static_cast<uint32_t>(signed_length);
    if (length == 0) continue;
    for (uint32_t i = 0; kind == 'M' && i < length; ++i) {
      covered += body.contains(at + i) ? 1U : 0U;
      if (tag[at + i] == kUnknownBase) continue;
      ++placement.compared;
      placement.identical += tag[at + i] == genome[position + i] ? 1U : 0U;
    }
    if (kind == 'I' || kind == 'D') ++placement.compared;  // a gap counts once, whatever its length
    if (kind == 'I' && length < 10)
      covered +=
          std::min(at + length, body.end) - std::min({std::max(at, body.begin), at + length, body.end});
    if (kind == 'M' || kind == 'I') at += length;
    if (kind != 'I') position += length;
    if (kind == 'N' && placement.exons.back().size() == 0) placement.exons.pop_back();
    if (kind == 'N') placement.exons.push_back({position, position});
    placement.exons.back().end = position;
  }
  placement.tag.end = at;
  placement.coverage = static_cast<double>(covered) / std::max(1U, body.size());
  placement.score =
      static_cast<int>(placement.identical) - 2 * static_cast<int>(placement.compared - placement.identical);
  return placement;
}

}  // namespace

Placement place_tag(Bases tag, Range body, const Genome& genome, Chain chain, uint32_t max_intron,
                    bool seek_outer_exons) {
  // Counted within the body: a tail may match the genome next to the last exon, but is no exon itself.
  // A piece longer than kLongestOuterExon would have had an anchor.
  const auto outer_intron = [&](int unaligned) {
    return seek_outer_exons && unaligned > 4 && unaligned <= kLongestOuterExon
               ? std::min(max_intron, kOuterIntron)
               : 0;
  };
  const uint32_t left_intron = outer_intron(chain.front().begin - static_cast<int>(body.begin));
  const uint32_t right_intron = outer_intron(static_cast<int>(body.end) - chain.back().end);
  const std::vector<Stretch> cores =
      trim_to_cores({chain.begin(), chain.end()}, left_intron > 0 ? kRealignedEdge : 0,
                    right_intron > 0 ? kRealignedEdge : 0);
  // All introns of a tag belong to one gene, so there is one whole alignment for each strand of the gene.
  std::array<GapAlignment, 2> wholes =
      align_gap(open_end(tag, genome, cores.front(), -1, left_intron), max_intron);
  const std::array<GapAlignment, 2> left_ends = wholes;
  for (GapAlignment& whole : wholes) std::reverse(whole.operations.begin(), whole.operations.end());

  for (size_t i = 0; i < cores.size(); ++i) {
    const Stretch& core = cores[i];
    Gap gap{};
    if (i + 1 == cores.size()) {
      gap = open_end(tag, genome, core, 1, right_intron);
    } else {
      const Stretch& next = cores[i + 1];
      gap = {{tag.begin() + core.end, tag.begin() + next.begin},
             &genome,
             core.diagonal + core.end,
             1,
             static_cast<int>(next.diagonal + next.begin - core.diagonal - core.end),
             true};
    }
    const std::array<GapAlignment, 2> parts = align_gap(gap, max_intron);
    for (size_t strand = 0; strand < 2; ++strand) {
      std::vector<Operation>& operations = wholes[strand].operations;
      operations.push_back({'M', core.size()});
      operations.insert(operations.end(), parts[strand].operations.begin(), parts[strand].operations.end());
      wholes[strand].score += parts[strand].score;
    }
  }

  const size_t best = wholes[1].score > wholes[0].score ? 1 : 0;
  int at = cores.front().begin;
  int64_t position = cores.front().diagonal + at;
  for (const auto [kind, length] : left_ends[best].operations) {
    if (kind == 'M' || kind == 'I') at -= length;
    if (kind != 'I') position -= length;
  }
  return summarise(tag, body, genome, wholes[best], static_cast<uint32_t>(at),
                   static_cast<uint32_t>(position));
}

}  // namespace seqrake
