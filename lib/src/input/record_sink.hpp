#pragma once

#include <string_view>

#include "base/memory.hpp"

namespace seqrake {

/// What a parser writes to. Residues go straight into the sink's buffer, to save a copy.
class RecordSink {
 public:
  virtual ~RecordSink() = default;

  virtual void begin_record(std::string_view name, bool circular) = 0;
  /// Where the open record's residues are appended. Valid until the next call of any method.
  virtual ByteBuffer& residues() = 0;
  virtual void residues_added(size_t count) = 0;
  virtual void end_record() = 0;
};

}  // namespace seqrake
