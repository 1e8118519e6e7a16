#pragma once

#include <array>
#include <bit>
#include <charconv>

#include "base/memory.hpp"

// Writing the fields of a row.
namespace seqrake {

inline constexpr size_t kLongestNumber = 20;

/// One digit a byte, the first lowest.
inline constexpr auto kFourDigits = [] {
  std::array<uint32_t, 10000> table{};
  for (uint32_t i = 0; i < table.size(); ++i)
    table[i] = i / 1000 | i / 100 % 10 << 8 | i / 10 % 10 << 16 | i % 10 << 24;
  return table;
}();

inline char* write_four_digits(char* out, uint32_t number) {
  const uint32_t digits = kFourDigits[number] + 0x30303030;
  std::memcpy(out, &digits, sizeof digits);
  return out + sizeof digits;
}

/// Needs 8 spare bytes.
inline char* write_number(char* out, uint64_t number) {
  constexpr uint64_t kEightDigits = 100'000'000;
  const bool leads = number < kEightDigits;
  if (!leads) out = std::to_chars(out, out + kLongestNumber, number / kEightDigits).ptr;
  const auto low = static_cast<uint32_t>(leads ? number : number % kEightDigits);
  uint64_t digits = kFourDigits[low / 10000] | uint64_t{kFourDigits[low % 10000]} << 32;
  const int zeros = leads ? std::countr_zero(digits | uint64_t{1} << 56) / 8 : 0;
  digits = (digits + 0x3030303030303030) >> (8 * zeros);
  std::memcpy(out, &digits, sizeof digits);
  return out + 8 - zeros;
}

inline void append_number(ByteBuffer& out, uint64_t number) {
  out.commit_until(write_number(out.room_for(kLongestNumber), number));
}

/// A tab, then the value.
inline void add_field(ByteBuffer& out, uint64_t number) {
  out.push_back('\t');
  append_number(out, number);
}
inline void add_field(ByteBuffer& out, std::string_view text) {
  out.push_back('\t');
  out.append(text);
}
inline void add_field(ByteBuffer& out, double number, std::chars_format format, int precision) {
  constexpr size_t kRoom = 32;
  out.push_back('\t');
  char* at = out.room_for(kRoom);
  out.commit_until(std::to_chars(at, at + kRoom, number, format, precision).ptr);
}

/// A user's text, marked so that a spreadsheet does not take it for a formula.
inline void append_user_text(ByteBuffer& out, std::string_view text) {
  if (!text.empty() && (text[0] == '=' || text[0] == '+' || text[0] == '-' || text[0] == '@'))
    out.push_back('\'');
  out.append(text);
}
inline void add_user_field(ByteBuffer& out, std::string_view text) {
  out.push_back('\t');
  append_user_text(out, text);
}

}  // namespace seqrake
