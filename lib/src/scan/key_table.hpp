#pragma once

#include <array>
#include <bit>
#include <span>

#include "simd/bloom_view.hpp"

namespace seqrake {

class BloomFilter {
 public:
  BloomFilter() = default;
  BloomFilter(size_t keys, uint64_t key_mask) : words_(word_count(keys)) {
    view_ = {words_.data(), 32U - static_cast<unsigned>(std::countr_zero(words_.size())), key_mask};
  }

  /// Sparse while it fits a cache, then 10 to 20 bits a key.
  static size_t word_count(size_t keys) {
    return std::bit_ceil(
        std::max({keys / 3, std::min<size_t>(keys, 65536), std::min<size_t>(4 * keys, 4096), size_t{64}}));
  }

  /// `enumerate(visit)` gives every key to `visit`. Each is set some keys later, when its word is in cache.
  template <typename Enumerate>
  void insert(Enumerate&& enumerate) {
    constexpr size_t kLag = 32;
    std::array<uint32_t, kLag> hashes{};
    size_t count = 0;
    const simd::BloomView view = view_;
    uint32_t* words = words_.data();
    const auto set = [&](uint32_t hash) { words[hash >> view.shift] |= simd::BloomView::bits(hash); };
    enumerate([&](uint64_t key) {
      const uint32_t hash = simd::BloomView::hash(key & view.key_mask);
      __builtin_prefetch(words + (hash >> view.shift), 1);
      const uint32_t due = std::exchange(hashes[count % kLag], hash);
      if (count++ >= kLag) set(due);
    });
    std::for_each_n(hashes.begin(), std::min(count, kLag), set);
  }
  const simd::BloomView& view() const { return view_; }

 private:
  Table<uint32_t> words_;
  simd::BloomView view_;
};

/// Maps fingerprints to the places in patterns that have them: flat buckets behind a Bloom filter.
class KeyTable {
 public:
  struct Entry {
    uint64_t key;  // bits outside the key mask are the owner's to use
    uint32_t query;
    uint32_t offset;
  };
  static constexpr size_t kBytesPerKey = sizeof(Entry) + 8;

  /// `enumerate(visit)` gives every entry to `visit`. It is called twice, for a counting sort that
  /// keeps the entries' order within a bucket. `expected_keys` only sizes the tables.
  template <typename Enumerate>
  KeyTable(size_t expected_keys, uint64_t key_mask, Enumerate&& enumerate)
      : filter_(expected_keys, key_mask),
        shift_(64U - static_cast<unsigned>(std::bit_width(expected_keys / 2 + 1))),
        starts_((size_t{1} << (64 - shift_)) + 2) {
    in_batches(enumerate, [&](std::span<const Entry> batch) {
      for (const Entry& entry : batch) __builtin_prefetch(&starts_[bucket_of(entry.key) + 2], 1);
      for (const Entry& entry : batch) ++starts_[bucket_of(entry.key) + 2];
    });
    for (size_t bucket = 1; bucket < starts_.size(); ++bucket) starts_[bucket] += starts_[bucket - 1];
    entries_.resize(starts_.back());
    in_batches(enumerate, [&](std::span<const Entry> batch) {
      for (const Entry& entry : batch) __builtin_prefetch(&starts_[bucket_of(entry.key) + 1], 1);
      for (const Entry& entry : batch)
        __builtin_prefetch(entries_.data() + starts_[bucket_of(entry.key) + 1], 1);
      for (const Entry& entry : batch) entries_[starts_[bucket_of(entry.key) + 1]++] = entry;
    });
    filter_.insert([&](auto&& visit) {
      for (const Entry& entry : entries_) visit(entry.key);
    });
  }

  const simd::BloomView& filter() const { return filter_.view(); }
  std::span<const Entry> entries() const { return entries_; }

  bool share_bucket(uint64_t one, uint64_t other) const { return bucket_of(one) == bucket_of(other); }

