#include "output/hit_sink.hpp"

#include <optional>

#include "output/fields.hpp"
#include "output/record_walker.hpp"

namespace seqrake {
namespace {

class RowWriter final : public HitSink {
 public:
  RowWriter(std::unique_ptr<RowFormat> format, ByteSink& out) : format_(std::move(format)), out_(out) {}

  void prepare(Batch& batch) const override { format_->write(batch, batch.rows); }
  void commit(Batch& batch) override { out_.write(batch.rows.view()); }

 private:
  std::unique_ptr<RowFormat> format_;
  ByteSink& out_;
};

class BedGraphWriter final : public HitSink {
 public:
  BedGraphWriter(uint64_t window, ByteSink& out) : window_(window), out_(out) {}

  void commit(Batch& batch) override {
    walker_.walk(
        batch, [&](const HitView& view) { count(view); },
        [&](const Segment& segment) { close_window(segment.record_length()); });
    write_rows();
  }
  void finish() override {
    close_window(begin_ + window_);
    write_rows();
  }

 private:
  void count(const HitView& view) {
    const uint64_t start = view.wrapped().begin;
    if (start >= begin_ + window_) close_window(start);
    if (hits_++ > 0) return;
    sequence_ = view.sequence_name();
    begin_ = start - start % window_;
  }

  void close_window(uint64_t limit) {
    if (hits_ == 0) return;
    rows_.append(sequence_);
    add_field(rows_, begin_);
    add_field(rows_, std::min(begin_ + window_, limit));
    add_field(rows_, std::exchange(hits_, 0));
    rows_.push_back('\n');
  }

  void write_rows() {
    out_.write(rows_.view());
    rows_.truncate(0);
  }

  uint64_t window_;
  ByteSink& out_;
  RecordWalker walker_;
  ByteBuffer rows_;
  std::string sequence_;
  uint64_t begin_ = 0;
  uint64_t hits_ = 0;
};

class LengthRecorder final : public HitSink {
 public:
  LengthRecorder(SequenceLengths& lengths, size_t most_records)
      : lengths_(lengths), most_records_(most_records) {}

  void commit(Batch& batch) override {
    if (!started_) wanted_ = batch.block->segments[0].coordinate(batch.block->segments[0].owned.begin) > 0;
    started_ = true;
    walker_.walk(
        batch, [&](const HitView& /*view*/) { wanted_ = true; },
        [&](const Segment& segment) {
          if (std::exchange(wanted_, false) && lengths_.size() < most_records_)
            note_length(lengths_, batch.block->name(segment), segment.record_length());
        });
  }

 private:
  SequenceLengths& lengths_;
  size_t most_records_;
  RecordWalker walker_;
  bool started_ = false;
  bool wanted_ = false;
};

class AllOf final : public HitSink {
 public:
  explicit AllOf(std::vector<HitSinkPointer> sinks) : sinks_(std::move(sinks)) {}

  void prepare(Batch& batch) const override {
    for (const HitSinkPointer& sink : sinks_) sink->prepare(batch);
  }
  void commit(Batch& batch) override {
    for (const HitSinkPointer& sink : sinks_) sink->commit(batch);
  }
  void finish() override {
    for (const HitSinkPointer& sink : sinks_) sink->finish();
  }

 private:
  std::vector<HitSinkPointer> sinks_;
};

}  // namespace

HitSinkPointer row_writer(std::unique_ptr<RowFormat> format, ByteSink& out) {
  return std::make_unique<RowWriter>(std::move(format), out);
}
HitSinkPointer bedgraph_writer(uint64_t window, ByteSink& out) {
  return std::make_unique<BedGraphWriter>(window, out);
}
HitSinkPointer length_recorder(SequenceLengths& lengths, size_t most_records) {
  return std::make_unique<LengthRecorder>(lengths, most_records);
}
HitSinkPointer all_of(std::vector<HitSinkPointer> sinks) { return std::make_unique<AllOf>(std::move(sinks)); }

}  // namespace seqrake
