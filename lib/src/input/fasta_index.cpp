#include "input/fasta_index.hpp"

#include <algorithm>
#include <fstream>

#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "input/bgzf_reader.hpp"
#include "input/decompress.hpp"

namespace seqrake {

std::optional<FastaIndex> FastaIndex::load(const std::string& path) {
  if (!regular_file_size(path + ".fai")) return std::nullopt;
  FastaIndex index;
  index.path_ = path;
  ByteStream stream(file_source(File::open_to_read(path)));
  if (starts_with_bgzf_block(stream) && regular_file_size(path + ".gzi")) {
    index.read_blocks();
  } else if (is_compressed(stream)) {
    return std::nullopt;
  }
  if (!index.read_records()) return std::nullopt;

  // Copying a file changes its date, so staleness is judged by content: a spread of headers, and the end.
  const size_t step = index.records_.size() / 32 + 1;
  for (size_t i = 0; i < index.records_.size(); i += step) index.check_header(i);
  index.check_header(index.records_.size() - 1);
  index.check_end();
  return index;
}

void FastaIndex::fail_stale(std::string_view evidence) const {
  fail_data("its index {}.fai is stale or damaged ({}); run `samtools faidx` again, or delete it", path_,
            evidence);
}

void FastaIndex::fail_unlisted(std::string_view record_name) const {
  fail_data(
      "its index {}.fai does not list {} in its place: it is stale, or samtools left out an empty record or "
      "a repeated name; delete it",
      path_, abbreviate(record_name));
}

bool FastaIndex::read_records() {
  std::ifstream file(path_ + ".fai");
  for (std::string line; std::getline(file, line);) {
    const std::vector<std::string_view> fields = split(trim(line), '\t');
    if (fields.size() == 6) return false;  // a FASTQ index
    const auto number = [&](size_t field) {
      const auto value = field < fields.size() ? parse_number<uint64_t>(fields[field]) : std::nullopt;
      if (!value) fail_stale(fmt::format("line {} is malformed", records_.size() + 1));
      return *value;
    };
    Record record{std::string(fields[0]), number(1), number(2), number(3), number(4)};
    if (record.length > 0 && (record.line_residues == 0 || record.line_bytes < record.line_residues)) {
      fail_stale(fmt::format("line {} is malformed", records_.size() + 1));
    }
    records_.push_back(std::move(record));
  }
  if (records_.empty()) fail_stale("it is empty");
  return true;
}

void FastaIndex::read_blocks() {
  const std::string path = path_ + ".gzi";
  const std::string bytes = File::open_to_read(path).read_at(0, regular_file_size(path).value_or(0));
  if (bytes.size() % 16 != 8 || load_word(bytes.data()) != bytes.size() / 16)
    fail_stale("the .gzi is malformed");
  blocks_.push_back({0, 0});
  for (size_t at = 8; at < bytes.size(); at += 16) {
    blocks_.push_back({load_word(bytes.data() + at + 8), load_word(bytes.data() + at)});
  }
}

ByteStream FastaIndex::open_at_byte(uint64_t offset, std::atomic<uint64_t>* bytes_read) const {
  BgzfBlock start{offset, offset};
  if (!blocks_.empty()) {
    start = *std::prev(std::partition_point(blocks_.begin() + 1, blocks_.end(), [&](const BgzfBlock& block) {
      return block.text_offset <= offset;
    }));
  }
  File file = File::open_to_read(path_);
  file.seek(start.file_offset);
  ByteStream stream(file_source(std::move(file), bytes_read));
  if (blocks_.empty()) return stream;
  if (!starts_with_bgzf_block(stream)) fail_stale("the .gzi points to no block");
  stream = decompressed(std::move(stream));
  if (!stream.skip(offset - start.text_offset)) fail_stale("the file is shorter");
  return stream;
}

// Only the header may lie between two records, or shards that start here would skip what the index omits.
void FastaIndex::check_header(size_t record) const {
  const Record& entry = records_[record];
  const uint64_t begin = record == 0 ? 0 : records_[record - 1].end_offset();
  if (begin < entry.offset) {
    const uint64_t size = std::min<uint64_t>(entry.offset - begin, limits::kHeaderBytes);
    ByteStream stream = open_at_byte(begin);
    const std::string_view between = stream.peek(size).substr(0, size);
    std::string_view rest = trim(between);
    if (const std::string_view header = take_line(rest); header.starts_with('>')) {
      const std::string_view name = first_word(header.substr(1));
      if (name != entry.name) fail_unlisted(name);
      if (rest.empty() && between.size() == entry.offset - begin && between.ends_with('\n')) return;
    }
  }
  fail_stale(fmt::format("record {} is not where it says", abbreviate(entry.name)));
}

void FastaIndex::check_end() const {
  const Record& last = records_.back();
  ByteStream stream = open_at_byte(last.end_offset() - 1);
  const std::string_view tail = stream.peek(ByteStream::kDefaultChunk);
  if (tail.empty() || (last.length > 0 && is_space(tail[0])) || !trim(tail.substr(1)).empty()) {
    fail_stale("the file does not end where it says");
  }
}

ByteStream FastaIndex::open_at(size_t record, uint64_t residue, std::atomic<uint64_t>* bytes_read) const {
  const Record& entry = records_[record];
  check_header(record);
  // The line before must end where the index says, or every coordinate would be shifted.
  if (const uint64_t line_start = residue == 0 ? 0 : residue - residue % entry.line_residues;
      line_start > 0) {
    ByteStream stream = open_at_byte(entry.offset_of(line_start - 1));
    const size_t size = entry.line_bytes - entry.line_residues + 2;
    const std::string_view joint = stream.peek(std::min<size_t>(size, 1024)).substr(0, size);
    if (joint.size() != size || trim(joint) != joint || joint[size - 2] != '\n' ||
        !trim(joint.substr(1, size - 2)).empty()) {
      fail_stale(fmt::format("the lines of {} have another length", abbreviate(entry.name)));
    }
  }
  return open_at_byte(entry.offset_of(residue), bytes_read);
}

}  // namespace seqrake
