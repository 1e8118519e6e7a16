#include "output/bgzf_writer.hpp"

#include <htslib/bgzf.h>

#include <utility>

#include "base/fail.hpp"

namespace seqrake {
namespace {

constexpr size_t kTextPerTask = size_t{16} * BGZF_BLOCK_SIZE;
constexpr int kLevel = 4;

/// An empty text gives the end marker.
void append_block(std::string_view text, std::string& packed) {
  const size_t start = packed.size();
  size_t size = BGZF_MAX_BLOCK_SIZE;
  packed.resize(start + size);
  if (bgzf_compress(packed.data() + start, &size, text.data(), text.size(), kLevel) != 0)
    fail_data("cannot compress the output");
  packed.resize(start + size);
}

std::string compress(const std::string& text) {
  std::string packed;
  for (size_t at = 0; at < text.size(); at += BGZF_BLOCK_SIZE)
    append_block(std::string_view(text).substr(at, BGZF_BLOCK_SIZE), packed);
  return packed;
}

}  // namespace

void BgzfWriter::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, kTextPerTask - text_.size());
    text_ += part;
    bytes.remove_prefix(part.size());
    if (text_.size() == kTextPerTask) start_compressing();
  }
}

// Threads of its own, because the pipeline's are the ones that wait when compression falls behind.
void BgzfWriter::start_compressing() {
  compressing_.push_back(std::async(threads_ > 1 ? std::launch::async : std::launch::deferred, compress,
                                    std::exchange(text_, {})));
  if (compressing_.size() >= threads_) write_oldest();
}

void BgzfWriter::write_oldest() {
  out_.write(compressing_.front().get());
  compressing_.pop_front();
}

void BgzfWriter::finish() {
  start_compressing();
  while (!compressing_.empty()) write_oldest();
  std::string marker;
  append_block("", marker);
  out_.write(marker);
}

}  // namespace seqrake
