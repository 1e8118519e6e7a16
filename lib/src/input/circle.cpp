#include "input/circle.hpp"

#include "base/fail.hpp"
#include "base/limits.hpp"

namespace seqrake {

void Circle::spill_if_long() {
  if (recent_.size() < 16 * limits::kMebibyte) return;
  if (!scratch_) scratch_ = File::scratch();
  const size_t count = recent_.size() - 1;  // the last residue stays, as it may be a final '*' to drop
  at_place("scratch file", [&] { scratch_->write(recent_.view().substr(0, count)); });
  spilled_ += count;
  recent_.data()[0] = recent_.data()[count];
  recent_.truncate(1);
}

bool Circle::cut_into(Block& block, uint64_t count, const Reach& reach) {
  const auto size = static_cast<int64_t>(length());
  const int64_t before = std::min<int64_t>(reach.before, size);
  const int64_t after = std::min<int64_t>(reach.after, size);
  const int64_t first = next_start_ == 0 ? -after : static_cast<int64_t>(next_start_);
  next_start_ += std::min(count, length() - next_start_);
  const auto last = static_cast<int64_t>(next_start_);

  Segment& segment = block.open_segment(name_, record_, first - before);
  copy_to(block.text, first - before, last + after);
  segment.text.end = block.size();
  segment.owned = {segment.text.begin + static_cast<uint32_t>(before),
                   segment.text.end - static_cast<uint32_t>(after)};
  segment.circle = length();
  segment.closes = last == size;
  return segment.closes;
}

void Circle::copy_to(ByteBuffer& text, int64_t begin, int64_t end) const {
  const auto size = static_cast<int64_t>(length());
  while (begin < end) {
    const auto at = static_cast<uint64_t>((begin % size + size) % size);
    const uint64_t count =
        std::min(static_cast<uint64_t>(end - begin), (at < spilled_ ? spilled_ : length()) - at);
    if (at < spilled_) {
      text.append(scratch_->read_at(at, count));
    } else {
      text.append(recent_.view().substr(at - spilled_, count));
    }
    begin += static_cast<int64_t>(count);
  }
}

}  // namespace seqrake
