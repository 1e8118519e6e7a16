#pragma once

#include <optional>

#include "alphabet/alphabet.hpp"
#include "input/block.hpp"

namespace seqrake {

/// Residue codes with blanks on both sides, so that kernels need no edge cases.
class CodeBuffer {
 public:
  static constexpr size_t kBlanksBefore = 256;
  static constexpr size_t kBlanksAfter = simd::kStrip + 512;

  /// Returns where to write `size` codes. `seal` then puts the blanks behind them.
  uint8_t* prepare(size_t size);
  void seal();
  const uint8_t* codes() const { return bytes_.data() + kBlanksBefore; }

 private:
  Table<uint8_t> bytes_;
  size_t size_ = 0;
};

/// A block as scanners see it. One per thread, reused.
class EncodedBlock {
 public:
  EncodedBlock(Alphabet alphabet, bool skip_masked) : alphabet_(alphabet), skip_masked_(skip_masked) {}

  void reset(const Block& block);
  const Block& block() const { return *block_; }
  bool skips_masked() const { return skip_masked_; }

  /// The codes of the whole text, made on first use.
  const uint8_t* codes();
  /// For scanners that cannot afford the codes of a whole chromosome.
  void encode(Range range, CodeBuffer& into);
  /// The first letter met that is not in the alphabet.
  std::optional<uint32_t> first_stray() const { return first_stray_; }

  /// The last segment that starts at or before `position`, or the first.
  uint32_t segment_at(uint32_t position) const {
    if (segment_by_tile_.empty()) return 0;
    uint32_t index = segment_by_tile_[position / kTile];
    const std::vector<Segment>& segments = block_->segments;
    while (index + 1 < segments.size() && segments[index + 1].text.begin <= position) ++index;
    return index;
  }

 private:
  static constexpr uint32_t kTile = 128;

  Alphabet alphabet_;
  bool skip_masked_;
  const Block* block_ = nullptr;
  CodeBuffer codes_;
  bool encoded_ = false;
  std::optional<uint32_t> first_stray_;
  std::vector<uint32_t> segment_by_tile_;
};

/// `range` widened, and cut to [0, size).
inline Range widen(Range range, int64_t before, int64_t after, uint32_t size) {
  const int64_t begin = std::clamp<int64_t>(range.begin - before, 0, size);
  return {static_cast<uint32_t>(begin),
          static_cast<uint32_t>(std::clamp<int64_t>(range.end + after, begin, size))};
}

}  // namespace seqrake
