// Probes a Bloom filter with a vector of packed windows at a time.

#if HWY_TARGET == HWY_SCALAR
constexpr uint32_t kProbeLanes = 1;

struct Prober {
  uint64_t operator()(const uint8_t* packed, uint32_t first, uint32_t /*count*/ = 1) const {
    return filter.may_hold(packed_window(packed, first) & filter.key_mask) ? 1 : 0;
  }
  BloomView filter;
  uint32_t step;
};
#else
using WordTag = hn::Repartition<uint32_t, Tag>;
using Words = hn::Vec<WordTag>;
constexpr WordTag kWordTag;
constexpr auto kProbeLanes = static_cast<uint32_t>(kLanes / 4);

class Prober {
 public:
  HWY_INLINE Prober(const BloomView& filter, uint32_t step)
      : filter_(filter), offsets_(hn::Mul(hn::Iota(kWordTag, 0), word(step))) {}

  /// Bit i answers for position first + i * step. Lanes from `count` on touch no new cache line.
  HWY_INLINE uint64_t operator()(const uint8_t* packed, uint32_t first, uint32_t count = kProbeLanes) const {
    // Each lane picks the three 32-bit words that hold its window, and shifts the window down.
    const Words base = hn::Add(offsets_, word(first % 4));
    const auto index = hn::IndicesFromVec(kWordTag, hn::ShiftRight<4>(base));
    const Words down = hn::ShiftLeft<1>(hn::And(base, word(15)));
    const Words up = hn::Sub(word(31), down);
    const uint8_t* bytes = packed + first / 4;
    const Words middle = hn::TableLookupLanes(hn::BitCast(kWordTag, load(bytes + 4)), index);
    const Words low = hn::Or(hn::TableLookupLanes(hn::BitCast(kWordTag, load(bytes)), index) >> down,
                             hn::Add(middle, middle) << up);
    Words hash =
        hn::Mul(hn::And(low, word(static_cast<uint32_t>(filter_.key_mask))), word(BloomView::kLowFactor));
    if (filter_.key_mask >> 32 != 0) {
      const Words last = hn::TableLookupLanes(hn::BitCast(kWordTag, load(bytes + 8)), index);
      const Words high = hn::And(hn::Or(middle >> down, hn::Add(last, last) << up),
                                 word(static_cast<uint32_t>(filter_.key_mask >> 32)));
      hash = hn::Add(hash, hn::Mul(high, word(BloomView::kHighFactor)));
    }

    const auto wanted = hn::FirstN(kWordTag, count);
    const Words slot = hn::IfThenElseZero(wanted, hn::ShiftRightSame(hash, static_cast<int>(filter_.shift)));
    const Words bits =
        hn::GatherIndex(kWordTag, filter_.words, hn::BitCast(hn::RebindToSigned<WordTag>(), slot));
    const Words both =
        hn::And(bits >> hn::And(hash, word(31)), bits >> hn::And(hn::ShiftRight<5>(hash), word(31)));
    uint64_t answers = 0;
    hn::StoreMaskBits(kWordTag, hn::And(wanted, hn::TestBit(both, word(1))),
                      reinterpret_cast<uint8_t*>(&answers));
    return answers;
  }

 private:
  static HWY_INLINE Words word(uint32_t value) { return hn::Set(kWordTag, value); }

  BloomView filter_;
  Words offsets_;
};
#endif

HWY_INLINE uint32_t* list_answers(uint64_t answers, uint32_t first, uint32_t step, uint32_t* out) {
  for (; answers != 0; answers &= answers - 1)
    *out++ = first + static_cast<uint32_t>(std::countr_zero(answers)) * step;
  return out;
}

// Both loops collect a batch of answers before listing them, so that no mispredicted branch holds up a
// gather.
constexpr size_t kAnswersAtOnce = 32;

size_t probe_every(const uint8_t* packed, const BloomView& filter, uint32_t first, uint32_t count,
                   uint32_t step, uint32_t* survivors) {
  const Prober probe{filter, step};
  uint32_t* out = survivors;
  for (uint32_t done = 0; done < count;) {
    uint64_t answers[kAnswersAtOnce];
    const uint32_t batch_first = first + done * step;
    size_t words = 0;
    for (; words < kAnswersAtOnce && done < count; ++words, done += 64) {
      const uint32_t left = HWY_MIN(64U, count - done);
      uint64_t bits = 0;
      for (uint32_t lane = 0; lane < left; lane += kProbeLanes) {
        const uint32_t at = first + (done + lane) * step;
        bits |= probe(packed, kProbeLanes == 1 ? at : at & ~3U) << lane;
      }
      answers[words] = bits & (~uint64_t{0} >> (64 - left));
    }
    for (uint32_t word = 0; word < words; ++word)
      out = list_answers(answers[word], batch_first + 64 * word * step, step, out);
  }
  return static_cast<size_t>(out - survivors);
}

size_t probe_before(const uint8_t* packed, const BloomView& filter, const uint32_t* lasts, size_t count,
                    uint32_t run, uint32_t* survivors) {
  const Prober probe{filter, 1};
  const auto first_of = [&](size_t i) { return lasts[i] + 1 - HWY_MIN(run, lasts[i] + 1); };
  uint32_t* out = survivors;
  for (size_t done = 0; done < count; done += kAnswersAtOnce) {
    uint64_t answers[kAnswersAtOnce];
    const size_t batch = HWY_MIN(kAnswersAtOnce, count - done);
    for (size_t i = 0; i < batch; ++i) {
      const uint32_t first = first_of(done + i);
      const uint32_t size = lasts[done + i] + 1 - first;
      answers[i] = 0;
      for (uint32_t lane = 0; lane < size; lane += kProbeLanes)
        answers[i] |= probe(packed, first + lane, size - lane) << lane;
    }
    for (size_t i = 0; i < batch; ++i) out = list_answers(answers[i], first_of(done + i), 1, out);
  }
  return static_cast<size_t>(out - survivors);
}
