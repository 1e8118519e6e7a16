#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/memory.hpp"

namespace seqrake {

/// A half-open range of positions in a block.
struct Range {
  uint32_t begin = 0;
  uint32_t end = 0;

  uint32_t size() const { return end - begin; }
  bool contains(int64_t position) const { return position >= begin && position < end; }
  bool operator==(const Range&) const = default;
};

/// The part of one record that is in a block.
struct Segment {
  Range text;
  Range owned;          // hits that start here belong to this block; the rest of `text` is context
  Range name;           // in Block::names
  bool closes = false;  // no later block has this record
  int64_t offset = 0;   // record coordinate of text.begin; negative before a circle's origin
  uint64_t record = 0;  // ordinal over all inputs
  uint64_t circle = 0;  // the length of a circular record, else 0

  int64_t coordinate(uint32_t position) const { return offset + position - text.begin; }
  /// Known for circles, and wherever the text reaches the record's end.
  uint64_t record_length() const {
    return circle != 0 ? circle : static_cast<uint64_t>(coordinate(text.end));
  }
  /// No hit laps itself on a circle.
  uint32_t longest_hit() const {
    return circle != 0 && circle < text.size() ? static_cast<uint32_t>(circle) : text.size();
  }
};

/// The unit of work: many short records of one file, or a slice of a long one with its context.
struct Block {
  ByteBuffer text;  // letters as read, '-', '.' and '*'; a zero byte before each segment
  ByteBuffer names;
  std::vector<Segment> segments;
  uint32_t file = 0;

  std::string_view name(const Segment& segment) const {
    return {names.data() + segment.name.begin, segment.name.size()};
  }
  std::string_view letters(Range range) const { return {text.data() + range.begin, range.size()}; }
  uint32_t size() const { return static_cast<uint32_t>(text.size()); }

  /// Starts a segment at the end of the text.
  Segment& open_segment(std::string_view name, uint64_t record, int64_t offset) {
    text.push_back('\0');
    const auto name_begin = static_cast<uint32_t>(names.size());
    names.append(name);
    Segment& segment = segments.emplace_back();
    segment.text = {size(), size()};
    segment.name = {name_begin, static_cast<uint32_t>(names.size())};
    segment.record = record;
    segment.offset = offset;
    return segment;
  }
};

/// How much of a record a scanner must see around the start of a hit.
struct Reach {
  uint32_t before = 0;
  uint32_t after = 0;
  bool whole_records = false;
};

}  // namespace seqrake
