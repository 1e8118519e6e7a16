#include "input/text_cursor.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"

namespace seqrake {

void TextCursor::end_line() {
  const std::string_view ending = stream_.peek(2);
  if (ending.empty()) return;
  stream_.consume(ending.starts_with("\r\n") ? 2 : 1);
  ++line_;
  at_line_start_ = true;
}

std::string_view TextCursor::take_line() {
  long_line_.clear();
  while (true) {
    const std::string_view bytes = stream_.peek();
    const std::string_view part = bytes.substr(0, kernels_.find_line_end(bytes.data(), bytes.size()));
    stream_.consume(part.size());
    if (long_line_.empty() && part.size() + 2 <= bytes.size()) {
      end_line();  // cannot move the buffer, as two bytes are in it
      return part;
    }
    long_line_ += part;
    if (long_line_.size() > limits::kHeaderBytes) {
      fail(fmt::format("a header line is longer than the limit of {} bytes", limits::kHeaderBytes));
    }
    if (part.size() < bytes.size() || bytes.empty()) {
      end_line();
      return long_line_;
    }
  }
}

uint64_t TextCursor::skip_line() {
  uint64_t length = 0;
  uint64_t trimmed_length = 0;
  while (true) {
    const std::string_view bytes = stream_.peek();
    const size_t size = kernels_.find_line_end(bytes.data(), bytes.size());
    size_t kept = size;
    while (kept > 0 && is_space(bytes[kept - 1])) --kept;
    if (kept > 0) trimmed_length = length + kept;
    length += size;
    stream_.consume(size);
    if (size < bytes.size() || bytes.empty()) break;
  }
  end_line();
  return trimmed_length;
}

bool TextCursor::skip_one_blank() {
  const int next = peek();
  if (next == '\n' || next == '\r') {
    end_line();
    return true;
  }
  if (next > ' ' && next < 0x80) return false;
  if (is_space(static_cast<char>(next))) {
    stream_.consume(1);
    return true;
  }
  // What `cat` of Windows files, DOS and web pages leave behind; the last two are no-break spaces.
  for (const std::string_view blank :
       std::initializer_list<std::string_view>{kByteOrderMark, "\x1A", "\xC2\xA0", "\xA0"}) {
    if (stream_.peek(blank.size()).starts_with(blank)) {
      stream_.consume(blank.size());
      return true;
    }
  }
  return false;
}

void TextCursor::skip_blanks() {
  while (skip_one_blank()) {
  }
}

TextCursor::Copied TextCursor::copy_residues(RecordSink& sink) {
  ByteBuffer& out = sink.residues();
  const size_t size_before = out.size();
  const uint64_t limit = stream_.position() + chunk_;
  bool stopped = false;
  while (!stopped && stream_.position() < limit) {
    const std::string_view bytes = stream_.peek().substr(0, limit - stream_.position());
    const simd::CopiedLetters copied =
        kernels_.copy_letters(bytes.data(), bytes.size(), out.room_for(bytes.size()));
    out.commit(copied.written);
    line_ += copied.lines;
    if (copied.consumed > 0) at_line_start_ = bytes[copied.consumed - 1] == '\n';
    stream_.consume(copied.consumed);
    if (copied.consumed == bytes.size()) {
      stopped = bytes.empty();
    } else if (const char next = bytes[copied.consumed];
               next == '-' || next == '.' || next == '*' || is_digit(next)) {
      if (!is_digit(next)) out.push_back(next);
      stream_.consume(1);
      at_line_start_ = false;
    } else {
      stopped = !skip_one_blank();
    }
  }
  const size_t residues = out.size() - size_before;
  sink.residues_added(residues);
  return {residues, stopped};
}

void TextCursor::fail_at(uint64_t line, std::string_view cause) const {
  fail_data("line {}{}: {}", line, lines_relative_ ? " of this shard's share" : "", cause);
}

void TextCursor::fail_on_next_byte() {
  fail(fmt::format("{} cannot be part of a sequence; the file is damaged or mixes formats",
                   describe_byte(static_cast<char>(peek()))));
}

}  // namespace seqrake
