#pragma once

#include <span>
#include <vector>

#include "base/memory.hpp"
#include "input/byte_stream.hpp"

namespace seqrake {

bool starts_with_bgzf_block(ByteStream& stream);

/// Inflates a run of BGZF blocks, a batch at a time, on every idle thread.
class BgzfReader {
 public:
  /// Returns 0 when the run is over; `stream` is then at whatever follows it.
  size_t read(ByteStream& stream, std::span<char> out);

 private:
  struct Member {
    uint64_t file_offset;
    size_t packed_begin;
    size_t packed_size;
    size_t text_begin;
    size_t text_size;
  };

  void gather_batch(ByteStream& stream);
  void inflate(const Member& member);

  std::vector<Member> members_;
  ByteBuffer packed_;
  ByteBuffer text_;
  size_t handed_out_ = 0;
  bool ends_with_marker_ = false;
};

}  // namespace seqrake
