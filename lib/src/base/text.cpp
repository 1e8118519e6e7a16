#include "base/text.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>

#include "base/memory.hpp"

namespace seqrake {

std::string upper_case(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = to_upper(c);
  return upper;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view first_word(std::string_view text) {
  text = trim(text);
  size_t size = 0;
  while (size < text.size() && !is_space(text[size])) ++size;
  return text.substr(0, size);
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size()))) {
    words.push_back(first_word(text));
  }
  return words;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> fields;
  for (size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    fields.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  fields.push_back(text);
  return fields;
}

std::string_view take_line(std::string_view& text) {
  constexpr uint64_t kEachByte = 0x0101010101010101;
  const auto may_end_line = [](uint64_t bytes) {
    return ((bytes - ('\r' + 1) * kEachByte) & ~bytes & 0x80 * kEachByte) != 0;
  };
  size_t size = 0;
  while (size + 8 <= text.size() && !may_end_line(load_word(text.data() + size))) size += 8;
  while (size < text.size() && text[size] != '\n' && text[size] != '\r') ++size;
  const std::string_view line = text.substr(0, size);
  text.remove_prefix(size);
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(1, text.size()));
  return line;
}

std::string describe_byte(char byte) {
  if (byte >= ' ' && byte <= '~') return fmt::format("'{}'", byte);
  return fmt::format("byte 0x{:02X}", static_cast<unsigned char>(byte));
}

std::string abbreviate(std::string_view text) {
  size_t size = 60;
  if (text.size() <= size) return std::string(text);
  while (size > 0 && (text[size] & 0xC0) == 0x80) --size;  // not inside a UTF-8 character
  return std::string(text.substr(0, size)) + "...";
}

uint32_t extend_checksum(uint32_t checksum, std::string_view bytes) {
  return bytes.empty() ? checksum : libdeflate_crc32(checksum, bytes.data(), bytes.size());
}

}  // namespace seqrake
