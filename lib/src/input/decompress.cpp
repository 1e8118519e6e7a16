#include "input/decompress.hpp"

#include <optional>

#include "base/fail.hpp"
#include "input/bgzf_reader.hpp"
#include "input/decoder.hpp"

namespace seqrake {
namespace {

struct Codec {
  std::string_view name;
  std::unique_ptr<Decoder> (*make_decoder)();
};

std::optional<Codec> codec_at(ByteStream& stream) {
  const std::string_view head = stream.peek(6);
  const bool skippable_frame =
      head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  if (head.starts_with("\x1F\x8B")) return Codec{"gzip", gzip_decoder};
  if (head.starts_with("\x28\xB5\x2F\xFD") || skippable_frame) return Codec{"zstd", zstd_decoder};
  if (head.starts_with("\xFD\x37zXZ")) return Codec{"xz", xz_decoder};
  if (head.starts_with("BZh")) return Codec{"bzip2", bzip2_decoder};
  return std::nullopt;
}

class Decompressor final : public ByteSource {
 public:
  explicit Decompressor(ByteStream stream) : stream_(std::move(stream)) {}

  size_t read(char* into, size_t capacity) override {
    while (decoder_ || bgzf_ || open_next_stream()) {
      try {
        const size_t count = bgzf_ ? read_bgzf({into, capacity}) : read_decoder({into, capacity});
        if (count > 0) return count;
      } catch (const DataError& error) {
        fail_data("{} stream, near byte {}: {}", codec_name_, stream_.position(), error.what());
      }
    }
    return 0;
  }

 private:
  bool open_next_stream() {
    // xz pads its streams with zeros, and so do tape tools.
    while (stream_.peek().starts_with('\0')) stream_.consume(1);
    if (stream_.peek().empty()) return false;
    const std::optional<Codec> codec = codec_at(stream_);
    if (!codec) {
      fail_data("byte {}: truncated or corrupt: what follows the {} stream is not compressed data",
                stream_.position(), codec_name_);
    }
    if (starts_with_bgzf_block(stream_)) {
      bgzf_.emplace();
      codec_name_ = "BGZF";
    } else {
      decoder_ = codec->make_decoder();
      codec_name_ = codec->name;
    }
    return true;
  }

  size_t read_bgzf(std::span<char> out) {
    const size_t count = bgzf_->read(stream_, out);
    if (count == 0) bgzf_.reset();
    return count;
  }

  size_t read_decoder(std::span<char> out) {
    const std::string_view in = stream_.peek();
    const Decoder::Step step = decoder_->decode(in, out);
    stream_.consume(step.consumed);
    if (step.finished) {
      decoder_.reset();
    } else if (step.consumed == 0 && step.written == 0) {
      fail_data("{}", in.empty() ? "truncated; copy or download the file again" : "corrupt data");
    }
    return step.written;
  }

  ByteStream stream_;
  std::string_view codec_name_;
  std::unique_ptr<Decoder> decoder_;
  std::optional<BgzfReader> bgzf_;
};

}  // namespace

bool is_compressed(ByteStream& stream) { return codec_at(stream).has_value(); }

ByteStream decompressed(ByteStream stream) {
  // Web servers sometimes compress a compressed file again.
  constexpr int kMostLayers = 3;
  for (int layer = 0; layer < kMostLayers && is_compressed(stream); ++layer) {
    stream = ByteStream(std::make_unique<Decompressor>(std::move(stream)));
  }
  return stream;
}

}  // namespace seqrake
