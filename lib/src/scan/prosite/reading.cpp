#include "scan/prosite/reading.hpp"

namespace seqrake {

void Reading::prepare(EncodedBlock& text, Range stretch, bool reversed, const GeneticCode* code,
                      uint32_t phase) {
  block_codes_ = text.codes();
  reversed_ = reversed;
  unit_ = code != nullptr ? 3 : 1;
  phase = std::min(phase, stretch.size());
  stretch_ = reversed ? Range{stretch.begin, stretch.end - phase} : Range{stretch.begin + phase, stretch.end};
  size_ = stretch_.size() / unit_;
  codes_ = block_codes_ + stretch_.begin;
  if (!reversed && code == nullptr) return;

  uint8_t* out = buffer_.prepare(size_);
  const simd::CodeTable& complement = letter_tables().complement;
  const auto base = [&](uint32_t at) {
    return reversed ? complement[block_codes_[stretch_.end - 1 - at]] : block_codes_[stretch_.begin + at];
  };
  for (uint32_t at = 0; at < size_; ++at) {
    out[at] = code != nullptr ? code->translate(base(3 * at), base(3 * at + 1), base(3 * at + 2)) : base(at);
  }
  buffer_.seal();
  codes_ = buffer_.codes();
}

Range Reading::from_block(Range range) const {
  const uint32_t begin = std::clamp(range.begin, stretch_.begin, stretch_.end);
  const uint32_t end = std::clamp(range.end, stretch_.begin, stretch_.end);
  const Range bases = reversed_ ? Range{stretch_.end - end, stretch_.end - begin}
                                : Range{begin - stretch_.begin, end - stretch_.begin};
  if (unit_ == 1) return bases;
  return {std::min((bases.begin + 2) / 3, bases.end / 3), bases.end / 3};
}

Range Reading::to_block(Range range) const {
  if (reversed_) return {stretch_.end - unit_ * range.end, stretch_.end - unit_ * range.begin};
  return {stretch_.begin + unit_ * range.begin, stretch_.begin + unit_ * range.end};
}

Range Reading::record_bounds(const Segment& segment) const {
  Range bounds = from_block(segment.text);
  if (unit_ == 3 && segment.circle == 0 && bounds.size() > 0 && codes_[bounds.end - 1] == simd::kBlank) {
    const uint8_t* codon = block_codes_ + to_block({bounds.end - 1, bounds.end}).begin;
    if (std::all_of(codon, codon + 3, [](uint8_t code) { return code <= kAnyBase; })) --bounds.end;
  }
  return bounds;
}

}  // namespace seqrake
