#include "input/bgzf_reader.hpp"

#include <libdeflate.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "base/fail.hpp"

namespace seqrake {
namespace {

constexpr size_t kHeaderSize = 18;
constexpr size_t kTrailerSize = 8;
constexpr size_t kLargestText = 65536;

}  // namespace

bool starts_with_bgzf_block(ByteStream& stream) {
  const std::string_view head = stream.peek(kHeaderSize);
  return head.size() >= kHeaderSize && head.starts_with("\x1F\x8B\x08\x04") &&
         head.substr(10, 6) == std::string_view("\6\0BC\2\0", 6);
}

size_t BgzfReader::read(ByteStream& stream, std::span<char> out) {
  while (handed_out_ == text_.size()) {
    if (!starts_with_bgzf_block(stream)) {
      if (!ends_with_marker_) fail_data("truncated: the end marker is missing");
      return 0;
    }
    gather_batch(stream);
    // Isolated, so that this thread cannot pick up a later pipeline step while it waits.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(size_t{0}, members_.size(), [&](size_t i) { inflate(members_[i]); }); });
  }
  const size_t count = text_.view().copy(out.data(), out.size(), handed_out_);
  handed_out_ += count;
  return count;
}

void BgzfReader::gather_batch(ByteStream& stream) {
  const auto threads = static_cast<size_t>(tbb::this_task_arena::max_concurrency());
  const size_t batch_size = threads == 1 ? 2 : std::min<size_t>(16 * threads, 128);
  members_.clear();
  packed_.truncate(0);
  text_.truncate(0);
  handed_out_ = 0;
  while (members_.size() < batch_size && starts_with_bgzf_block(stream)) {
    const size_t size = (load_word(stream.peek().data() + 10) >> 48) + 1;
    if (size < kHeaderSize + kTrailerSize) fail_data("corrupt block size");
    const std::string_view block = stream.peek(size).substr(0, size);
    if (block.size() < size) fail_data("truncated inside a block");
    const size_t text_size = load_word(block.data() + size - kTrailerSize) >> 32;
    if (text_size > kLargestText) fail_data("corrupt block size");
    members_.push_back({stream.position(), packed_.size(), size, text_.size(), text_size});
    packed_.append(block);
    text_.room_for(text_size);
    text_.commit(text_size);
    ends_with_marker_ = text_size == 0;
    stream.consume(size);
  }
}

void BgzfReader::inflate(const Member& member) {
  thread_local const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) throw std::bad_alloc();
  if (libdeflate_gzip_decompress(inflater.get(), packed_.data() + member.packed_begin, member.packed_size,
                                 text_.data() + member.text_begin, member.text_size,
                                 nullptr) != LIBDEFLATE_SUCCESS) {
    fail_data("corrupt data or bad checksum in the block at byte {}", member.file_offset);
  }
}

}  // namespace seqrake