  /// Holds every entry with this key, and maybe others.
  std::span<const Entry> bucket(uint64_t key) const {
    const size_t index = bucket_of(key);
    return {entries_.data() + starts_[index], entries_.data() + starts_[index + 1]};
  }

  /// Calls visit(position, entry) with the first entry that has a position's key, fetching buckets ahead.
  template <typename Visit>
  void look_up_first(const uint8_t* packed, std::span<const uint32_t> positions, Visit&& visit) const {
    const auto key_at = [&](size_t i) {
      return simd::packed_window(packed, positions[std::min(i, positions.size() - 1)]) & filter().key_mask;
    };
    for (size_t i = 0; i < positions.size(); ++i) {
      __builtin_prefetch(&starts_[bucket_of(key_at(i + 2 * kAhead))]);
      __builtin_prefetch(entries_.data() + starts_[bucket_of(key_at(i + kAhead))]);
      const uint64_t key = key_at(i);
      const std::span<const Entry> entries = bucket(key);
      const auto entry =
          std::find_if(entries.begin(), entries.end(), [&](const Entry& other) { return other.key == key; });
      if (entry != entries.end()) visit(positions[i], *entry);
    }
  }

  struct Match {
    uint32_t position;
    uint32_t entry;  // in entries()
  };
  static constexpr size_t kMostMatches = 260;

  /// Gives `visit` spans of the entries in the positions' buckets that pass keep(position, entry). It works
  /// in stages, so that cache misses overlap, and neither a bucket's size nor `keep` costs a branch.
  template <typename Keep, typename Visit>
  void look_up(const uint8_t* packed, std::span<const uint32_t> positions, Keep&& keep, Visit&& visit) const {
    constexpr uint32_t kAtOnce = 4;
    std::array<Match, kMostMatches> matches;
    const Entry* entries = entries_.data();
    const auto sift = [&](size_t count) {
      size_t kept = 0;
      for (size_t i = 0; i < count; ++i) {
        const Match match = matches[kept] = matches[i];
        kept += keep(match.position, entries[match.entry]) ? 1U : 0U;
      }
      visit(std::span<const Match>(matches.data(), kept));
    };
    const auto bucket_at = [&](size_t i) {
      return &starts_[bucket_of(simd::packed_window(packed, positions[i]))];
    };
    size_t count = 0;
    for (size_t i = 0; i < positions.size(); ++i) {
      if (i + kAhead < positions.size()) __builtin_prefetch(bucket_at(i + kAhead));
      const uint32_t* bounds = bucket_at(i);
      const uint32_t position = positions[i];
      const uint32_t end = bounds[1];
      uint32_t number = bounds[0];
      do {
        const uint32_t taken = std::min(kAtOnce, end - number);
        __builtin_prefetch(entries + number);
        __builtin_prefetch(entries + number + (taken > 0 ? taken - 1 : 0));
        for (uint32_t next = 0; next < kAtOnce; ++next) matches[count + next] = {position, number + next};
        number += taken;
        count += taken;
        if (count + kAtOnce > kMostMatches) sift(std::exchange(count, 0));
      } while (number < end);
    }
    sift(count);
  }

 private:
  static constexpr size_t kAhead = 16;

  size_t bucket_of(uint64_t key) const { return (key & filter().key_mask) * 0x9E3779B97F4A7C15 >> shift_; }

  /// In a tight loop over a batch, the cache misses overlap.
  template <typename Enumerate, typename Use>
  static void in_batches(Enumerate&& enumerate, Use&& use) {
    std::array<Entry, 256> batch{};
    size_t size = 0;
    enumerate([&](const Entry& entry) {
      batch[size++] = entry;
      if (size == batch.size()) use(std::span(batch.data(), std::exchange(size, 0)));
    });
    use(std::span(batch.data(), size));
  }

  BloomFilter filter_;
  unsigned shift_;
  Table<uint32_t> starts_;
  Table<Entry> entries_;
};

constexpr uint64_t base_mask(unsigned bases) { return (uint64_t{1} << (2 * bases)) - 1; }

}  // namespace seqrake
