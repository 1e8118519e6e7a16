#include "scan/prosite/prosite_scanner.hpp"

#include "base/text.hpp"
#include "scan/prosite/reading.hpp"

namespace seqrake {
namespace {

std::vector<PrositeMatcher> compile(const PrositeLibrary& library, const MatchRules& rules) {
  std::vector<PrositeMatcher> matchers;
  for (const PrositePattern& pattern : library.patterns()) {
    if (rules.mismatches >= pattern.shortest()) {
      fail_usage("pattern {}: -m {} is too large; it must be less than the {} residues of its shortest match",
                 abbreviate(library.names()[matchers.size()]), rules.mismatches, pattern.shortest());
    }
    matchers.emplace_back(pattern, rules);
  }
  return matchers;
}

}  // namespace

class PrositeScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const PrositeScanner& scanner) : scanner_(scanner), unit_(scanner.genetic_code_ ? 3 : 1) {}

  void scan(EncodedBlock& text, Range starts, HitList& found) override {
    text_ = &text;
    starts_ = starts;
    found_ = &found;
    const Reach reach = scanner_.reach();
    const Range stretch = widen(starts, reach.before, reach.after, text.block().size());
    for (const Strand strand : {Strand::plus, Strand::minus}) {
      const bool dna = scanner_.text_alphabet() == Alphabet::dna;
      if (dna ? !includes(scanner_.options_.strands, strand) : strand == Strand::minus) continue;
      strand_ = dna ? strand : Strand::none;
      for (uint32_t phase = 0; phase < unit_; ++phase) {
        reading_.prepare(text, stretch, strand == Strand::minus, scanner_.genetic_code(), phase);
        scan_reading();
      }
    }
  }

 private:
  struct Progress {
    uint32_t next_start = 0;
    uint32_t last_end = 0;
  };

  void scan_reading() {
    progress_.assign(scanner_.matchers_.size(), {});
    const auto check_survivors = [&](uint32_t pattern, int64_t strip, std::span<uint16_t> passed) {
      found_->counts.candidates += passed.size();
      std::sort(passed.begin(), passed.end());
      const PrositePrefilter::Lead lead = scanner_.prefilter_.leads[pattern];
      // Neighbours share one backward pass.
      const PrositeMatcher& matcher = scanner_.matchers_[pattern];
      const int gap = lead.most - lead.least + static_cast<int>(matcher.longest() - matcher.shortest() + 1);
      for (size_t first = 0, last = 0; first < passed.size(); first = ++last) {
        while (last + 1 < passed.size() && passed[last + 1] - passed[last] <= gap) ++last;
        const bool any =
            match_starts(pattern, strip + passed[first] - lead.most, strip + passed[last] - lead.least + 1);
        if (!any) found_->counts.spurious += last - first + 1;
      }
    };
    scanner_.prefilter_.filter.scan(reading_.codes(), -int64_t{RowProbe::kMostOffset}, reading_.size(), rows_,
                                    check_survivors);
  }

  bool match_starts(uint32_t pattern, int64_t first, int64_t end) {
    Progress& progress = progress_[pattern];
    const Range starts{static_cast<uint32_t>(std::max<int64_t>(first, progress.next_start)),
                       static_cast<uint32_t>(std::clamp<int64_t>(end, 0, reading_.size()))};
    if (starts.begin >= starts.end) return false;
    progress.next_start = starts.end;

    const Range in_block = reading_.to_block(starts);
    const uint32_t lowest = text_->segment_at(in_block.begin);
    const uint32_t highest = text_->segment_at(in_block.end - 1);
    bool any = false;
    for (uint32_t step = 0; step <= highest - lowest; ++step) {
      const uint32_t index = strand_ == Strand::minus ? highest - step : lowest + step;
      const Segment& segment = text_->block().segments[index];
      const MatchText record{reading_.codes(), reading_.record_bounds(segment), segment.longest_hit() / unit_,
                             segment.circle == 0};
      const Range inside{std::max(starts.begin, record.bounds.begin),
                         std::min(starts.end, record.bounds.end)};
      if (inside.begin >= inside.end) continue;
      scanner_.matchers_[pattern].match(record, inside, scratch_, [&](const PatternMatch& match) {
        any = true;
        select(match, {reading_.to_block(match.span), pattern, index, 0, match.errors, strand_}, segment);
      });
    }
    return any;
  }

  void select(const PatternMatch& match, const Hit& hit, const Segment& segment) {
    const PrositeOptions& options = scanner_.options_;
    uint32_t& last_end = progress_[hit.pattern].last_end;
    if (options.no_overlap) {
      if (match.span.begin < last_end || !starts_in_first_lap(hit, segment)) return;
      last_end = match.span.end;
      if (!match.too_many_x) add_with_its_lap(hit, segment);
      return;
    }
    if (match.too_many_x || (match.span.end <= last_end && !options.included && !options.rules.all_matches))
      return;
    last_end = match.span.end;
    if (starts_.contains(hit.span.begin)) found_->add(hit);
  }

  // On a circle the chain of matches that do not overlap starts at the origin.
  bool starts_in_first_lap(const Hit& hit, const Segment& segment) const {
    const int64_t first_read =
        segment.coordinate(strand_ == Strand::minus ? hit.span.end - 1 : hit.span.begin);
    return segment.circle == 0 || (first_read >= 0 && first_read < static_cast<int64_t>(segment.circle));
  }

  // Later stages expect a hit across the origin twice: at the record's end, and a lap earlier.
  void add_with_its_lap(Hit hit, const Segment& segment) {
    found_->add(hit);
    const auto lap = static_cast<uint32_t>(segment.circle);
    if (lap != 0 && segment.coordinate(hit.span.begin) < 0) {
      hit.span = {hit.span.begin + lap, hit.span.end + lap};
      found_->add(hit);
    } else if (lap != 0 && segment.coordinate(hit.span.end) > lap) {
      hit.span = {hit.span.begin - lap, hit.span.end - lap};
      found_->add(hit);
    }
  }

  const PrositeScanner& scanner_;
  uint32_t unit_;
  EncodedBlock* text_ = nullptr;
  Range starts_;
  HitList* found_ = nullptr;
  Strand strand_ = Strand::none;
  Reading reading_;
  std::vector<Progress> progress_;
  RowFilter::Scratch rows_;
  PrositeMatcher::Scratch scratch_;
};

PrositeScanner::PrositeScanner(const PrositeLibrary& library, const PrositeOptions& options)
    : options_(options),
      pattern_alphabet_(library.alphabet()),
      matchers_(compile(library, options.rules)),
      prefilter_(matchers_, library.alphabet(), options.rules.mismatches) {
  if (options.genetic_code) genetic_code_.emplace(*options.genetic_code);
  for (const PrositeMatcher& matcher : matchers_) longest_ = std::max(longest_, matcher.longest());
}

Reach PrositeScanner::reach() const {
  // A match can be hidden by one that starts a pattern's length earlier, along either strand.
  const uint32_t context = (genetic_code_ ? 3 : 1) * (2 * longest_ + 2);
  return {context, context, options_.no_overlap};
}

std::unique_ptr<ScanWorker> PrositeScanner::make_worker() const { return std::make_unique<Worker>(*this); }

std::string PrositeScanner::plan() const {
  return fmt::format("shift-or rows, then bit-parallel automata ({} patterns): the one engine for ranges",
                     matchers_.size());
}

}  // namespace seqrake
