#include "input/decoder.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>
#ifdef SEQRAKE_HAVE_ISAL
#include <isa-l/igzip_lib.h>
#else
#include <zlib.h>
#endif

#include "base/fail.hpp"
#include "base/limits.hpp"

namespace seqrake {
namespace {

constexpr size_t kWindowBytes = size_t{1} << limits::kDecompressorWindowLog;

[[noreturn]] void fail_window() {
  fail_data("its window is over the limit of {} MiB; decompress it into a pipe",
            kWindowBytes / limits::kMebibyte);
}

/// Runs one call of a library whose stream has zlib's four buffer fields. `call` says if the stream ended.
template <typename Stream, typename Call>
Decoder::Step pump(Stream& stream, std::string_view in, std::span<char> out, Call&& call) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
  stream.avail_in = static_cast<unsigned>(in.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
  stream.avail_out = static_cast<unsigned>(out.size());
  const bool finished = call();
  return {in.size() - stream.avail_in, out.size() - stream.avail_out, finished};
}

#ifdef SEQRAKE_HAVE_ISAL
class GzipDecoder final : public Decoder {
 public:
  GzipDecoder() {
    isal_inflate_init(&state_);
    isal_gzip_header_init(&header_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  Step decode(std::string_view in, std::span<char> out) override {
    return pump(state_, in, out, [&] {
      // Left to isal_inflate, a header that is split between two calls would lose its flags.
      if (!header_read_) {
        const int status = isal_read_gzip_header(&state_, &header_);
        if (status == ISAL_END_INPUT) return false;
        if (status != ISAL_DECOMP_OK) fail_data("corrupt header");
        header_read_ = true;
      }
      const int status = isal_inflate(&state_);
      if (status == ISAL_INCORRECT_CHECKSUM) fail_data("corrupt data (bad checksum)");
      if (status != ISAL_DECOMP_OK) fail_data("corrupt data");
      return state_.block_state == ISAL_BLOCK_FINISH;
    });
  }

 private:
  inflate_state state_{};
  isal_gzip_header header_{};
  bool header_read_ = false;
};
#else
class GzipDecoder final : public Decoder {
 public:
  GzipDecoder() {
    if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipDecoder() override { inflateEnd(&stream_); }

  Step decode(std::string_view in, std::span<char> out) override {
    return pump(stream_, in, out, [&] {
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
        fail_data("corrupt data or bad checksum");
      }
      return status == Z_STREAM_END;
    });
  }

 private:
  z_stream stream_{};
};
#endif

class ZstdDecoder final : public Decoder {
 public:
  ZstdDecoder() : context_(ZSTD_createDCtx()) {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax, limits::kDecompressorWindowLog);
  }
  ~ZstdDecoder() override { ZSTD_freeDCtx(context_); }

  Step decode(std::string_view in, std::span<char> out) override {
    ZSTD_inBuffer input{in.data(), in.size(), 0};
    ZSTD_outBuffer output{out.data(), out.size(), 0};
    const size_t status = ZSTD_decompressStream(context_, &output, &input);
    if (ZSTD_getErrorCode(status) == ZSTD_error_frameParameter_windowTooLarge) fail_window();
    if (ZSTD_isError(status) != 0) fail_data("corrupt data ({})", ZSTD_getErrorName(status));
    return {input.pos, output.pos, status == 0};
  }

 private:
  ZSTD_DCtx* context_;
};

class XzDecoder final : public Decoder {
 public:
  XzDecoder() {
    if (lzma_stream_decoder(&stream_, kWindowBytes + limits::kMebibyte, 0) != LZMA_OK) throw std::bad_alloc();
  }
  ~XzDecoder() override { lzma_end(&stream_); }

  Step decode(std::string_view in, std::span<char> out) override {
    return pump(stream_, in, out, [&] {
      const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
      if (status == LZMA_MEMLIMIT_ERROR) fail_window();
      if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
      if (status != LZMA_OK && status != LZMA_STREAM_END && status != LZMA_BUF_ERROR) {
        fail_data("corrupt data or bad checksum");
      }
      return status == LZMA_STREAM_END;
    });
  }

 private:
  lzma_stream stream_{};
};

class Bzip2Decoder final : public Decoder {
 public:
  Bzip2Decoder() {
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

  Step decode(std::string_view in, std::span<char> out) override {
    return pump(stream_, in, out, [&] {
      const int status = BZ2_bzDecompress(&stream_);
      if (status != BZ_OK && status != BZ_STREAM_END) fail_data("corrupt data or bad checksum");
      return status == BZ_STREAM_END;
    });
  }

 private:
  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Decoder> gzip_decoder() { return std::make_unique<GzipDecoder>(); }
std::unique_ptr<Decoder> zstd_decoder() { return std::make_unique<ZstdDecoder>(); }
std::unique_ptr<Decoder> xz_decoder() { return std::make_unique<XzDecoder>(); }
std::unique_ptr<Decoder> bzip2_decoder() { return std::make_unique<Bzip2Decoder>(); }

}  // namespace seqrake
