#pragma once

#include <string>

#include "base/fail.hpp"
#include "base/file.hpp"
#include "input/byte_stream.hpp"

namespace seqrake {

/// The whole stream as UTF-8, whatever its compression and encoding.
std::string read_text(ByteStream stream, const Notify& notify = nullptr);

/// Gives a pattern file's text to `parse`, and puts the file's name before any error.
template <typename Parse>
void parse_text_file(const std::string& path, Parse&& parse, const Notify& notify = nullptr) {
  check_readable(path);
  at_place(display_name(path),
           [&] { parse(read_text(ByteStream(file_source(File::open_to_read(path))), notify)); });
}

}  // namespace seqrake
