#pragma once

#include "base/memory.hpp"

namespace seqrake::simd {

/// At least 28 bases from `position` on, the first lowest: the window's radix-4 number, once masked.
inline uint64_t packed_window(const uint8_t* packed, uint32_t position) {
  return load_word(packed + position / 4) >> (2 * (position % 4));
}

constexpr uint64_t scramble(uint64_t key) { return key * 0x9E3779B97F4A7C15; }

/// A Bloom filter whose two bits for a key share a word, so that a probe is one load.
struct BloomView {
  const uint64_t* words = nullptr;
  unsigned shift = 63;
  uint64_t key_mask = 0;

  static constexpr unsigned first_bit(uint64_t hash) { return (hash >> 26) & 63; }
  static constexpr unsigned second_bit(uint64_t hash) { return (hash >> 32) & 63; }

  /// 1 or 0.
  size_t may_hold(uint64_t key) const {
    const uint64_t hash = scramble(key);
    const uint64_t word = words[hash >> shift];
    return (word >> first_bit(hash)) & (word >> second_bit(hash)) & 1;
  }
};

}  // namespace seqrake::simd
