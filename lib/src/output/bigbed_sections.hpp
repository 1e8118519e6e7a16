#pragma once

#include <string>
#include <vector>

#include "base/file.hpp"

// The building blocks of UCSC's bigBed format, all little-endian.
namespace seqrake::bigbed {

template <typename... Values>
void put(std::string& out, Values... values) {
  (out.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
}

/// Records in zlib-compressed blocks, with an R-tree over the blocks: the form of the rows and of each zoom.
/// The blocks wait in a scratch file until their place is known.
class Section {
 public:
  static constexpr uint32_t kRecordsPerBlock = 512;

  /// `tail` is what follows the sequence, start and end.
  void add(uint32_t sequence, uint32_t begin, uint32_t end, std::string_view tail);
  void close_block();

  uint64_t records() const { return records_; }
  uint64_t size() const { return size_; }
  uint32_t largest_block() const { return largest_block_; }
  std::string read(uint64_t offset, size_t count) const { return scratch_.read_at(offset, count); }
  /// For blocks that start at `data_offset`; the index itself follows them.
  std::string index(uint64_t data_offset) const;

 private:
  struct Extent {
    uint32_t first_sequence;
    uint32_t begin;
    uint32_t last_sequence;
    uint32_t end;
    uint64_t offset;
    uint64_t size;
  };

  File scratch_;
  std::string open_block_;
  uint32_t open_records_ = 0;
  std::vector<Extent> blocks_;
  uint64_t records_ = 0;
  uint64_t size_ = 0;
  uint32_t largest_block_ = 0;
};

struct Sequence {
  std::string name;
  uint32_t id;
  uint32_t length;
};

/// The B+ tree from names to numbers and lengths, to be written at `offset`.
std::string sequence_tree(std::vector<Sequence> sequences, uint64_t offset);

}  // namespace seqrake::bigbed
