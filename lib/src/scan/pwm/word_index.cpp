#include "scan/pwm/word_index.hpp"

#include <numeric>

#include "simd/kernels.hpp"

namespace seqrake {
namespace {

constexpr uint32_t kWordMask = WordWindow::kAllWords - 1;
// The text is packed from this far before a strip, for spans that begin before their word.
constexpr uint32_t kLeadIn = 16;
// Entries are copied this many at a time, wanted or not, so that a list's length rarely decides a branch.
constexpr uint32_t kEntriesAtOnce = 8;
constexpr size_t kMatchesAtOnce = 2048;

uint32_t word_at(const uint8_t* packed, uint32_t position) {
  return static_cast<uint32_t>(simd::packed_window(packed, position)) & kWordMask;
}

}  // namespace

WordIndex::WordIndex(std::span<const MatrixStrand> strands, std::span<const Member> members)
    : listed_(WordWindow::kAllWords / 8), starts_(WordWindow::kAllWords + 2) {
  std::vector<std::pair<uint32_t, uint32_t>> listings;  // a word and its entry
  for (const auto& [number, cover] : members) {
    const MatrixStrand& strand = strands[number];
    Span span{{}, strand.allowance(), cover.span_begin, number};
    for (size_t pair = 0; pair < span.pair_losses.size(); ++pair)
      span.pair_losses[pair] = strand.pair_losses(span.begin + 2 * pair, strand.losses.size());
    for (const WordWindow& window : cover.windows) {
      const auto entry = static_cast<uint32_t>(spans_.size() << 4 | window.shift);
      window.for_each_word([&](uint32_t word) { listings.emplace_back(word, entry); });
      most_offset_ = std::max(most_offset_, span.begin + window.shift);
    }
    spans_.push_back(span);
  }

  for (const auto& [word, entry] : listings) {
    ++starts_[word + 2];
    listed_[word / 8] |= static_cast<uint8_t>(1U << (word % 8));
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(listings.size() + kEntriesAtOnce);
  for (const auto& [word, entry] : listings) entries_[starts_[word + 1]++] = entry;
}

size_t WordIndex::find_listed_words(uint32_t count, Scratch& scratch) const {
  scratch.positions.resize(std::max<size_t>(scratch.positions.size(), count + 16));
  const uint8_t* listed = listed_.data();
  const uint8_t* packed = scratch.packed.data();
  uint32_t* const first = scratch.positions.data();
  uint32_t* out = first;
  for (uint32_t at = kLeadIn; at < kLeadIn + count; at += 16) {
    const uint64_t bases = load_word(packed + at / 4);
    for (uint32_t i = 0; i < 16; ++i) {
      const auto word = static_cast<uint32_t>(bases >> (2 * i)) & kWordMask;
      *out = at + i;
      out += (listed[word / 8] >> (word % 8)) & 1;
    }
  }
  return static_cast<size_t>(std::lower_bound(first, out, kLeadIn + count) - first);
}

void WordIndex::sieve(size_t matches, uint32_t origin, const Scratch& scratch,
                      const CheckWindow& check) const {
  for (size_t i = 0; i < matches; ++i) {
    const uint32_t entry = scratch.match_entries[i];
    const Span& span = spans_[entry >> 4];
    const uint32_t begin = scratch.match_positions[i] - (entry & 15);
    const uint64_t bases = simd::packed_window(scratch.packed.data(), begin);
    uint32_t loss = 0;
    for (size_t pair = 0; pair < span.pair_losses.size(); ++pair)
      loss += span.pair_losses[pair][(bases >> (4 * pair)) & 15];
    if (loss < span.allowance) check(span.matrix_strand, origin + begin - span.begin);
  }
}

void WordIndex::scan(const uint8_t* codes, Range strip, Scratch& scratch, const CheckWindow& check) const {
  const size_t bases = kLeadIn + strip.size() + WordCover::kSpan;
  scratch.packed.resize(std::max(scratch.packed.size(), bases / 4 + ByteBuffer::kSlack));
  scratch.match_positions.resize(kMatchesAtOnce + kEntriesAtOnce);
  scratch.match_entries.resize(kMatchesAtOnce + kEntriesAtOnce);
  const uint8_t* packed = scratch.packed.data();
  simd::kernels().pack_bases(codes + strip.begin - kLeadIn, bases, scratch.packed.data());

  const size_t count = find_listed_words(strip.size(), scratch);
  const uint32_t* positions = scratch.positions.data();
  const uint32_t origin = strip.begin - kLeadIn;
  size_t matches = 0;
  for (size_t i = 0; i < count; ++i) {
    if (i + 32 < count) {
      __builtin_prefetch(&starts_[word_at(packed, positions[i + 32])]);
      const uint32_t* ahead = &entries_[starts_[word_at(packed, positions[i + 16])]];
      __builtin_prefetch(ahead);
      __builtin_prefetch(ahead + kEntriesAtOnce - 1);
    }
    const uint32_t position = positions[i];
    const uint32_t word = word_at(packed, position);
    for (uint32_t at = starts_[word], end = starts_[word + 1]; at < end; at += kEntriesAtOnce) {
      std::memcpy(&scratch.match_entries[matches], &entries_[at], kEntriesAtOnce * sizeof(uint32_t));
      std::fill_n(&scratch.match_positions[matches], kEntriesAtOnce, position);
      matches += std::min(kEntriesAtOnce, end - at);
      if (matches >= kMatchesAtOnce) sieve(std::exchange(matches, 0), origin, scratch, check);
    }
  }
  sieve(matches, origin, scratch, check);
}

}  // namespace seqrake
