#include "output/counts_writer.hpp"

#include "output/fields.hpp"

namespace seqrake {
namespace {

class CountsWriter final : public HitSink {
 public:
  CountsWriter(const StringPool& names, std::vector<std::string> file_names, ByteSink& out,
               std::vector<RecordRows>* edges)
      : names_(names), file_names_(std::move(file_names)), out_(out), edges_(edges), tallies_(names.size()) {}

  void commit(Batch& batch) override {
    while (!file_names_.empty() && file_ < batch.block->file) write_file();
    for (const Hit& hit : batch.found.hits) {
      if (HitView(batch, hit).is_after_origin())
        continue;  // the second row of a hit that a BED output splits
      const uint64_t record = batch.block->segments[hit.segment].record;
      Tally& tally = tallies_[hit.pattern];
      ++tally.hits;
      if (std::exchange(tally.next_record, record + 1) == record + 1) continue;
      ++tally.sequences;
      if (edges_ != nullptr) note_edge(record, file_ * names_.size() + hit.pattern);
    }
  }

  void finish() override {
    while (file_ < std::max<size_t>(1, file_names_.size())) write_file();
  }

 private:
  struct Tally {
    uint64_t hits = 0;
    uint64_t sequences = 0;
    uint64_t next_record = 0;
  };

  void note_edge(uint64_t record, uint64_t row) {
    if (edges_->empty() || edges_->back().record != record) {
      if (edges_->size() == 2) edges_->pop_back();
      edges_->push_back({record, {}});
    }
    edges_->back().rows.push_back(row);
  }

  void write_file() {
    ByteBuffer rows;
    for (size_t pattern = 0; pattern < tallies_.size(); ++pattern) {
      const Tally tally = std::exchange(tallies_[pattern], {});
      append_user_text(rows, names_[pattern]);
      add_field(rows, tally.hits);
      add_field(rows, tally.sequences);
      if (!file_names_.empty()) add_user_field(rows, file_names_[file_]);
      rows.push_back('\n');
    }
    out_.write(rows.view());
    ++file_;
  }

  const StringPool& names_;
  std::vector<std::string> file_names_;
  ByteSink& out_;
  std::vector<RecordRows>* edges_;
  std::vector<Tally> tallies_;
  size_t file_ = 0;
};

}  // namespace

std::string counts_header(bool with_filename) {
  return with_filename ? "pattern\thits\tsequences\tfile\n" : "pattern\thits\tsequences\n";
}

HitSinkPointer counts_writer(const StringPool& names, std::vector<std::string> file_names, ByteSink& out,
                             std::vector<RecordRows>* edges) {
  return std::make_unique<CountsWriter>(names, std::move(file_names), out, edges);
}

}  // namespace seqrake
