#include "input/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <span>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace seqrake {
namespace {

class Converter {
 public:
  struct Step {
    size_t consumed;
    size_t written;
  };

  Converter(const char* from, const char* to) : handle_(iconv_open(to, from)) {
    if (reinterpret_cast<intptr_t>(handle_) == -1) fail_data("this system cannot convert {} text", from);
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  /// Stops at the first invalid or incomplete character.
  Step convert(std::string_view in, std::span<char> out) {
    char* from = const_cast<char*>(in.data());
    char* to = out.data();
    size_t in_left = in.size();
    size_t out_left = out.size();
    iconv(handle_, &from, &in_left, &to, &out_left);
    return {in.size() - in_left, out.size() - out_left};
  }

 private:
  iconv_t handle_;
};

class WideTextSource final : public ByteSource {
 public:
  WideTextSource(ByteStream stream, const char* encoding)
      : stream_(std::move(stream)), encoding_(encoding), converter_(encoding, "UTF-8") {}

  size_t read(char* into, size_t capacity) override {
    const std::string_view in = stream_.peek(4);
    if (in.empty()) return 0;
    const Converter::Step step = converter_.convert(in, {into, capacity});
    if (step.consumed == 0) fail_data("byte {}: truncated or invalid {} text", stream_.position(), encoding_);
    stream_.consume(step.consumed);
    return step.written;
  }

 private:
  ByteStream stream_;
  const char* encoding_;
  Converter converter_;
};

const char* wide_encoding(std::string_view head) {
  if (head.starts_with(std::string_view("\xFF\xFE\0\0", 4))) return "UTF-32LE";
  if (head.starts_with(std::string_view("\0\0\xFE\xFF", 4))) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  // With no mark, mostly-ASCII UTF-16 still shows a zero in every other byte.
  std::array<size_t, 2> zeros{};
  head = head.substr(0, 64);
  for (size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1U : 0U;
  if (zeros[0] == 0 && 4 * zeros[1] > head.size()) return "UTF-16LE";
  if (zeros[1] == 0 && 4 * zeros[0] > head.size()) return "UTF-16BE";
  return nullptr;
}

}  // namespace

ByteStream as_utf8(ByteStream stream) {
  if (const char* encoding = wide_encoding(stream.peek(64))) {
    stream = ByteStream(std::make_unique<WideTextSource>(std::move(stream), encoding));
  }
  if (stream.peek(kByteOrderMark.size()).starts_with(kByteOrderMark)) stream.consume(kByteOrderMark.size());
  return stream;
}

bool is_valid_utf8(std::string_view text) {
  if (all_pass(text, [](char byte) { return byte >= 0; })) return true;
  Converter converter("UTF-8", "UTF-16LE");
  std::array<char, 4096> discarded{};
  while (!text.empty()) {
    const size_t consumed = converter.convert(text, discarded).consumed;
    if (consumed == 0) return false;
    text.remove_prefix(consumed);
  }
  return true;
}

std::string from_windows_1252(std::string_view text) {
  Converter legacy("WINDOWS-1252", "UTF-8");
  Converter validator("UTF-8", "UTF-16LE");
  std::array<char, 4096> chunk{};
  std::string converted;
  while (!text.empty()) {
    size_t taken = validator.convert(text.substr(0, 256), chunk).consumed;
    converted += text.substr(0, taken);
    if (taken == 0) {
      const Converter::Step step = legacy.convert(text.substr(0, ++taken), chunk);
      converted +=
          step.consumed == 0 ? std::string_view("\uFFFD") : std::string_view(chunk.data(), step.written);
    }
    text.remove_prefix(taken);
  }
  return converted;
}

}  // namespace seqrake
