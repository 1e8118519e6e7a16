#pragma once

#include <optional>
#include <string>

#include "base/file.hpp"
#include "input/block.hpp"

namespace seqrake {

/// A circular record. Its first rows depend on its last residues, so it is kept whole until it has ended:
/// in memory, or in a scratch file if it is long.
class Circle {
 public:
  Circle(std::string_view name, uint64_t record) : name_(name), record_(record) {}

  ByteBuffer& residues() { return recent_; }
  /// To be called after adding to residues().
  void spill_if_long();
  uint64_t length() const { return spilled_ + recent_.size(); }

  /// Adds a segment that owns the next `count` starts, with context from around the origin. The first one
  /// also owns the starts before the origin whose hits may cross it. True if that was the last.
  bool cut_into(Block& block, uint64_t count, const Reach& reach);

 private:
  void copy_to(ByteBuffer& text, int64_t begin, int64_t end) const;

  std::string name_;
  uint64_t record_;
  std::optional<File> scratch_;
  uint64_t spilled_ = 0;
  ByteBuffer recent_;
  uint64_t next_start_ = 0;
};

}  // namespace seqrake
