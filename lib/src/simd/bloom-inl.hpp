// Probing is scalar, but compiled here it gets the one-step variable shifts of newer CPUs.

size_t probe_every(const uint8_t* packed, const BloomView& bloom, uint32_t first, uint32_t count,
                   uint32_t step, uint32_t* survivors) {
  const BloomView filter = bloom;  // a copy that the stores below cannot alias
  size_t kept = 0;
  const uint32_t end = first + count * step;
  if (step % 4 == 0 && first % 4 == 0) {
    _Pragma("GCC unroll 4") for (uint32_t at = first; at < end; at += step) {
      survivors[kept] = at;
      kept += filter.may_hold(load_word(packed + at / 4) & filter.key_mask);
    }
    return kept;
  }
  _Pragma("GCC unroll 4") for (uint32_t at = first; at < end; at += step) {
    survivors[kept] = at;
    kept += filter.may_hold(packed_window(packed, at) & filter.key_mask);
  }
  return kept;
}

size_t probe_before(const uint8_t* packed, const BloomView& bloom, const uint32_t* lasts, size_t count,
                    uint32_t run, uint32_t* survivors) {
  const BloomView filter = bloom;
  size_t kept = 0;
  for (size_t i = 0; i < count; ++i) {
    const uint32_t last = lasts[i];
    for (uint32_t at = last + 1 - HWY_MIN(run, last + 1); at <= last; ++at) {
      survivors[kept] = at;
      kept += filter.may_hold(packed_window(packed, at) & filter.key_mask);
    }
  }
  return kept;
}
