#pragma once

#include "base/memory.hpp"

namespace seqrake::simd {

/// At least 28 bases from `position` on, the first lowest: the window's radix-4 number, once masked.
inline uint64_t packed_window(const uint8_t* packed, uint32_t position) {
  return load_word(packed + position / 4) >> (2 * (position % 4));
}

/// A Bloom filter whose two bits for a key share a word, so that a probe is one load. All of it is 32-bit
/// arithmetic, which vectors do twice as much of.
struct BloomView {
  static constexpr uint32_t kLowFactor = 0x9E3779B1;
  static constexpr uint32_t kHighFactor = 0x85EBCA6B;

  const uint32_t* words = nullptr;
  unsigned shift = 31;
  uint64_t key_mask = 0;

  static constexpr uint32_t hash(uint64_t key) {
    return static_cast<uint32_t>(key) * kLowFactor + static_cast<uint32_t>(key >> 32) * kHighFactor;
  }
  static constexpr uint32_t bits(uint32_t hash) { return 1U << (hash & 31) | 1U << ((hash >> 5) & 31); }

  bool may_hold(uint64_t key) const { return (bits(hash(key)) & ~words[hash(key) >> shift]) == 0; }
};

}  // namespace seqrake::simd
