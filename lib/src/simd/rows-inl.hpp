// Shift-Or by rows: each step takes one pattern position across a vector of text positions.
// As in the textbook form a clear bit is alive, and a mismatch is ORed in.

#define SEQRAKE_UNROLL _Pragma("GCC unroll 16")

template <int kDistance, uint8_t kLowBits, int kRows>
HWY_INLINE void transpose_step(Bytes (&rows)[kRows]) {
  SEQRAKE_UNROLL for (int row = 0; row < kRows; ++row) {
    if ((row & kDistance) != 0) continue;
    Bytes& partner = rows[row + kDistance];
    const Bytes raised = shift_words<kDistance>(partner);
    partner = select_bits(kLowBits, shift_words<-kDistance>(rows[row]), partner);
    rows[row] = select_bits(kLowBits, rows[row], raised);
  }
}

// For up to four classes of bases, the usual case: two stripes share a byte, and half the transposition is
// saved.
HWY_INLINE void slice_four_base_planes(const uint8_t* codes, const CodeTable& bits, size_t pitch,
                                       uint8_t* planes) {
  // Codes from 16 on become 0, which matches nothing either.
  const Lookup16 low_bits(bits.data());
  uint8_t shifted[16];
  for (size_t code = 0; code < 16; ++code) shifted[code] = static_cast<uint8_t>(bits[code] << 4);
  const Lookup16 high_bits(shifted);
  for (size_t at = 0; at < pitch; at += kLanes) {
    const auto code = [&](size_t stripe) {
      return hn::And(hn::Min(load(codes + stripe * kStripe + at), splat(16)), splat(15));
    };
    Bytes rows[4];
    SEQRAKE_UNROLL for (size_t stripe = 0; stripe < 4; ++stripe) rows[stripe] =
        hn::Or(low_bits(code(stripe)), high_bits(code(stripe + 4)));
    transpose_step<1, 0x55>(rows);
    transpose_step<2, 0x33>(rows);
    SEQRAKE_UNROLL for (size_t plane = 0; plane < 4; ++plane) store(rows[plane], planes + plane * pitch + at);
  }
}

void slice_planes(const uint8_t* codes, const CodeTable& bits, size_t pitch, uint8_t* planes) {
  if (bits[0] < 16 && load_word(&bits[16]) == bits[0] * 0x0101010101010101U &&
      load_word(&bits[24]) == load_word(&bits[16])) {
    return slice_four_base_planes(codes, bits, pitch, planes);
  }
  const Lookup32 bits_of(bits);
  for (size_t at = 0; at < pitch; at += kLanes) {
    Bytes rows[8];
    SEQRAKE_UNROLL for (size_t stripe = 0; stripe < 8; ++stripe) {
      rows[stripe] = bits_of(load(codes + stripe * kStripe + at));
    }
    transpose_step<1, 0x55>(rows);
    transpose_step<2, 0x33>(rows);
    transpose_step<4, 0x0F>(rows);
    SEQRAKE_UNROLL for (size_t plane = 0; plane < 8; ++plane) store(rows[plane], planes + plane * pitch + at);
  }
}

HWY_INLINE bool all_dead(Bytes dead) { return hn::AllTrue(kTag, hn::Eq(dead, splat(0xFF))); }

HWY_INLINE uint16_t* list_alive(Bytes dead, size_t at, uint16_t* out) {
  uint64_t lanes = mask_bits(hn::Ne(dead, splat(0xFF)));
  if (lanes == 0) return out;
  uint8_t bytes[kLanes];
  store(hn::Not(dead), bytes);
  for (; lanes != 0; lanes &= lanes - 1) {
    const auto lane = static_cast<size_t>(std::countr_zero(lanes));
    for (unsigned stripes = bytes[lane]; stripes != 0; stripes &= stripes - 1) {
      *out++ = static_cast<uint16_t>(static_cast<size_t>(std::countr_zero(stripes)) * kStripe + at + lane);
    }
  }
  return out;
}

/// Wu-Manber levels for kWidth vectors: over[e] marks the windows with more than e mismatches so far.
template <size_t kErrors, size_t kWidth>
struct MismatchLevels {
  HWY_INLINE MismatchLevels() {
    SEQRAKE_UNROLL for (auto& level : over) { SEQRAKE_UNROLL for (Bytes& vector : level) vector = splat(0); }
  }

  HWY_INLINE void demand(const uint8_t* plane) {
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) {
      over[kErrors][v] = hn::Or(over[kErrors][v], load(plane + v * kLanes));
    }
  }

  HWY_INLINE void count(const uint8_t* plane, uint32_t spread) {
    Bytes miss[kWidth];
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) miss[v] = load(plane + v * kLanes);
    for (; HWY_UNLIKELY(spread != 0); --spread) {
      SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) {
        miss[v] = hn::And(miss[v], load(plane + spread + v * kLanes));
      }
    }
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) {
      SEQRAKE_UNROLL for (size_t e = kErrors; e > 0; --e) {
        over[e][v] = hn::OrAnd(over[e][v], over[e - 1][v], miss[v]);
      }
      over[0][v] = hn::Or(over[0][v], miss[v]);
    }
  }

  HWY_INLINE bool finished() const {
    Bytes dead = over[kErrors][0];
    SEQRAKE_UNROLL for (size_t v = 1; v < kWidth; ++v) dead = hn::And(dead, over[kErrors][v]);
    return all_dead(dead);
  }

  Bytes over[kErrors + 1][kWidth];
};

