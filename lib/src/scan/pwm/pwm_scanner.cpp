#include "scan/pwm/pwm_scanner.hpp"

#include <fmt/core.h>

namespace seqrake {
namespace {

// Keeps the word index, while it is built, within 30 MB.
constexpr size_t kMostWords = 2'000'000;

MatrixStrand lay_on_strand(const ScoredMatrix& matrix, uint32_t number, Strand strand) {
  MatrixStrand laid{number, strand, matrix.losses(), static_cast<uint32_t>(matrix.most_loss())};
  if (strand == Strand::minus) {
    std::reverse(laid.losses.begin(), laid.losses.end());
    for (ScoredMatrix::Losses& column : laid.losses) std::reverse(column.begin(), column.end());
  }
  return laid;
}

}  // namespace

class PwmScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const PwmScanner& scanner) : scanner_(scanner), base_pairs_(simd::kMatrixStrip + 1024) {}

  void scan(EncodedBlock& text, Range starts, HitList& found) override {
    const size_t first = found.hits.size();
    add_hits_with_losses(text, starts, found);
    // In a loop of their own, the cache misses overlap.
    for (Hit& hit : std::span(found.hits).subspan(first))
      hit.detail = std::bit_cast<uint32_t>(scanner_.matrices_[hit.pattern].log10_pvalue(hit.detail));
  }

 private:
  void add_hits_with_losses(EncodedBlock& text, Range starts, HitList& found) {
    const uint8_t* codes = text.codes();
    const CheckWindow check = [&](uint32_t matrix_strand, uint32_t start) {
      if (!starts.contains(start)) return;
      ++found.counts.candidates;
      if (!rescore(scanner_.strands_[matrix_strand], start, text, found)) ++found.counts.spurious;
    };
    if (const std::optional<WordIndex>& words = scanner_.words_) {
      for_each_strip(codes, widen(starts, 0, words->most_offset(), text.block().size()),
                     [&](Range strip) { words->scan(codes, strip, word_scratch_, check); });
    }
    if (scanner_.filters_.empty()) return;
    for_each_strip(codes, starts, [&](Range strip) {
      simd::kernels().pair_bases(codes + strip.begin, strip.size() + scanner_.widest_, base_pairs_.data());
      for (const ShuffleFilter& filter : scanner_.filters_) filter.scan(base_pairs_.data(), strip, check);
    });
  }

  /// Skips assembly gaps and masked stretches.
  template <typename Visit>
  static void for_each_strip(const uint8_t* codes, Range range, Visit&& visit) {
    for (uint32_t begin = range.begin; begin < range.end; begin += simd::kMatrixStrip) {
      const Range strip{begin, std::min<uint32_t>(range.end, begin + simd::kMatrixStrip)};
      if (std::any_of(codes + strip.begin, codes + strip.end, [](uint8_t code) { return code < kAnyBase; }))
        visit(strip);
    }
  }

  bool rescore(const MatrixStrand& laid, uint32_t start, EncodedBlock& text, HitList& found) const {
    const uint8_t* word = text.codes() + start;
    const auto width = static_cast<uint32_t>(laid.losses.size());
    const auto base = [&](size_t i) { return static_cast<size_t>(std::countr_zero(word[i]) & 3); };
    uint32_t loss = 0;
    unsigned surplus_bases = 0;  // also catches the blank between two records
    for (uint32_t i = 0; i < width; ++i) {
      loss += laid.losses[i][base(i)];
      surplus_bases |= word[i] & (word[i] - 1U);
    }
    if (surplus_bases != 0 || loss > laid.most_loss) return false;
    if (!scanner_.matrices_[laid.matrix].passes(
            [&](size_t i) { return laid.strand == Strand::plus ? base(i) : 3 - base(width - 1 - i); }))
      return false;
    const uint32_t segment = text.segment_at(start);
    if (width > text.block().segments[segment].longest_hit()) return false;
    found.add({{start, start + width}, laid.matrix, segment, loss, 0, laid.strand});
    return true;
  }

  const PwmScanner& scanner_;
  Table<uint8_t> base_pairs_;
  WordIndex::Scratch word_scratch_;
};

PwmScanner::PwmScanner(const std::vector<Matrix>& matrices, const ScoringOptions& options,
                       StrandChoice strands) {
  for (uint32_t number = 0; number < matrices.size(); ++number) {
    const ScoredMatrix& matrix = matrices_.emplace_back(matrices[number], options);
    widest_ = std::max(widest_, static_cast<uint32_t>(matrix.width()));
    for (const Strand strand : {Strand::plus, Strand::minus}) {
      if (matrix.most_loss() >= 0 && includes(strands, strand))
        strands_.push_back(lay_on_strand(matrix, number, strand));
    }
  }

  const std::vector<WordIndex::Member> members = choose_indexed();
  if (!members.empty()) words_.emplace(strands_, members);
  std::vector<bool> indexed(strands_.size());
  for (const WordIndex::Member& member : members) indexed[member.matrix_strand] = true;
  for (uint32_t number = 0; number < strands_.size(); ++number) {
    if (!indexed[number]) filters_.emplace_back(strands_[number], number);
  }
  // Filters of one shape run in a row, so that their loops are predicted.
  std::stable_sort(filters_.begin(), filters_.end(),
                   [](const ShuffleFilter& a, const ShuffleFilter& b) { return a.early() < b.early(); });
}

// The strands with the fewest words, while words are cheaper and fit; none if they do not repay the look-ups.
std::vector<WordIndex::Member> PwmScanner::choose_indexed() const {
  const auto saving = [&](const WordIndex::Member& member) {
    return ShuffleFilter::nanoseconds(strands_[member.matrix_strand]) -
           WordIndex::kNanosecondsPerMatch * member.cover.most_words / WordWindow::kAllWords;
  };
  std::vector<WordIndex::Member> members;
  for (uint32_t number = 0; number < strands_.size(); ++number) {
    WordIndex::Member member{number, cover_with_words(strands_[number])};
    if (saving(member) > 0) members.push_back(std::move(member));
  }
  std::stable_sort(members.begin(), members.end(),
                   [](const auto& a, const auto& b) { return a.cover.most_words < b.cover.most_words; });
  size_t words = 0;
  size_t kept = 0;
  double saved = 0;
  for (; kept < members.size() && words + members[kept].cover.most_words <= kMostWords; ++kept) {
    words += members[kept].cover.most_words;
    saved += saving(members[kept]);
  }
  members.resize(saved > WordIndex::kNanosecondsPerPosition ? kept : 0);
  return members;
}

std::unique_ptr<ScanWorker> PwmScanner::make_worker() const { return std::make_unique<Worker>(*this); }

std::string PwmScanner::plan() const {
  return fmt::format(
      "word index ({} matrix strands, {} words) and byte shuffles ({}), then exact scores: the cheaper "
      "filter for each",
      indexed(), words_ ? words_->size() : 0, filters_.size());
}

}  // namespace seqrake
