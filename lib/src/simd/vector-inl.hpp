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