template <size_t kErrors>
HWY_NOINLINE uint16_t* run_mismatches(const uint8_t* planes, const RowProgram& program, uint16_t* out) {
  constexpr size_t kLevelRegisters = kLanes == 64 ? 20 : 10;
  constexpr size_t kWidth = HWY_MIN(size_t{8}, std::bit_floor(kLevelRegisters / (kErrors + 1)));
  const PlaneRow* rows = program.rows;
  for (size_t at = 0; at < kStripe; at += kWidth * kLanes) {
    MismatchLevels<kErrors, kWidth> levels;
    size_t row = 0;
    for (; row < program.exact; ++row) levels.demand(planes + at + rows[row].at);
    for (; row < program.early; ++row) levels.count(planes + at + rows[row].at, rows[row].spread);
    bool finished = levels.finished();
    while (!finished && row < program.count) {
      for (const size_t end = HWY_MIN(size_t{program.count}, row + 3); row < end; ++row)
        levels.count(planes + at + rows[row].at, rows[row].spread);
      finished = levels.finished();
    }
    if (finished) continue;
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) {
      out = list_alive(levels.over[kErrors][v], at + v * kLanes, out);
    }
  }
  return out;
}

/// dead[e][kEdits + d]: the rows so far cannot be aligned with e edits, using d more residues than rows.
template <int kEdits>
struct EditBand {
  // An implicit constructor is not compiled for the instruction set, and on ARM cannot make a vector.
  HWY_INLINE EditBand() { start(splat(0)); }
  HWY_INLINE void start(Bytes ruled_out) {
    SEQRAKE_UNROLL for (int e = 0; e <= kEdits; ++e) {
      SEQRAKE_UNROLL for (int d = -e; d <= e; ++d) dead[e][kEdits + d] = d < 0 ? splat(0xFF) : ruled_out;
    }
  }

  // In place: diagonals upwards and levels downwards, so only an extra residue sees this row's values.
  HWY_INLINE void advance(const uint8_t* plane, ptrdiff_t step) {
    SEQRAKE_UNROLL for (int d = -kEdits; d <= kEdits; ++d) {
      const Bytes miss = load(plane + step * d);
      const int cell = kEdits + d;
      SEQRAKE_UNROLL for (int e = kEdits; e >= 0; --e) {
        if (d < -e || d > e) continue;
        Bytes state = hn::Or(dead[e][cell], miss);
        if (-e < d && d < e) state = hn::And(state, dead[e - 1][cell]);  // substitution
        if (d + 1 < e) state = hn::And(state, dead[e - 1][cell + 1]);    // residue missing
        if (d - 1 > -e) state = hn::And(state, dead[e - 1][cell - 1]);   // extra residue
        dead[e][cell] = state;
      }
    }
  }

  HWY_INLINE Bytes hopeless() const {
    Bytes all = dead[kEdits][0];
    SEQRAKE_UNROLL for (int cell = 1; cell <= 2 * kEdits; ++cell) all = hn::And(all, dead[kEdits][cell]);
    return all;
  }

  Bytes dead[kEdits + 1][2 * kEdits + 1];
};

template <int kEdits>
HWY_NOINLINE uint16_t* run_edits(const uint8_t* planes, const RowProgram& program, uint16_t* out) {
  const PlaneRow* rows = program.rows;
  constexpr size_t kWidth = kEdits == 1 ? (kLanes == 64 ? 4 : 2) : 1;
  const ptrdiff_t step = program.edit_step > 0 ? 1 : -1;
  for (size_t at = 0; at < kStripe; at += kWidth * kLanes) {
    MismatchLevels<0, kWidth> flank;
    size_t row = 0;
    for (; row < program.exact; ++row) flank.demand(planes + at + rows[row].at);
    EditBand<kEdits> bands[kWidth];
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) bands[v].start(flank.over[0][v]);
    bool finished = false;
    for (size_t end = program.early; !finished && row < program.count; end = program.count) {
      _Pragma("GCC unroll 2") for (; row < end; ++row) {
        SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) bands[v].advance(
            planes + at + rows[row].at + v * kLanes, step);
      }
      Bytes dead = splat(0xFF);
      SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) dead = hn::And(dead, bands[v].hopeless());
      finished = all_dead(dead);
    }
    if (finished) continue;
    SEQRAKE_UNROLL for (size_t v = 0; v < kWidth; ++v) out =
        list_alive(bands[v].hopeless(), at + v * kLanes, out);
  }
  return out;
}

size_t run_rows(const uint8_t* planes, const RowProgram& program, uint16_t* survivors) {
  using Run = uint16_t* (*)(const uint8_t*, const RowProgram&, uint16_t*);
  static constexpr Run kWithMismatches[kMostMismatches + 1] = {
      run_mismatches<0>, run_mismatches<1>, run_mismatches<2>, run_mismatches<3>,
      run_mismatches<4>, run_mismatches<5>, run_mismatches<6>};
  static constexpr Run kWithEdits[kMostEdits + 1] = {run_mismatches<0>, run_edits<1>, run_edits<2>,
                                                     run_edits<3>, run_edits<4>};
  const Run run = program.edit_step == 0 ? kWithMismatches[program.errors] : kWithEdits[program.errors];
  return static_cast<size_t>(run(planes, program, survivors) - survivors);
}
