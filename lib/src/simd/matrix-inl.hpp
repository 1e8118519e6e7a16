// The matrix filter: one byte shuffle scores two columns at every position of a vector.

constexpr size_t kMatrixWidth = kLanes == 64 ? 8 : 4;

HWY_INLINE bool spend_allowance(const uint8_t* pairs, const ColumnPair* first, const ColumnPair* last,
                                Bytes (&left)[kMatrixWidth]) {
  for (const ColumnPair* pair = first; pair != last; ++pair) {
    const Lookup16 loss_of(pair->loss.data());
    _Pragma("GCC unroll 8") for (size_t v = 0; v < kMatrixWidth; ++v) {
      left[v] = hn::SaturatedSub(left[v], loss_of(load(pairs + pair->offset + v * kLanes)));
    }
  }
  Bytes any = left[0];
  _Pragma("GCC unroll 8") for (size_t v = 1; v < kMatrixWidth; ++v) any = hn::Or(any, left[v]);
  return !hn::AllTrue(kTag, hn::Eq(any, splat(0)));
}

size_t run_matrix(const uint8_t* pairs, size_t size, const MatrixProgram& program, uint16_t* survivors) {
  const ColumnPair* late = program.pairs + program.early;
  size_t count = 0;
  for (size_t at = 0; at < size; at += kMatrixWidth * kLanes) {
    Bytes left[kMatrixWidth];
    _Pragma("GCC unroll 8") for (Bytes& vector : left) vector = splat(program.allowance);
    if (!spend_allowance(pairs + at, program.pairs, late, left)) continue;
    if (!spend_allowance(pairs + at, late, program.pairs + program.count, left)) continue;
    _Pragma("GCC unroll 8") for (size_t v = 0; v < kMatrixWidth; ++v) {
      for (uint64_t alive = mask_bits(hn::Ne(left[v], splat(0))); alive != 0; alive &= alive - 1) {
        survivors[count++] =
            static_cast<uint16_t>(at + v * kLanes + static_cast<size_t>(std::countr_zero(alive)));
      }
    }
  }
  return count;
}
