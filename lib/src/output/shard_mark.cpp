#include "output/shard_mark.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "input/decompress.hpp"

namespace seqrake {
namespace {

constexpr size_t kLongestMark = 512;

ByteStream open_shard(const std::string& path) {
  return decompressed(ByteStream(file_source(File::open_to_read(path))));
}

[[noreturn]] void fail_unmarked() {
  fail_data(
      "its last line is no shard mark: it is cut off, or was not written with --shard; run that shard again");
}

template <typename Number = uint64_t>
Number number_in(std::string_view text) {
  const std::optional<Number> number = parse_number<Number>(text);
  if (!number) fail_unmarked();
  return *number;
}

/// Returns the checksum that the line states.
uint32_t parse_last_line(std::string_view line, ShardMark& mark) {
  const std::vector<std::string_view> words = split_words(line);
  if (words.size() < 2 || words[0] != "seqrake-shard") fail_unmarked();
  const auto value = [&](std::string_view key) {
    for (const std::string_view word : words) {
      if (word.starts_with(key)) return word.substr(key.size());
    }
    fail_unmarked();
  };
  if (number_in(value("version=")) > ShardMark::kVersion)
    fail_data("it was written by a newer seqrake; merge with that one");
  const std::vector<std::string_view> share = split(words[1], '/');
  const std::optional<Format> format = format_named(value("format="));
  if (share.size() != 2 || !format) fail_unmarked();
  mark = {number_in(share[0]),
          number_in(share[1]),
          std::string(value("run=")),
          *format,
          number_in(value("header=")),
          number_in(value("rows=")),
          {},
          {}};
  if (mark.number == 0 || mark.number > mark.count || mark.header_bytes > mark.rows_end) fail_unmarked();
  return number_in<uint32_t>(value("crc="));
}

void parse_notes(std::string_view text, ShardMark& mark) {
  while (!text.empty()) {
    const std::vector<std::string_view> words = split_words(take_line(text));
    if (words.size() == 3 && words[0] == "#seqrake-length")
      mark.lengths.emplace(words[1], number_in(words[2]));
    if (words.size() < 2 || words[0] != "#seqrake-record") continue;
    RecordRows& edge = mark.edges.emplace_back();
    edge.record = number_in(words[1]);
    std::transform(words.begin() + 2, words.end(), std::back_inserter(edge.rows), number_in<>);
  }
}

/// The line up to its checksum, which covers that too.
std::string_view checked_part(std::string_view text) { return text.substr(0, text.rfind(" crc=")); }

}  // namespace

void ShardWriter::write(std::string_view bytes) {
  size_ += bytes.size();
  checksum_ = extend_checksum(checksum_, bytes);
  out_.write(bytes);
}

void ShardWriter::finish() {
  std::string notes;
  for (const auto& [name, length] : mark_.lengths)
    notes += fmt::format("#seqrake-length {} {}\n", name, length);
  for (const RecordRows& edge : mark_.edges)
    notes += fmt::format("#seqrake-record {} {}\n", edge.record, fmt::join(edge.rows, " "));
  // FASTA has no comments, so there the mark is an empty record.
  notes += fmt::format("{}seqrake-shard {}/{} version={} run={} format={} header={} rows={}",
                       mark_.format == Format::fasta ? '>' : '#', mark_.number, mark_.count,
                       ShardMark::kVersion, mark_.run, name_of(mark_.format), mark_.header_bytes, size_);
  write(notes);
  out_.write(fmt::format(" crc={}\n", checksum_));
}

ShardMark read_shard_mark(const std::string& path) {
  ByteStream stream = open_shard(path);
  uint32_t checksum = 0;
  std::string_view tail;
  while ((tail = stream.peek(2 * kLongestMark)).size() >= 2 * kLongestMark) {
    checksum = extend_checksum(checksum, tail.substr(0, tail.size() - kLongestMark));
    stream.consume(tail.size() - kLongestMark);
  }
  if (tail.size() < 3 || !tail.ends_with('\n')) fail_unmarked();
  const size_t line_begin = tail.rfind('\n', tail.size() - 2) + 1;
  ShardMark mark;
  if (parse_last_line(tail.substr(line_begin + 1), mark) != extend_checksum(checksum, checked_part(tail))) {
    fail_data("its checksum is wrong: it was changed or damaged; run that shard again");
  }

  const uint64_t notes_end = stream.position() + line_begin;
  std::string notes;
  if (mark.rows_end < notes_end)
    copy_shard_text(path, mark.rows_end, notes_end, [&](std::string_view bytes) { notes += bytes; });
  parse_notes(notes, mark);
  return mark;
}

void copy_shard_text(const std::string& path, uint64_t begin, uint64_t end,
                     const std::function<void(std::string_view)>& out) {
  ByteStream stream = open_shard(path);
  stream.skip(begin);
  while (stream.position() < end) {
    const std::string_view bytes = stream.peek().substr(0, end - stream.position());
    if (bytes.empty()) fail_data("{}: it shrank while it was being merged", path);
    out(bytes);
    stream.consume(bytes.size());
  }
}

}  // namespace seqrake
