#include "scan/tags/tag_scanner.hpp"

#include "scan/tags/shift_or.hpp"

namespace seqrake {

class TagScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const TagScanner& scanner) : scanner_(scanner), verifier_(scanner.queries_) {}

  void scan(EncodedBlock& text, Range starts, HitList& found) override {
    verifier_.begin(text, starts, found);
    for (const auto& engine : scanner_.plan_.engines) engine->scan(starts, scratch_, verifier_);
    if (scanner_.queries_.options().ambiguity == TextAmbiguity::match &&
        !scanner_.plan_.seeded_queries.empty()) {
      scan_near_ambiguity(starts);
    }
  }

 private:
  // When a text letter may stand for anything, no one key represents it, so Shift-Or goes over those places.
  void scan_near_ambiguity(Range starts) {
    const QuerySet& queries = scanner_.queries_;
    const CodeSet ambiguous = queries.alphabet() == Alphabet::dna ? 0xFFFEU & ~0x116U : protein_bit('X');
    const uint32_t span = queries.longest() + queries.drift();
    Range pending;
    const auto flush = [&] {
      if (pending.size() > 0) scanner_.engine_for_ambiguous_text().scan(pending, scratch_, verifier_);
    };
    for (uint32_t at = starts.begin, end = widen(starts, 0, span, verifier_.text_size()).end; at < end;
         ++at) {
      if (!holds(ambiguous, verifier_.codes()[at])) continue;
      const uint32_t first = std::max(starts.begin, at - std::min(at, span));
      if (pending.size() == 0 || first > pending.end + simd::kStrip) {
        flush();
        pending.begin = first;
      }
      pending.end = std::max(pending.begin, std::min(at + 1, starts.end));
    }
    flush();
  }

  const TagScanner& scanner_;
  Verifier verifier_;
  EngineScratch scratch_;
};

const Engine& TagScanner::engine_for_ambiguous_text() const {
  std::call_once(fallback_built_,
                 [&] { fallback_ = std::make_unique<ShiftOr>(queries_, plan_.seeded_queries); });
  return *fallback_;
}

Reach TagScanner::reach() const {
  // With edits, a hit competes with intervals that share its end and start up to 2K earlier.
  return {2 * queries_.drift(), queries_.longest() + queries_.drift(), false};
}

std::unique_ptr<ScanWorker> TagScanner::make_worker() const { return std::make_unique<Worker>(*this); }

std::string TagScanner::plan() const {
  std::string engines;
  for (const auto& engine : plan_.engines) engines += (engines.empty() ? "" : " and ") + engine->describe();
  return fmt::format("{}: {}", engines, plan_.reason);
}

}  // namespace seqrake
