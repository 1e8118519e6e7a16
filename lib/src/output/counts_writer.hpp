#pragma once

#include "output/hit_sink.hpp"

namespace seqrake {

/// The rows of a counts table that one record adds a sequence to. A record cut between shards would be
/// counted by each, so every shard lists this for its first and last record.
struct RecordRows {
  uint64_t record;
  std::vector<uint64_t> rows;
};

std::string counts_header(bool with_filename);

/// With `file_names`, a row for each file and pattern. `edges`, unless null, gets the first and last record.
HitSinkPointer counts_writer(const StringPool& names, std::vector<std::string> file_names, ByteSink& out,
                             std::vector<RecordRows>* edges);

}  // namespace seqrake
