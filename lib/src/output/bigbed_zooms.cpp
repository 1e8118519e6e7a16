#include "output/bigbed_zooms.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace seqrake::bigbed {

void Depth::add(double depth, uint64_t bases) {
  least = covered == 0 ? depth : std::min(least, depth);
  most = std::max(most, depth);
  covered += bases;
  sum += depth * static_cast<double>(bases);
  sum_of_squares += depth * depth * static_cast<double>(bases);
}

Zooms::Zooms() {
  for (size_t i = 0; i < levels_.size(); ++i) levels_[i].bin_width = 1024U << (2 * i);
}

void Zooms::add_row(uint32_t sequence, uint32_t begin, uint32_t end) {
  if (sequence != sequence_) end_sequence();
  sequence_ = sequence;
  advance_to(begin);
  open_ends_.push(end);
}

void Zooms::advance_to(uint32_t position) {
  for (; !open_ends_.empty() && open_ends_.top() <= position; open_ends_.pop())
    add_run(open_ends_.top(), open_ends_.size());
  add_run(position, open_ends_.size());
}

void Zooms::add_run(uint32_t end, size_t depth) {
  const uint32_t begin = std::exchange(position_, end);
  if (depth == 0 || begin == end) return;
  total_.add(static_cast<double>(depth), end - begin);
  for (Level& level : levels_) {
    for (uint32_t at = begin; at < end; at = level.end) {
      if (level.depth.covered > 0 && at - level.begin >= level.bin_width) close_bin(level);
      if (level.depth.covered == 0) level.begin = at;
      level.end = static_cast<uint32_t>(std::min<uint64_t>(end, uint64_t{level.begin} + level.bin_width));
      level.depth.add(static_cast<double>(depth), level.end - at);
    }
  }
}

void Zooms::close_bin(Level& level) const {
  const Depth depth = std::exchange(level.depth, {});
  if (depth.covered == 0) return;
  std::string record;
  put(record, static_cast<uint32_t>(depth.covered), static_cast<float>(depth.least),
      static_cast<float>(depth.most), static_cast<float>(depth.sum),
      static_cast<float>(depth.sum_of_squares));
  level.section.add(sequence_, level.begin, level.end, record);
}

void Zooms::end_sequence() {
  advance_to(std::numeric_limits<uint32_t>::max());
  position_ = 0;
  for (Level& level : levels_) close_bin(level);
}

void Zooms::finish() {
  end_sequence();
  for (Level& level : levels_) level.section.close_block();
}

std::vector<const Zooms::Level*> Zooms::useful_levels(uint64_t rows) const {
  std::vector<const Level*> useful;
  for (const Level& level : levels_) {
    const bool last_chance = useful.empty() && &level == &levels_.back();
    if (level.section.records() == 0 || (2 * level.section.records() > rows && !last_chance)) continue;
    useful.push_back(&level);
    rows = level.section.records();
  }
  return useful;
}

}  // namespace seqrake::bigbed
