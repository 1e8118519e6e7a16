#include "scan/encoded_block.hpp"

namespace seqrake {

uint8_t* CodeBuffer::prepare(size_t size) {
  size_ = size;
  const size_t needed = kBlanksBefore + size + kBlanksAfter;
  if (bytes_.size() < needed) bytes_.assign(needed + std::min<size_t>(size / 4, 1U << 20), simd::kBlank);
  return bytes_.data() + kBlanksBefore;
}

void CodeBuffer::seal() { std::fill_n(bytes_.data() + kBlanksBefore + size_, kBlanksAfter, simd::kBlank); }

void EncodedBlock::reset(const Block& block) {
  block_ = &block;
  encoded_ = false;
  first_stray_.reset();
  segment_by_tile_.clear();
  if (block.segments.size() < 2) return;
  for (uint32_t index = 0, position = 0; position <= block.size(); position += kTile) {
    while (index + 1 < block.segments.size() && block.segments[index + 1].text.begin <= position) ++index;
    segment_by_tile_.push_back(index);
  }
}

const uint8_t* EncodedBlock::codes() {
  if (!std::exchange(encoded_, true)) encode({0, block_->size()}, codes_);
  return codes_.codes();
}

void EncodedBlock::encode(Range range, CodeBuffer& into) {
  uint8_t* codes = into.prepare(range.size());
  const bool has_stray = simd::kernels().encode(block_->text.data() + range.begin, range.size(),
                                                code_table(alphabet_), skip_masked_, codes);
  into.seal();
  if (has_stray && !first_stray_) {
    first_stray_ =
        range.begin + static_cast<uint32_t>(std::find(codes, codes + range.size(), simd::kStray) - codes);
  }
}

}  // namespace seqrake
