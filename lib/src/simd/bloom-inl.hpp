// Probes a Bloom filter with packed windows, a batch at a time: vectors hash them, plain loads fetch the
// filter's words, and vectors test those. Gather instructions measured no faster than the plain loads.

using WordTag = hn::CappedTag<uint32_t, 16>;
using Words = hn::Vec<WordTag>;
constexpr WordTag kWordTag;
constexpr auto kWordLanes = static_cast<uint32_t>(hn::MaxLanes(kWordTag));

HWY_INLINE Words word(uint32_t value) { return hn::Set(kWordTag, value); }

class ProbeBatch {
 public:
  static constexpr uint32_t kSize = 512;

  HWY_INLINE ProbeBatch(const BloomView& filter, uint32_t step)
      : filter_(filter), offsets_(hn::Mul(hn::Iota(kWordTag, 0), word(step))) {}

  /// Puts the windows at first, first + step, ... into a vector's worth of slots from `slot` on.
  HWY_INLINE void hash(const uint8_t* packed, uint32_t first, uint32_t slot) {
    const Words hashes = hash_windows(packed, first);
    hn::StoreU(hashes, kWordTag, hashes_ + slot);
    hn::StoreU(hn::ShiftRightSame(hashes, static_cast<int>(filter_.shift)), kWordTag, words_ + slot);
    hn::StoreU(hn::Add(offsets_, word(first)), kWordTag, positions_ + slot);
  }

  /// Appends the positions in the first `count` slots that pass.
  HWY_INLINE uint32_t* finish(uint32_t count, uint32_t* out) {
    const uint32_t* filter = filter_.words;
    _Pragma("GCC unroll 8") for (uint32_t slot = 0; slot < count; ++slot) words_[slot] = filter[words_[slot]];
    for (uint32_t first = 0; first < count; first += 64) {
      const uint32_t size = HWY_MIN(64U, count - first);
      uint64_t answers = 0;
      for (uint32_t lane = 0; lane < size; lane += kWordLanes) {
        const Words hashes = hn::LoadU(kWordTag, hashes_ + first + lane);
        const Words bits = hn::LoadU(kWordTag, words_ + first + lane);
        const Words both =
            hn::And(bits >> hn::And(hashes, word(31)), bits >> hn::And(hn::ShiftRight<5>(hashes), word(31)));
        uint64_t passed = 0;
        hn::StoreMaskBits(kWordTag, hn::TestBit(both, word(1)), reinterpret_cast<uint8_t*>(&passed));
        answers |= passed << lane;
      }
      for (answers &= ~uint64_t{0} >> (64 - size); answers != 0; answers &= answers - 1) {
        *out++ = positions_[first + static_cast<uint32_t>(std::countr_zero(answers))];
      }
    }
    return out;
  }

 private:
  HWY_INLINE Words hash_windows(const uint8_t* packed, uint32_t first) const {
#if HWY_TARGET == HWY_SCALAR
    return word(BloomView::hash(packed_window(packed, first) & filter_.key_mask));
#else
    // Each lane picks the three 32-bit words that hold its window, and shifts the window down.
    const Words base = hn::Add(offsets_, word(first % 4));
    const auto index = hn::IndicesFromVec(kWordTag, hn::ShiftRight<4>(base));
    const auto pick = [&](size_t next) {
      return hn::TableLookupLanes(hn::BitCast(kWordTag, load(packed + first / 4 + 4 * next)), index);
    };
    const Words down = hn::ShiftLeft<1>(hn::And(base, word(15)));
    const Words up = hn::Sub(word(31), down);
    const auto join = [&](Words low, Words high, uint64_t mask) {
      return hn::And(hn::Or(low >> down, hn::Add(high, high) << up), word(static_cast<uint32_t>(mask)));
    };
    const Words middle = pick(1);
    const Words hashes = hn::Mul(join(pick(0), middle, filter_.key_mask), word(BloomView::kLowFactor));
    if (filter_.key_mask >> 32 == 0) return hashes;
    return hn::Add(hashes,
                   hn::Mul(join(middle, pick(2), filter_.key_mask >> 32), word(BloomView::kHighFactor)));
#endif
  }

  BloomView filter_;
  Words offsets_;
  alignas(64) uint32_t hashes_[kSize + 32];
  alignas(64) uint32_t words_[kSize + 32];  // first where each is in the filter, then its bits
  alignas(64) uint32_t positions_[kSize + 32];
};

size_t probe_every(const uint8_t* packed, const BloomView& filter, uint32_t first, uint32_t count,
                   uint32_t step, uint32_t* survivors) {
  ProbeBatch batch(filter, step);
  uint32_t* out = survivors;
  for (uint32_t done = 0; done < count; done += ProbeBatch::kSize) {
    const uint32_t size = HWY_MIN(ProbeBatch::kSize, count - done);
    for (uint32_t slot = 0; slot < size; slot += kWordLanes)
      batch.hash(packed, first + (done + slot) * step, slot);
    out = batch.finish(size, out);
  }
  return static_cast<size_t>(out - survivors);
}

size_t probe_before(const uint8_t* packed, const BloomView& filter, const uint32_t* lasts, size_t count,
                    uint32_t run, uint32_t* survivors) {
  ProbeBatch batch(filter, 1);
  uint32_t* out = survivors;
  for (size_t i = 0; i < count;) {
    uint32_t slots = 0;
    for (; i < count && slots + run <= ProbeBatch::kSize; ++i) {
      const uint32_t size = HWY_MIN(run, lasts[i] + 1);
      for (uint32_t lane = 0; lane < size; lane += kWordLanes)
        batch.hash(packed, lasts[i] + 1 - size + lane, slots + lane);
      slots += size;
    }
    out = batch.finish(slots, out);
  }
  return static_cast<size_t>(out - survivors);
}
