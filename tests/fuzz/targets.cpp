#include "fuzz/targets.hpp"

#include <sys/mman.h>

#include "base/text.hpp"
#include "fuzz/indexed_fasta.hpp"
#include "output/shard_mark.hpp"
#include "pattern/primer_pairs.hpp"
#include "pattern/tag_file.hpp"
#include "pattern/text_file.hpp"
#include "scan/prosite/prosite_scanner.hpp"
#include "scan/pwm/pwm_scanner.hpp"
#include "support/reading.hpp"

namespace seqrake::test {
namespace {

using namespace std::string_literals;

void ignore(const std::string& /*notice*/) {}

std::string decoded(std::string_view bytes) { return read_text(ByteStream(memory_source(bytes))); }

void parse_sequences(std::string_view bytes) {
  if (read_records(bytes, 5) != read_records(bytes, 4096))
    throw std::logic_error("the block size changed the records");
}

void parse_tags(std::string_view bytes) {
  PatternSet set;
  read_tags(decoded(bytes), {}, ignore,
            [&](std::string_view name, std::string_view text) { set.add(name, text); });
}

void parse_primers(std::string_view bytes) { PrimerPairs().read(decoded(bytes), {}, ignore); }

void parse_prosite_file(std::string_view bytes) {
  PrositeLibrary library(Alphabet::protein);
  library.read(decoded(bytes), {}, ignore);
  const PrositeScanner scanner(library, {});
}

void parse_matrices(std::string_view bytes) {
  std::vector<Matrix> matrices = read_matrices(decoded(bytes), "m");
  std::erase_if(matrices, [](const Matrix& matrix) { return matrix.columns.size() > 12; });  // slow to set up
  const PwmScanner scanner(matrices, {}, StrandChoice::both);
}

template <auto kReadPath>
void parse_as_file(std::string_view bytes) {
  const File file(memfd_create("fuzzed", 0));
  file.write(bytes);
  kReadPath(fmt::format("/proc/self/fd/{}", file.descriptor()));
}

std::string sample_shard() {
  const std::string text =
      "#seqrake-length s 9\n#seqrake-record 0 1\n#seqrake-shard 1/2 version=1 run=a format=bed header=0 "
      "rows=0";
  return fmt::format("{} crc={}\n", text, extend_checksum(0, text));
}

}  // namespace

bool FuzzTarget::accepts(std::string_view bytes) const {
  try {
    parse(bytes);
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::span<const FuzzTarget> fuzz_targets() {
  static const std::vector<FuzzTarget> targets = {
      {"sequences",
       parse_sequences,
       {">a b\r\nACGT\r\n;c\nAC-GT*\n>b\n1 acgt\n", "@a\nAC\nGT\n+a\n@I\nII\n@b\n\n+\n\n", "ACGTACGTAC\n",
        "\xFF\xFE>\0a\0\n\0A\0C\0"s,
        "LOCUS  a 4 bp circular\nORIGIN\n 1 acgt\n//\nID   b; 2 BP.\nSQ   x\n ac 2\n//\n",
        "\x43\x27\x41\x1A\0\0\0\0\1\0\0\0\0\0\0\0\1a\x16\0\0\0\6\0\0\0\1\0\0\0\1\0\0\0\2\0\0\0\0\0\0\0\0\0\0\0\x1B\x10"s}},
      {"tags",
       parse_tags,
       {"Title\nName,Sequence\n\"a,\"\"b\",5'-GAT TAC A-3'\n", "a GAT TAC A\nGATTACA\n", ">a\nGATTACA\n",
        "@a\nAC\n+\nII\n", "REBASE version 1\n\nAaaI (X) C^GGCCG\n"}},
      {"primers",
       parse_primers,
       {"a\tGATTACAG\tCCGGTTAA\t180-200\tx\n", "name;seq\na_LEFT;GATTACAG\na_RIGHT;CCGGTTAA\n"}},
      {"prosite",
       parse_prosite_file,
       {"ID   A; PATTERN.\nAC   PS1;\nPA   <C-x(1,4)-{P}-\nPA   [HG>].\n//\n", "a,[<M]-x(2,30)-B>\n"}},
      {"matrices",
       parse_matrices,
       {">m n\nA [ 1 0 ]\nC [ 5 2 ]\nG [ 5 0 ]\nT [ 0 0 ]\n", "AC m\nP0 A C G T\n01 1 5 5 0 V\n//\n",
        ">s\nACGTa\n>t\ncACGA\n",
        "MOTIF m\nletter-probability matrix: alength= 4 w= 1 nsites= 3\n.5 .25 .25 0\n"}},
      {"backgrounds", parse_as_file<read_background>, {"# order 0\nA 0.3\nC 2e-1\nG .2\nT 0.3\nAA 0.09\n"}},
      {"shards", parse_as_file<read_shard_mark>, {sample_shard()}},
      {"indexes", read_shards_by_index, true_indexes()},
  };
  return targets;
}

}  // namespace seqrake::test
