#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// ASCII helpers that, unlike <cctype>, ignore the locale.
namespace seqrake {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_control(char c) { return (c >= 0 && c < ' ') || c == '\x7F'; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }
constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
constexpr bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

/// Like std::all_of, but with no early exit, so that the compiler tests a vector of characters at a time.
template <typename Test>
bool all_pass(std::string_view text, Test test) {
  uint8_t failed = 0;
  for (const char c : text) failed |= test(c) ? uint8_t{0} : uint8_t{1};
  return failed == 0;
}

std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string_view first_word(std::string_view text);
std::vector<std::string_view> split_words(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Removes and returns the first line, whether it ends in LF, CRLF or CR.
std::string_view take_line(std::string_view& text);

/// For messages: 'x' for a printable character, else its byte value.
std::string describe_byte(char byte);
/// For messages: the text, cut if it is long.
std::string abbreviate(std::string_view text);

/// CRC-32, continued from `checksum`.
uint32_t extend_checksum(uint32_t checksum, std::string_view bytes);

/// The whole text as a number, or nothing.
template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// Walks the lines of a text held in memory, counting them.
class LineCursor {
 public:
  explicit LineCursor(std::string_view text) : rest_(text) {}

  bool next(std::string_view& line) {
    if (rest_.empty()) return false;
    line = take_line(rest_);
    ++number_;
    return true;
  }
  size_t number() const { return number_; }

 private:
  std::string_view rest_;
  size_t number_ = 0;
};

}  // namespace seqrake
