#pragma once

#include <string>

#include "output/hit_columns.hpp"

namespace seqrake {

/// A format whose rows depend only on their own hits, so that any thread can write them.
class RowFormat {
 public:
  virtual ~RowFormat() = default;
  virtual std::string header() const { return ""; }
  virtual void write(const Batch& batch, ByteBuffer& out) const = 0;
};

std::unique_ptr<RowFormat> bed_format(const HitColumns& columns);
/// `file_names`, unless empty, fill a last column.
std::unique_ptr<RowFormat> tsv_format(const HitColumns& columns, std::vector<std::string> file_names);
std::unique_ptr<RowFormat> gff3_format(const HitColumns& columns);
std::unique_ptr<RowFormat> fasta_format(const HitColumns& columns, uint32_t flank, bool dna);

}  // namespace seqrake
