#include "input/block_reader.hpp"

#include "base/text.hpp"

namespace seqrake {
namespace {

// Bounds the memory spent on spotting repeated names.
constexpr size_t kMostNamesRemembered = 500'000;

}  // namespace

BlockReader::BlockReader(ReadOptions options)
    : options_(std::move(options)),
      chunk_(std::min(ByteStream::kDefaultChunk, options_.blocks.block_size / 4 + 1)),
      builder_(options_.blocks),
      alphabet_check_(options_.expected),
      circular_names_unseen_(options_.blocks.circular_names) {
  if (options_.survey == nullptr) return;
  for (const std::string& name : options_.survey->names_found) circular_names_unseen_.erase(name);
}

std::unique_ptr<Block> BlockReader::next() {
  while (true) {
    if (std::unique_ptr<Block> block = builder_.take_block()) return block;
    if (file_ == options_.paths.size()) break;
    try {
      advance();
    } catch (const DataError& error) {
      fail_data("{}: {}", display_name(options_.paths[file_]), error.what());
    }
  }
  // A mistyped name would lose the hits across that record's origin.
  if (!circular_names_unseen_.empty()) {
    fail_data("--circular-names: no record is named {}", abbreviate(*circular_names_unseen_.begin()));
  }
  return nullptr;
}

void BlockReader::advance() {
  if (!parser_) return open_file();
  if (!parser_->advance(*this)) {
    if (index_ != nullptr && record_in_file_ != index_->records().size())
      index_->fail_stale("records are missing");
    if (record_in_file_ == 0) notify("holds no sequences");
    close_file();
    ++file_;
  } else if (builder_.share_complete()) {
    close_file();
    file_ = static_cast<uint32_t>(options_.paths.size());
  }
}

void BlockReader::open_file() {
  builder_.begin_file(file_);
  record_in_file_ = 0;
  record_length_ = 0;
  index_ = nullptr;
  if (const Survey* survey = options_.survey) {
    const uint64_t end =
        file_ + 1 < survey->inputs.size() ? survey->inputs[file_ + 1].start.slot : survey->end.slot;
    if (end <= options_.blocks.share.begin) {
      ++file_;
      return;
    }
    const Survey::Input& input = survey->inputs[file_];
    if (input.index) return seek_to_share(input);
    builder_.jump_to(input.start, 0);
  }
  const std::string& path = options_.paths[file_];
  ByteStream stream(options_.content ? memory_source(*options_.content)
                                     : file_source(File::open_to_read(path), options_.bytes_read));
  parser_ =
      open_parser(std::move(stream), path, chunk_, [this](const std::string& message) { notify(message); });
}

void BlockReader::seek_to_share(const Survey::Input& input) {
  index_ = &*input.index;
  const std::vector<FastaIndex::Record>& records = index_->records();
  const uint64_t share_begin = options_.blocks.share.begin;
  InputPosition position = input.start;
  for (; position.slot + records[record_in_file_].length < share_begin; ++record_in_file_) {
    position = {position.record + 1, position.slot + records[record_in_file_].length + 1};
  }
  const uint64_t context = options_.blocks.reach.before + BlockBuilder::kMargin;
  record_length_ = share_begin - std::min(share_begin, position.slot + context);
  builder_.jump_to(position, record_length_);
  TextCursor cursor(index_->open_at(record_in_file_, record_length_, options_.bytes_read), chunk_);
  cursor.mark_lines_relative();
  parser_ = fasta_parser(std::move(cursor), records[record_in_file_].name,
                         [this](const std::string& message) { notify(message); });
}

void BlockReader::close_file() {
  alphabet_check_.end_file();
  builder_.end_file();
  parser_.reset();
}

void BlockReader::notify(const std::string& message) const {
  options_.notify(fmt::format("{}: {}", display_name(options_.paths[file_]), message));
}

void BlockReader::begin_record(std::string_view name, bool circular) {
  if (index_ != nullptr &&
      (record_in_file_ >= index_->records().size() || index_->records()[record_in_file_].name != name)) {
    index_->fail_unlisted(name);
  }
  if (record_in_file_ == 0) names_ = {};
  if (!told_of_repeat_ && names_.size() < kMostNamesRemembered && !parser_->holds_reads() &&
      !names_.insert(name)) {
    notify(fmt::format("the record name {} is repeated, so its rows cannot be told apart", abbreviate(name)));
    told_of_repeat_ = true;
  }
  if (const auto unseen = circular_names_unseen_.find(name); unseen != circular_names_unseen_.end()) {
    circular_names_unseen_.erase(unseen);
  }
  builder_.begin_record(name, circular);
}

void BlockReader::residues_added(size_t count) {
  const std::string_view text = builder_.residues().view();
  alphabet_check_.sample(text.substr(text.size() - count));
  record_length_ += count;
  if (index_ != nullptr && record_length_ > index_->records()[record_in_file_].length) {
    index_->fail_stale("a record is longer than it says");
  }
  builder_.residues_added(count);
}

void BlockReader::end_record() {
  if (index_ != nullptr && record_length_ != index_->records()[record_in_file_].length) {
    index_->fail_stale("a record is shorter than it says");
  }
  ++record_in_file_;
  record_length_ = 0;
  builder_.end_record();
}

}  // namespace seqrake
