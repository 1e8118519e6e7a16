// Kernels that parse and recode text.

HWY_INLINE uint64_t non_letters_in_64(const char* text) {
  uint64_t bits = 0;
  for (size_t lane = 0; lane < 64; lane += kLanes) {
    const Bytes rank = hn::Sub(hn::Or(load(text + lane), splat(0x20)), splat('a'));
    bits |= mask_bits(hn::Gt(rank, splat(25))) << lane;
  }
  return bits;
}

HWY_INLINE void copy_64(const char* from, char* to) {
  if constexpr (kLanes < 16) {
    std::memcpy(to, from, 64);
  } else {
    for (size_t lane = 0; lane < 64; lane += kLanes) store(load(from + lane), to + lane);
  }
}

/// Copies up to the first byte that is no letter, and returns its index, or `size`.
HWY_INLINE size_t copy_run(const char* text, size_t size, char* out) {
  for (size_t at = 0; at < size; at += 64) {
    const uint64_t stops = non_letters_in_64(text + at);
    copy_64(text + at, out + at);
    if (stops != 0) return HWY_MIN(size, at + static_cast<size_t>(std::countr_zero(stops)));
  }
  return size;
}

constexpr size_t kAnyWidth = 0;

/// Copies lines of `width` letters that end like the one before `text`, and returns how many. Addresses
/// advance by a constant, so no line waits for the search of the last.
template <size_t kWidest>
HWY_INLINE size_t copy_like_lines(const char* text, size_t size, size_t width, size_t ending, char* out) {
  const size_t whole = kWidest == kAnyWidth ? (width - 1) / 64 * 64 : kWidest - 64;
  const uint64_t tail_bits = ~uint64_t{0} >> (64 - (width - whole));
  const size_t step = width + ending;
  const char ending_start = ending == 1 ? '\n' : '\r';
  size_t lines = 0;
  for (; size >= step; size -= step, text += step, out += width, ++lines) {
    uint64_t stops = non_letters_in_64(text + whole) & tail_bits;
    for (size_t at = 0; at < whole; at += 64) stops |= non_letters_in_64(text + at);
    if (stops != 0 || text[step - 1] != '\n' || text[width] != ending_start) break;
    for (size_t at = 0; at <= whole; at += 64) copy_64(text + at, out + at);
  }
  return lines;
}

CopiedLetters copy_letters(const char* text, size_t size, char* out) {
  size_t consumed = 0;
  size_t written = 0;
  size_t width = 0;
  for (size_t lines = 0;; ++lines) {
    const size_t run = copy_run(text + consumed, size - consumed, out + written);
    consumed += run;
    written += run;
    const std::string_view rest(text + consumed, size - consumed);
    const size_t ending = rest.starts_with('\n') ? 1 : rest.starts_with("\r\n") ? 2 : 0;
    if (ending == 0) return {consumed, written, lines};
    consumed += ending;
    if (std::exchange(width, run) != run || width == 0) continue;
    const char* from = text + consumed;
    const size_t left = size - consumed;
    const size_t more = width <= 64    ? copy_like_lines<64>(from, left, width, ending, out + written)
                        : width <= 128 ? copy_like_lines<128>(from, left, width, ending, out + written)
                                       : copy_like_lines<kAnyWidth>(from, left, width, ending, out + written);
    consumed += more * (width + ending);
    written += more * width;
    lines += more;
  }
}

size_t find_line_end(const char* text, size_t size) {
  for (size_t at = 0; at < size; at += kLanes) {
    const Bytes bytes = load(text + at);
    const uint64_t ends = mask_bits(hn::Or(hn::Eq(bytes, splat('\n')), hn::Eq(bytes, splat('\r'))));
    if (ends != 0) return HWY_MIN(size, at + static_cast<size_t>(std::countr_zero(ends)));
  }
  return size;
}

bool encode(const char* text, size_t size, const CodeTable& codes, bool skip_masked, uint8_t* out) {
  const Lookup32 code_of(codes);
  // Among the bytes of a block, bit 6 marks letters and bit 5 lower case.
  const Bytes tested = splat(skip_masked ? 0x60 : 0x40);
  const auto encode_and_flag_strays = [&](size_t at) {
    // A block is too large for the first cache level, and this loop outruns the processor's own fetching.
    __builtin_prefetch(text + at + 512);
    __builtin_prefetch(out + at + 512, 1);
    const Bytes letters = load(text + at);
    const auto counts = hn::Eq(hn::And(letters, tested), splat(0x40));
    const Bytes code = hn::IfThenElse(counts, code_of(letters), splat(kBlank));
    store(code, out + at);
    return hn::Eq(code, splat(kStray));
  };
  auto strays = hn::FirstN(kTag, 0);
  size_t at = 0;
  for (; at + kLanes <= size; at += kLanes) strays = hn::Or(strays, encode_and_flag_strays(at));
  if (at < size) strays = hn::Or(strays, hn::And(encode_and_flag_strays(at), hn::FirstN(kTag, size - at)));
  return !hn::AllFalse(kTag, strays);
}

// N and blanks become noise, so that an assembly gap does not look like poly-A to the filters.
HWY_INLINE Bytes bases_at(const uint8_t* codes, size_t at) {
  alignas(16) static constexpr uint8_t kLowestBase[16] = {0, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0};
  static constexpr auto kNoise = [] {
    std::array<uint8_t, 128> noise{};
    for (size_t i = 0; i < noise.size(); ++i) {
      const uint64_t word = i % 64 < 32 ? 0x9E3779B97F4A7C15 : 0xD1B54A32D192ED03;
      noise[i] = static_cast<uint8_t>((word >> (2 * (i % 32))) & 3);
    }
    return noise;
  }();
  const Bytes code = load(codes + at);
  const Bytes base = Lookup16(kLowestBase)(hn::And(code, splat(15)));
  return hn::IfThenElse(hn::Gt(code, splat(14)), load(kNoise.data() + at % 64), base);
}

void pack_bases(const uint8_t* codes, size_t size, uint8_t* out) {
#if HWY_TARGET == HWY_SCALAR
  std::memset(out, 0, (size + 3) / 4);
  for (size_t at = 0; at < size; ++at) {
    out[at / 4] |= static_cast<uint8_t>(hn::GetLane(bases_at(codes, at)) << (2 * (at % 4)));
  }
#else
  const hn::Repartition<uint32_t, Tag> words;
  const hn::Rebind<uint8_t, decltype(words)> quarter;
  for (size_t at = 0; at < size; at += kLanes) {
    auto four = hn::BitCast(words, bases_at(codes, at));
    four = hn::Or(four, hn::ShiftRight<6>(four));
    four = hn::Or(four, hn::ShiftRight<12>(four));
    hn::StoreU(hn::TruncateTo(quarter, four), quarter, out + at / 4);
  }
#endif
}

void pair_bases(const uint8_t* codes, size_t size, uint8_t* out) {
  for (size_t at = 0; at < size; at += kLanes) {
    store(hn::Or(bases_at(codes, at), hn::ShiftLeft<2>(bases_at(codes, at + 1))), out + at);
  }
}
