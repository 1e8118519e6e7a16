// Byte-vector helpers. Like the other -inl files, it is included by kernels.cpp once per instruction set.

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<uint8_t, 64>;
using Bytes = hn::Vec<Tag>;
constexpr Tag kTag;
constexpr size_t kLanes = hn::MaxLanes(kTag);

HWY_INLINE Bytes load(const void* from) { return hn::LoadU(kTag, static_cast<const uint8_t*>(from)); }
HWY_INLINE void store(Bytes bytes, void* to) { hn::StoreU(bytes, kTag, static_cast<uint8_t*>(to)); }
HWY_INLINE Bytes splat(uint8_t byte) { return hn::Set(kTag, byte); }

HWY_INLINE uint64_t mask_bits(hn::Mask<Tag> mask) {
  uint64_t bits = 0;
  hn::StoreMaskBits(kTag, mask, reinterpret_cast<uint8_t*>(&bits));
  return bits;
}

/// Shifts left, or right if negative. Bits may cross into the next byte, so the caller must mask them.
template <int kBits>
HWY_INLINE Bytes shift_words(Bytes bytes) {
  using Wide = std::conditional_t<kLanes == 1, uint8_t, uint32_t>;
  const auto words = hn::BitCast(hn::CappedTag<Wide, 64 / sizeof(Wide)>(), bytes);
  if constexpr (kBits > 0) {
    return hn::BitCast(kTag, hn::ShiftLeft<kBits>(words));
  } else {
    return hn::BitCast(kTag, hn::ShiftRight<-kBits>(words));
  }
}

HWY_INLINE Bytes select_bits(uint8_t mask, Bytes inside, Bytes outside) {
  return hn::Xor(outside, hn::And(splat(mask), hn::Xor(inside, outside)));
}

/// A 16-entry table, looked up by byte shuffle.
struct Lookup16 {
#if HWY_TARGET == HWY_SCALAR
  HWY_INLINE explicit Lookup16(const uint8_t* entries) : table(entries) {}
  HWY_INLINE Bytes operator()(Bytes index) const { return splat(table[hn::GetLane(index)]); }
  const uint8_t* table;
#else
  HWY_INLINE explicit Lookup16(const uint8_t* entries) : table(hn::LoadDup128(kTag, entries)) {}
  HWY_INLINE Bytes operator()(Bytes index) const { return hn::TableLookupBytes(table, index); }
  Bytes table;
#endif
};

/// Looks up the low five bits of each byte.
struct Lookup32 {
  HWY_INLINE explicit Lookup32(const CodeTable& entries) : low(entries.data()), high(entries.data() + 16) {}
  HWY_INLINE Bytes operator()(Bytes index) const {
    const Bytes nibble = hn::And(index, splat(15));
    return hn::IfThenElse(hn::TestBit(index, splat(16)), high(nibble), low(nibble));
  }
  Lookup16 low;
  Lookup16 high;
};
