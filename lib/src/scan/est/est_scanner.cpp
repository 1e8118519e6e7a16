#include "scan/est/est_scanner.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <numeric>

#include "scan/est/placer.hpp"

namespace seqrake {
namespace {

// With this many chains a tag holds a repeat, and its best chain in a record may be just the nearest copy.
constexpr size_t kChainsOfARepeat = 16;

bool is_clean(Chain chain) {
  int balance = 0;
  for (const Stretch& stretch : chain) balance += stretch.size() - 40 * stretch.mismatches;
  return balance >= 0;
}

Range span_of(const Placement& placement) {
  return {placement.exons.front().begin, placement.exons.back().end};
}

bool share_an_exon(const Placement& a, const Placement& b) {
  return std::any_of(a.exons.begin(), a.exons.end(), [&](Range one) {
    return std::any_of(b.exons.begin(), b.exons.end(),
                       [&](Range other) { return one.begin < other.end && other.begin < one.end; });
  });
}

}  // namespace

class EstScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const EstScanner& scanner)
      : options_(scanner.options_), index_(scanner.index_), anchor_finder_(scanner.index_) {}

  // Records come whole and in one range, so `starts` excludes nothing.
  void scan(EncodedBlock& text, Range /*starts*/, HitList& found) override {
    const Genome::BaseTable base_table = Genome::base_table(text.skips_masked());
    tbb::this_task_arena::isolate([&] {
      for (uint32_t segment = 0; segment < text.block().segments.size(); ++segment)
        scan_record(text, segment, base_table, found);
    });
  }

 private:
  struct TagWork {
    std::span<const Anchor> anchors;
    std::vector<Placement> placements;
    ScanCounts counts;
  };

  void scan_record(EncodedBlock& text, uint32_t segment_index, const Genome::BaseTable& base_table,
                   HitList& found) {
    const Segment& segment = text.block().segments[segment_index];
    const std::span<const Anchor> anchors = anchor_finder_.find(text, segment, found.counts);
    std::vector<TagWork> work;
    for (size_t first = 0, end = 0; first < anchors.size(); first = end) {
      while (end < anchors.size() && anchors[end].query == anchors[first].query) ++end;
      work.push_back({anchors.subspan(first, end - first), {}, {}});
    }
    const Genome genome(text.block(), segment, base_table);
    tbb::parallel_for(size_t{0}, work.size(), [&](size_t i) { place(genome, segment, work[i]); });

    for (TagWork& done : work) {
      found.counts += done.counts;
      const OrientedTag& tag = index_.tags()[done.anchors[0].query];
      for (Placement& placement : done.placements) {
        if (tag.strand == Strand::minus)
          placement.tag = {tag.length - placement.tag.end, tag.length - placement.tag.begin};
        const auto errors = static_cast<uint16_t>(std::min(placement.compared - placement.identical, 65535U));
        found.add({span_of(placement), tag.pattern, segment_index,
                   static_cast<uint32_t>(found.placements.size()), errors, tag.strand});
        found.placements.push_back(std::move(placement));
      }
    }
  }

  // Alignment is the dear step, so chains that cannot come near the thresholds skip it. A tag's best chains
  // get the benefit of the doubt; the others are mostly pieces of unrelated repeat copies.
  bool is_promising(Chain chain, const OrientedTag& tag, bool among_best) const {
    int covered = 0;
    int compared = 0;
    auto differences = static_cast<int>(among_best ? 0 : 2 * (chain.size() - 1));
    int reached = 0;
    for (const Stretch& stretch : chain) {
      covered += stretch.end - std::max(reached, stretch.begin);
      reached = stretch.end;
      compared += stretch.size();
      differences += stretch.mismatches;
    }
    const double error_budget = 1 - options_.min_identity;
    const double least_share = std::max(0.1, (among_best ? 0.6 : 1.0) - 2 * error_budget);
    const double most_differences =
        among_best ? (1.3 * error_budget + 0.005) * compared + 1 : (error_budget + 0.005) * compared;
    return covered >= least_share * options_.min_coverage * tag.body.size() &&
           differences <= most_differences;
  }

  void place(const Genome& genome, const Segment& segment, TagWork& work) const {
    const OrientedTag& tag = index_.tags()[work.anchors[0].query];
    const Bases bases = index_.bases(tag);
    int best_score = 0;
    const Chains chains = find_chains(bases, genome, work.anchors, options_.max_intron);
    for (const Chain chain : chains.best_first) {
      const int score = std::accumulate(chain.begin(), chain.end(), 0,
                                        [](int sum, const Stretch& next) { return sum + next.score(); });
      best_score = std::max(best_score, score);
      // Doubt lasts while it keeps being rewarded, so that every copy in a gene family gets it.
      const bool among_best = 10 * score >= 9 * best_score && work.counts.spurious < 2 &&
                              (chains.best_first.size() < kChainsOfARepeat || is_clean(chain));
      if (!is_promising(chain, tag, among_best)) continue;
      ++work.counts.candidates;
      Placement placement = place_tag(bases, tag.body, genome, chain, options_.max_intron, among_best);
      const bool good = placement.identical >= options_.min_identity * placement.compared - 1e-9 &&
                        placement.coverage >= options_.min_coverage - 1e-9 &&
                        span_of(placement).size() <= segment.longest_hit();
      const auto clashes = [&](const Placement& better) { return share_an_exon(placement, better); };
      if (good && std::none_of(work.placements.begin(), work.placements.end(), clashes)) {
        work.placements.push_back(std::move(placement));
      } else {
        ++work.counts.spurious;
      }
    }
  }

  const EstOptions& options_;
  const TagIndex& index_;
  AnchorFinder anchor_finder_;
};

Reach EstScanner::reach() const {
  // Only circles get context: this much from across the origin.
  uint32_t longest = 0;
  for (const OrientedTag& tag : index_.tags()) longest = std::max(longest, tag.length);
  return {0, 2 * (longest + options_.max_intron), true};
}

std::unique_ptr<ScanWorker> EstScanner::make_worker() const { return std::make_unique<Worker>(*this); }

std::string EstScanner::plan() const {
  return fmt::format(
      "rabin-karp seeds ({} of length {}), chains, spliced alignment: the one engine for long tags",
      index_.seeds().entries().size(), TagIndex::kSeed);
}

}  // namespace seqrake
