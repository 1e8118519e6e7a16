#pragma once

#include <atomic>
#include <memory>
#include <string_view>
#include <vector>

#include "base/file.hpp"

namespace seqrake {

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  /// Returns 0 only at the end.
  virtual size_t read(char* into, size_t capacity) = 0;
};

/// `bytes_read`, if given, counts what comes from the file, for the progress bar.
std::unique_ptr<ByteSource> file_source(File file, std::atomic<uint64_t>* bytes_read = nullptr);
std::unique_ptr<ByteSource> memory_source(std::string_view bytes);

/// A window on a source that can be looked at before it is consumed. Kernels may read past its end.
class ByteStream {
 public:
  static constexpr size_t kDefaultChunk = size_t{64} << 10;

  explicit ByteStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  /// The unconsumed bytes: at least `count` of them, unless the source ends first.
  std::string_view peek(size_t count = 1) {
    if (end_ - begin_ < count) refill(count);
    return {buffer_.data() + begin_, end_ - begin_};
  }
  void consume(size_t count) {
    begin_ += count;
    position_ += count;
  }
  /// False if the source ends first.
  bool skip(uint64_t count);

  uint64_t position() const { return position_; }

 private:
  void refill(size_t count);

  std::unique_ptr<ByteSource> source_;
  std::vector<char> buffer_;
  size_t begin_ = 0;
  size_t end_ = 0;
  uint64_t position_ = 0;
  bool exhausted_ = false;
};

}  // namespace seqrake
