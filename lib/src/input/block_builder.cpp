#include "input/block_builder.hpp"

#include "base/fail.hpp"
#include "base/limits.hpp"

namespace seqrake {

BlockBuilder::BlockBuilder(BlockOptions options) : options_(std::move(options)) {
  options_.reach.before += kMargin;
  options_.reach.after += kMargin;
  block_ = new_block();
}

std::unique_ptr<Block> BlockBuilder::new_block() const {
  auto block = std::make_unique<Block>();
  block->text.room_for(options_.block_size + options_.block_size / 2);
  return block;
}

void BlockBuilder::end_file() {
  if (std::exchange(in_record_, false)) close_segment(0, false);
  queue_block();
}

void BlockBuilder::jump_to(InputPosition position, uint64_t skipped) {
  position_ = position;
  length_ = skipped;
}

uint64_t BlockBuilder::cut_in_record(uint64_t slot, bool whole) const {
  if (slot <= position_.slot) return 0;
  if (whole || slot == kEndless) return kEndless;
  const uint64_t granule = options_.share.granule;
  return (slot - position_.slot + granule - 1) / granule * granule;
}

void BlockBuilder::begin_record(std::string_view name, bool circular) {
  const size_t weight =
      block_->text.size() + block_->names.size() + block_->segments.size() * sizeof(Segment);
  if (weight >= options_.block_size) queue_block();

  circular = circular || options_.all_circular || options_.circular_names.contains(name);
  const bool whole = circular || options_.reach.whole_records;
  owned_begin_ = cut_in_record(options_.share.begin, whole);
  owned_end_ = cut_in_record(options_.share.end, whole);
  if (owned_end_ == 0) share_complete_ = true;
  in_record_ = true;
  if (circular && owned_begin_ < owned_end_) {
    circle_ = std::make_unique<Circle>(name, position_.record);
  } else {
    block_->open_segment(name, position_.record, static_cast<int64_t>(length_));
  }
}

void BlockBuilder::residues_added(size_t count) {
  length_ += count;
  const Reach& reach = options_.reach;
  const bool held_whole = reach.whole_records && owned_begin_ < owned_end_;
  if (held_whole && length_ > limits::kWholeRecord) {
    fail_data("a record is longer than {} residues, the limit where a record is held whole",
              limits::kWholeRecord);
  }
  if (circle_) return circle_->spill_if_long();
  if (held_whole) return;

  const size_t context = size_t{reach.before} + reach.after;
  const bool past_share = !share_complete_ && length_ >= owned_end_ + reach.after;
  const size_t open_size = block_->size() - block_->segments.back().text.begin;
  if (past_share ||
      (open_size > context && block_->size() >= std::max(options_.block_size + context, 3 * context))) {
    cut_open_record();
  }
  share_complete_ = share_complete_ || past_share;
}

void BlockBuilder::close_segment(uint64_t owned_until, bool record_ends) {
  Segment& segment = block_->segments.back();
  segment.text.end = block_->size();
  segment.closes = record_ends && owned_begin_ <= length_ && length_ < owned_end_;
  const uint64_t end = std::min(owned_until, owned_end_);
  if (owned_begin_ >= end && !segment.closes) {
    block_->text.truncate(segment.text.begin - 1);
    block_->names.truncate(segment.name.begin);
    block_->segments.pop_back();
    return;
  }
  const auto position = [&](uint64_t coordinate) {
    return segment.text.begin + static_cast<uint32_t>(coordinate - static_cast<uint64_t>(segment.offset));
  };
  segment.owned = {position(std::min(owned_begin_, end)), position(end)};
  owned_begin_ = end;
}

void BlockBuilder::cut_open_record() {
  const Segment& open = block_->segments.back();
  const Reach& reach = options_.reach;
  const uint32_t carried = std::min(block_->size() - open.text.begin, reach.before + reach.after);
  std::unique_ptr<Block> next = new_block();
  next->open_segment(block_->name(open), open.record, static_cast<int64_t>(length_ - carried));
  next->text.append(block_->letters({block_->size() - carried, block_->size()}));
  close_segment(length_ - reach.after, false);
  queue_block();
  block_ = std::move(next);
}

void BlockBuilder::end_record() {
  ByteBuffer& text = residues();
  const bool final_stop = options_.drop_final_stop && text.view().ends_with('*');
  if (final_stop) text.truncate(text.size() - 1);
  if (circle_) {
    end_circle();
  } else {
    close_segment(length_ - (final_stop ? 1 : 0), true);
  }
  position_ = {position_.record + 1, position_.slot + length_ + 1};
  length_ = 0;
  in_record_ = false;
}

void BlockBuilder::end_circle() {
  if (options_.reach.whole_records || circle_->length() <= options_.block_size) {
    circle_->cut_into(*block_, kEndless, options_.reach);
    circle_.reset();
  } else {
    queue_block();
    ready_.push_back({nullptr, std::move(circle_), file_});
  }
}

void BlockBuilder::queue_block() {
  if (block_->segments.empty()) return;
  ready_.push_back({std::exchange(block_, new_block()), nullptr, file_});
}

std::unique_ptr<Block> BlockBuilder::take_block() {
  if (ready_.empty()) return nullptr;
  Ready& next = ready_.front();
  std::unique_ptr<Block> block = next.circle ? new_block() : std::move(next.block);
  block->file = next.file;
  const Reach& reach = options_.reach;
  const size_t count = std::max(options_.block_size, 2 * (size_t{reach.before} + reach.after));
  if (!next.circle || next.circle->cut_into(*block, count, reach)) ready_.pop_front();
  return block;
}

}  // namespace seqrake
