#include "input/byte_stream.hpp"

#include <algorithm>

#include "base/memory.hpp"

namespace seqrake {
namespace {

class FileSource final : public ByteSource {
 public:
  FileSource(File file, std::atomic<uint64_t>* bytes_read)
      : file_(std::move(file)), bytes_read_(bytes_read) {}

  size_t read(char* into, size_t capacity) override {
    const size_t count = file_.read_some(into, capacity);
    if (bytes_read_ != nullptr) *bytes_read_ += count;
    return count;
  }

 private:
  File file_;
  std::atomic<uint64_t>* bytes_read_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

  size_t read(char* into, size_t capacity) override {
    const size_t count = rest_.copy(into, capacity);
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

}  // namespace

std::unique_ptr<ByteSource> file_source(File file, std::atomic<uint64_t>* bytes_read) {
  return std::make_unique<FileSource>(std::move(file), bytes_read);
}

std::unique_ptr<ByteSource> memory_source(std::string_view bytes) {
  return std::make_unique<MemorySource>(bytes);
}

void ByteStream::refill(size_t count) {
  if (exhausted_) return;
  if (begin_ > 0) std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  buffer_.resize(std::max(buffer_.size(), count + kDefaultChunk + 2 * ByteBuffer::kSlack));
  while (end_ < count && !exhausted_) {
    const size_t got = source_->read(buffer_.data() + end_, kDefaultChunk);
    end_ += got;
    exhausted_ = got == 0;
  }
}

bool ByteStream::skip(uint64_t count) {
  while (count > 0) {
    const size_t step = std::min<uint64_t>(count, peek().size());
    if (step == 0) return false;
    consume(step);
    count -= step;
  }
  return true;
}

}  // namespace seqrake
