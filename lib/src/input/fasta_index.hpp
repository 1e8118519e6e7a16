#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/byte_stream.hpp"

namespace seqrake {

/// A samtools .fai, with its .gzi for BGZF. Lets a shard start in the middle of a file.
class FastaIndex {
 public:
  struct Record {
    std::string name;
    uint64_t length;
    uint64_t offset;
    uint64_t line_residues;
    uint64_t line_bytes;

    uint64_t offset_of(uint64_t residue) const {
      return residue == 0 ? offset : offset + residue / line_residues * line_bytes + residue % line_residues;
    }
    uint64_t end_offset() const { return length == 0 ? offset : offset_of(length - 1) + 1; }
  };

  /// Nothing if the file has no index that can be used. Throws if it has a stale one.
  static std::optional<FastaIndex> load(const std::string& path);

  const std::vector<Record>& records() const { return records_; }
  /// The text from one residue on, after checking that the index holds there.
  ByteStream open_at(size_t record, uint64_t residue, std::atomic<uint64_t>* bytes_read) const;
  [[noreturn]] void fail_stale(std::string_view evidence) const;
  [[noreturn]] void fail_unlisted(std::string_view record_name) const;

 private:
  struct BgzfBlock {
    uint64_t text_offset;
    uint64_t file_offset;
  };

  bool read_records();
  void read_blocks();
  ByteStream open_at_byte(uint64_t offset, std::atomic<uint64_t>* bytes_read = nullptr) const;
  void check_header(size_t record) const;
  void check_end() const;

  std::string path_;
  std::vector<Record> records_;
  std::vector<BgzfBlock> blocks_;  // empty for a plain file
};

}  // namespace seqrake
