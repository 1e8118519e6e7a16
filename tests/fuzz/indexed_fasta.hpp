#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace seqrake::test {

/// Reads a fixed FASTA file in shards, given these bytes as its .fai. What follows a zero byte is a .gzi, and
/// the file is then BGZF. Throws std::logic_error if every shard succeeds but a residue is lost or moved.
void read_shards_by_index(std::string_view bytes);

/// The true indexes of that file, plain and BGZF.
std::vector<std::string> true_indexes();

}  // namespace seqrake::test
