#pragma once

#include <deque>
#include <future>
#include <string>

#include "output/byte_sink.hpp"

namespace seqrake {

/// Cuts blocks at fixed offsets of the text, so that the bytes do not depend on how the text arrived.
class BgzfWriter final : public ByteSink {
 public:
  BgzfWriter(ByteSink& out, unsigned threads) : out_(out), threads_(threads) {}

  void write(std::string_view bytes) override;
  void finish() override;

 private:
  void start_compressing();
  void write_oldest();

  ByteSink& out_;
  unsigned threads_;
  std::string text_;
  std::deque<std::future<std::string>> compressing_;
};

}  // namespace seqrake
