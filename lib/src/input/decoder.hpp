#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "input/byte_stream.hpp"

namespace seqrake {

/// Decompresses one gzip member, or one zstd, xz or bzip2 stream. Throws on corrupt data.
class Decoder {
 public:
  struct Step {
    size_t consumed;
    size_t written;
    bool finished;
  };

  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder() = default;
  virtual Step decode(std::string_view in, std::span<char> out) = 0;
};

std::unique_ptr<Decoder> gzip_decoder();
std::unique_ptr<Decoder> zstd_decoder();
std::unique_ptr<Decoder> xz_decoder();
std::unique_ptr<Decoder> bzip2_decoder();

}  // namespace seqrake
