#pragma once

#include <deque>
#include <limits>
#include <memory>
#include <set>
#include <string>

#include "input/circle.hpp"
#include "input/record_sink.hpp"

namespace seqrake {

inline constexpr uint64_t kEndless = std::numeric_limits<int64_t>::max();

/// A place in all inputs laid end to end. Each record takes one slot more than its length, so that an
/// empty record has a place too.
struct InputPosition {
  uint64_t record = 0;
  uint64_t slot = 0;
};

/// The slots that one shard scans. A cut inside a record moves on to a multiple of `granule`.
struct Share {
  uint64_t begin = 0;
  uint64_t end = kEndless;
  uint64_t granule = 1;
};

struct BlockOptions {
  size_t block_size = size_t{128} << 10;
  Reach reach;
  Share share;
  bool drop_final_stop = false;
  bool all_circular = false;
  std::set<std::string, std::less<>> circular_names;
};

/// Cuts records into blocks, so that each hit start in the share is owned by exactly one.
class BlockBuilder final : public RecordSink {
 public:
  /// Context beyond the reach. With it no owned hit touches a cut, so scanners may take a segment's edges
  /// for the record's, and a final '*' is dropped before anything can match across it.
  static constexpr uint32_t kMargin = 3;

  explicit BlockBuilder(BlockOptions options);

  void begin_file(uint32_t file) { file_ = file; }
  /// Also ends a share, and then drops the record that is open.
  void end_file();
  /// After a seek: the next record is at `position`, and its first `skipped` residues will not come.
  void jump_to(InputPosition position, uint64_t skipped);

  void begin_record(std::string_view name, bool circular) override;
  ByteBuffer& residues() override { return circle_ ? circle_->residues() : block_->text; }
  void residues_added(size_t count) override;
  void end_record() override;

  /// Null if no block is ready.
  std::unique_ptr<Block> take_block();
  /// True once no later input matters to the share.
  bool share_complete() const { return share_complete_; }

 private:
  struct Ready {
    std::unique_ptr<Block> block;
    std::unique_ptr<Circle> circle;  // cut as it is taken, to keep memory flat
    uint32_t file;
  };

  uint64_t cut_in_record(uint64_t slot, bool whole) const;
  std::unique_ptr<Block> new_block() const;
  void close_segment(uint64_t owned_until, bool record_ends);
  void cut_open_record();
  void end_circle();
  void queue_block();

  BlockOptions options_;
  std::deque<Ready> ready_;
  std::unique_ptr<Block> block_;
  std::unique_ptr<Circle> circle_;
  uint32_t file_ = 0;
  InputPosition position_;
  uint64_t length_ = 0;  // of the open record so far
  uint64_t owned_begin_ = 0;
  uint64_t owned_end_ = 0;
  bool in_record_ = false;
  bool share_complete_ = false;
};

}  // namespace seqrake
