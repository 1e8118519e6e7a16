#pragma once

#include "input/byte_stream.hpp"

namespace seqrake {

bool is_compressed(ByteStream& stream);

/// Undoes compression, told by content. Streams of any kinds may be joined at any byte of the text.
ByteStream decompressed(ByteStream stream);

}  // namespace seqrake
