#pragma once

#include <string_view>

namespace seqrake {

class ByteSink {
 public:
  virtual ~ByteSink() = default;
  virtual void write(std::string_view bytes) = 0;
  /// Writes what is held back. Does not finish the sink behind it.
  virtual void finish() {}
};

}  // namespace seqrake
