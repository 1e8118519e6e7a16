#pragma once

#include <string>

#include "base/fail.hpp"
#include "input/byte_stream.hpp"
#include "input/record_sink.hpp"
#include "simd/kernels.hpp"

namespace seqrake {

/// What the parsers of text formats share: lines of any length and ending, and runs of residues.
class TextCursor {
 public:
  static constexpr int kEnd = -1;

  /// `chunk` bounds the bytes that one call of copy_residues takes.
  TextCursor(ByteStream stream, size_t chunk) : stream_(std::move(stream)), chunk_(chunk) {}

  /// The next byte, or kEnd.
  int peek() {
    const std::string_view bytes = stream_.peek();
    return bytes.empty() ? kEnd : static_cast<unsigned char>(bytes[0]);
  }
  bool at_line_start() const { return at_line_start_; }

  /// For a fast path that works on whole lines: what is buffered, and stepping over it.
  std::string_view buffered() { return stream_.peek().substr(0, chunk_); }
  void skip_buffered_lines(size_t bytes, size_t lines) {
    stream_.consume(bytes);
    line_ += lines;
  }

  /// Consumes the rest of the line and returns it, without its ending. Valid until the next call.
  std::string_view take_line();
  /// Consumes the rest of the line, however long, and returns its length without trailing blanks.
  uint64_t skip_line();
  /// Skips white space, line ends, byte-order marks and a DOS end-of-file mark.
  void skip_blanks();

  struct Copied {
    size_t residues;
    bool stopped;  // at the end, or at a byte that is no part of a sequence line
  };
  /// Moves residues to the sink, across lines, skipping blanks and digits.
  Copied copy_residues(RecordSink& sink);

  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  [[noreturn]] void fail_at(uint64_t line, std::string_view cause) const;
  [[noreturn]] void fail_on_next_byte();
  uint64_t line() const { return line_; }
  /// After a seek, line numbers count from the place sought.
  void mark_lines_relative() { lines_relative_ = true; }

 private:
  bool skip_one_blank();
  void end_line();

  ByteStream stream_;
  size_t chunk_;
  const simd::Kernels& kernels_ = simd::kernels();
  std::string long_line_;
  uint64_t line_ = 1;
  bool at_line_start_ = true;
  bool lines_relative_ = false;
};

}  // namespace seqrake
