#pragma once

#include <bit>
#include <span>

#include "simd/bloom_view.hpp"

namespace seqrake {

class BloomFilter {
 public:
  BloomFilter() = default;
  BloomFilter(size_t keys, uint64_t key_mask) : words_(word_count(keys)) {
    view_ = {words_.data(), 64U - static_cast<unsigned>(std::countr_zero(words_.size())), key_mask};
  }

  /// Sparse while it fits the first-level cache, then 10 to 20 bits a key.
  static size_t word_count(size_t keys) {
    return std::bit_ceil(std::max({keys / 6, std::min<size_t>(keys, 4096), size_t{64}}));
  }

  void insert(uint64_t key) {
    const uint64_t hash = simd::scramble(key & view_.key_mask);
    words_[hash >> view_.shift] |=
        uint64_t{1} << simd::BloomView::first_bit(hash) | uint64_t{1} << simd::BloomView::second_bit(hash);
  }
  const simd::BloomView& view() const { return view_; }

 private:
  Table<uint64_t> words_;
  simd::BloomView view_;
};

/// Maps fingerprints to the places in patterns that have them: flat buckets behind a Bloom filter.
class KeyTable {
 public:
  struct Entry {
    uint64_t key;
    uint32_t query;
    uint32_t offset;  // or kWholeQuery
  };
  /// The offset of a key that spells out its whole query, so that a plain window with that key is a hit.
  static constexpr uint32_t kWholeQuery = ~uint32_t{0};
  static constexpr size_t kBytesPerKey = sizeof(Entry) + 8;

  /// `enumerate(visit)` gives every entry to `visit`. It is called twice, for a counting sort that
  /// keeps the entries' order within a bucket. `expected_keys` only sizes the tables.
  template <typename Enumerate>
  KeyTable(size_t expected_keys, uint64_t key_mask, Enumerate&& enumerate)
      : filter_(expected_keys, key_mask),
        shift_(64U - static_cast<unsigned>(std::bit_width(expected_keys / 2 + 1))),
        starts_((size_t{1} << (64 - shift_)) + 2) {
    enumerate([&](const Entry& entry) { ++starts_[bucket_of(entry.key) + 2]; });
    for (size_t bucket = 1; bucket < starts_.size(); ++bucket) starts_[bucket] += starts_[bucket - 1];
    entries_.resize(starts_.back());
    enumerate([&](const Entry& entry) { entries_[starts_[bucket_of(entry.key) + 1]++] = entry; });
    for (const Entry& entry : entries_) filter_.insert(entry.key);
  }

  const simd::BloomView& filter() const { return filter_.view(); }
  std::span<const Entry> entries() const { return entries_; }

  /// Holds every entry with this key, and maybe others.
  std::span<const Entry> bucket(uint64_t key) const {
    const size_t index = bucket_of(key);
    return {entries_.data() + starts_[index], entries_.data() + starts_[index + 1]};
  }

  /// Calls visit(position, key, bucket) for each position, fetching buckets ahead of their use.
  template <typename Visit>
  void look_up(const uint8_t* packed, std::span<const uint32_t> positions, Visit&& visit) const {
    constexpr size_t kAhead = 8;
    const auto key_at = [&](size_t i) {
      return simd::packed_window(packed, positions[i]) & filter().key_mask;
    };
    const bool in_cache = entries_.size() < 16384;
    for (size_t i = 0; i < positions.size(); ++i) {
      if (!in_cache && i + 2 * kAhead < positions.size()) {
        __builtin_prefetch(&starts_[bucket_of(key_at(i + 2 * kAhead))]);
        __builtin_prefetch(entries_.data() + starts_[bucket_of(key_at(i + kAhead))]);
      }
      const uint64_t key = key_at(i);
      visit(positions[i], key, bucket(key));
    }
  }

 private:
  size_t bucket_of(uint64_t key) const { return simd::scramble(key) >> shift_; }

  BloomFilter filter_;
  unsigned shift_;
  Table<uint32_t> starts_;
  Table<Entry> entries_;
};

constexpr uint64_t base_mask(unsigned bases) { return (uint64_t{1} << (2 * bases)) - 1; }

}  // namespace seqrake
