#pragma once

#include <string>

#include "input/byte_stream.hpp"

namespace seqrake {

/// Converts UTF-16 and UTF-32 to UTF-8 and drops a byte-order mark. Other bytes pass unchanged.
ByteStream as_utf8(ByteStream stream);

bool is_valid_utf8(std::string_view text);
/// Reads the bytes that are not UTF-8 as Windows-1252.
std::string from_windows_1252(std::string_view text);

}  // namespace seqrake
