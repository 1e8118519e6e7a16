#pragma once

#include "support/reading.hpp"

namespace seqrake::test {

/// SeqAn3's reading of DNA in FASTA or FASTQ, in upper case.
std::vector<NamedRecord> read_with_seqan3(const std::string& bytes);

}  // namespace seqrake::test
