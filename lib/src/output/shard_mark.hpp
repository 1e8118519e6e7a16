#pragma once

#include "output/counts_writer.hpp"
#include "output/format.hpp"

namespace seqrake {

/// What a shard says of itself in comment lines at its end. docs/cluster.md describes the lines.
struct ShardMark {
  static constexpr unsigned kVersion = 1;

  uint64_t number = 1;
  uint64_t count = 1;
  std::string run;  // the same for the shards of one run only
  Format format = Format::bed;
  uint64_t header_bytes = 0;
  uint64_t rows_end = 0;
  SequenceLengths lengths;
  std::vector<RecordRows> edges;
};

/// Passes text on, and ends it with the mark and a checksum.
class ShardWriter final : public ByteSink {
 public:
  /// `mark` is read by finish.
  ShardWriter(ByteSink& out, const ShardMark& mark) : out_(out), mark_(mark) {}

  void write(std::string_view bytes) override;
  void finish() override;

 private:
  ByteSink& out_;
  const ShardMark& mark_;
  uint64_t size_ = 0;
  uint32_t checksum_ = 0;
};

/// Reads a whole shard. Throws if it is cut off or changed.
ShardMark read_shard_mark(const std::string& path);

/// Gives `out` the bytes [begin, end) of a shard's text.
void copy_shard_text(const std::string& path, uint64_t begin, uint64_t end,
                     const std::function<void(std::string_view)>& out);

}  // namespace seqrake
