#include "support/seqan3_reader.hpp"

#include <seqan3/io/sequence_file/input.hpp>
#include <sstream>

namespace seqrake::test {
namespace {

struct IupacTraits : seqan3::sequence_file_input_default_traits_dna {
  using sequence_alphabet = seqan3::dna15;
};

}  // namespace

std::vector<NamedRecord> read_with_seqan3(const std::string& bytes) {
  using File = seqan3::sequence_file_input<IupacTraits, seqan3::fields<seqan3::field::id, seqan3::field::seq>,
                                           seqan3::type_list<seqan3::format_fasta, seqan3::format_fastq>>;
  std::istringstream stream(bytes);
  File file =
      bytes.starts_with('@') ? File(stream, seqan3::format_fastq{}) : File(stream, seqan3::format_fasta{});
  std::vector<NamedRecord> records;
  for (const auto& record : file) {
    records.push_back({record.id().substr(0, record.id().find_first_of(" \r")), ""});
    for (const seqan3::dna15 base : record.sequence()) records.back().residues += base.to_char();
  }
  return records;
}

}  // namespace seqrake::test
