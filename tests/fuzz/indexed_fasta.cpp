#include "fuzz/indexed_fasta.hpp"

#include <filesystem>
#include <fstream>
#include <map>

#include "input/block_reader.hpp"
#include "support/reading.hpp"

namespace seqrake::test {
namespace {

constexpr std::string_view kFirstHalf = ">a one\nACGTTGCA\nGGA\n>b\nTTGACC\nATGCAA\nCG";
constexpr std::string_view kSecondHalf = "GTAT\nCCAGTA\nG\n>c\r\nCATG\r\nGTCA\r\n>d\nGAT\n";

using Residues = std::map<std::pair<std::string, int64_t>, std::string>;  // by record and coordinate

std::string little_endian(uint64_t number, size_t bytes) {
  std::string text;
  for (size_t i = 0; i < bytes; ++i) text += static_cast<char>(number >> (8 * i));
  return text;
}

class TemporaryFolder {
 public:
  TemporaryFolder() : path_(std::filesystem::temp_directory_path() / "seqrake-fuzz-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string write(std::string_view name, std::string_view bytes) const {
    std::string path = fmt::format("{}/{}", path_, name);
    std::filesystem::remove(path);  // truncating would wait for the disk
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
  }

 private:
  std::string path_;
};

void add_owned_residues(const ReadOptions& options, Residues& residues) {
  BlockReader reader(options);
  while (const std::unique_ptr<Block> block = reader.next()) {
    for (const Segment& segment : block->segments) {
      for (uint32_t at = segment.owned.begin; at < segment.owned.end; ++at)
        residues[{std::string(block->name(segment)), segment.coordinate(at)}] += block->letters({at, at + 1});
    }
  }
}

}  // namespace

void read_shards_by_index(std::string_view bytes) {
  static const TemporaryFolder folder;
  static const std::string plain = folder.write("x.fa", fmt::format("{}{}", kFirstHalf, kSecondHalf));
  static const std::string compressed = folder.write("x.gz", as_bgzf(kFirstHalf) + as_bgzf(kSecondHalf));
  const size_t zero = bytes.find('\0');
  const bool bgzf = zero != std::string_view::npos;
  folder.write(bgzf ? "x.gz.fai" : "x.fa.fai", bytes.substr(0, zero));
  if (bgzf) folder.write("x.gz.gzi", bytes.substr(zero + 1));

  ReadOptions options;
  options.paths = {bgzf ? compressed : plain};
  Residues whole;
  add_owned_residues(options, whole);
  const Survey survey = survey_inputs(options.paths, {});
  options.survey = &survey;
  const size_t count = 2 + bytes.size() % 7;
  Residues sharded;
  for (size_t number = 1; number <= count; ++number) {
    options.blocks.share = even_share(survey, number, count);
    add_owned_residues(options, sharded);
  }
  if (sharded != whole) throw std::logic_error("a wrong index changed the records");
}

std::vector<std::string> true_indexes() {
  const std::string fai = "a\t11\t7\t8\t9\nb\t25\t23\t6\t7\nc\t8\t57\t4\t6\nd\t3\t72\t3\t4\n";
  return {fai, fai + '\0' + little_endian(1, 8) + little_endian(as_bgzf(kFirstHalf).size(), 8) +
                   little_endian(kFirstHalf.size(), 8)};
}

}  // namespace seqrake::test
