#include <gtest/gtest.h>

#include "base/cpu_count.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "output/fields.hpp"
#include "support/harness.hpp"
#include "support/seqan3_reader.hpp"
#include "support/shell.hpp"

namespace seqrake::test {
namespace {

std::string wrapped(const std::string& text, size_t width, std::string_view ending) {
  std::string lines;
  for (size_t at = 0; at < text.size(); at += width)
    lines += fmt::format("{}{}", text.substr(at, width), ending);
  return lines;
}

TEST(Reader, AgreesWithSeqAn3) {
  for (unsigned seed = 0; seed < rounds(200); ++seed) {
    Random random(seed);
    use_instruction_set(seed);
    const bool fastq = random.one_in(2);
    const std::string_view ending = random.one_in(3) ? "\r\n" : "\n";
    std::string file;
    for (unsigned record = random.between(1, 6); record > 0; --record) {
      const std::string residues =
          random.text("ACGTacgtNRYKM", random.between(1, random.one_in(20) ? 100'000 : 400));
      const size_t width = random.one_in(3) ? residues.size() : random.between(1, 140);
      file +=
          fmt::format("{}r{} about{}{}", fastq ? '@' : '>', record, ending, wrapped(residues, width, ending));
      if (fastq)
        file += fmt::format("+{}{}", ending, wrapped(random.text("@+I>#", residues.size()), width, ending));
    }
    std::vector<NamedRecord> ours = read_records(file, random.between(1, 3000));
    for (NamedRecord& record : ours) record.residues = upper_case(record.residues);
    // SeqAn3 cannot step over a CRLF after qualities.
    if (fastq) std::erase(file, '\r');
    ASSERT_TRUE(ours == read_with_seqan3(file)) << "seed " << seed;
  }
}

TEST(Reader, OrdinaryFormsGiveTheCleanRecords) {
  const std::vector<NamedRecord> clean = {{"a", "ACGTAC"}, {"b", "GG"}};
  for (const std::string_view form : {
           ">a\nACGTAC\n>b\nGG",
           "\xEF\xBB\xBF>a one\r\nACG\r\nTAC\r\n\xEF\xBB\xBF>b\ttwo\r\nGG\r\n\x1A",
           ">a\rACG\rTAC\r>b\rGG\r",
           "\n\n;note\n> a\n;note\nACG  \n\nTAC\t\n  >b\n# note\nGG\n\n",
           ">a\n  1 ACG TAC\n>b\n  1 GG 2\n",
           ">a\nACGTAC>b\nGG",
           ">a\u00A0note\nACG\u00A0TAC\n>\u00A0b\nGG",
           "@a\nACG\nTAC\n+a\n@@@\n+++\n\n@b\nGG\n+\n@I",
           "LOCUS       a   6 bp    DNA     circular\nORIGIN\n        1 ACGTAC\n//\nLOCUS       b\nORIGIN\n "
           "1 GG\n//",
           "ID   a; SV 1; linear; DNA; 6 BP.\nSQ   Sequence\n     ACGTAC    6\n//ID   b   Reviewed; 2 "
           "AA.\nSQ   SEQUENCE\n GG\n//\n",
       }) {
    for (const size_t block_size : {1U, 7U, 1000U})
      EXPECT_TRUE(read_records(form, block_size) == clean) << form;
  }
}

TEST(Reader, CompressedFilesAreWholeOrAnError) {
  const Shell shell;
  const std::string fasta = to_fasta({Random(1).text("ACGT", 300)});
  shell.write("in.fa", fasta);
  std::vector<std::string> files = {as_bgzf(fasta)};
  for (const std::string tool : {"gzip", "zstd", "xz", "bzip2"})
    files.push_back(shell.run(tool + " -c in.fa").out);

  for (const std::string& file : files) {
    ASSERT_TRUE(read_records(file) == read_records(fasta));
    EXPECT_EQ(read_records(file + file).size(), 2U);

    for (size_t size = 1; size < file.size(); ++size) {
      EXPECT_THROW(read_records(file.substr(0, size)), DataError) << size;
      EXPECT_THROW(read_records(file + file.substr(0, size)), DataError) << size;
    }
    for (size_t at = 0; at < file.size(); ++at) {
      std::string damaged = file;
      damaged[at] ^= 0x10;
      try {
        EXPECT_TRUE(read_records(damaged) == read_records(fasta))
            << "only a byte that carries no data may go unnoticed: " << at;
      } catch (const DataError& error) {
        EXPECT_TRUE(std::string_view(error.what()).starts_with("memory: "));
      }
    }
  }
}

TEST(Numbers, AreWrittenInFull) {
  for (uint64_t power = 1; power < uint64_t{1} << 63; power *= 10) {
    for (const uint64_t number : {power - 1, power, power + 7}) {
      ByteBuffer out;
      append_number(out, number);
      EXPECT_EQ(out.view(), std::to_string(number));
    }
  }
}

TEST(CpuCount, TakesTheTightestQuotaAboveAGroup) {
  const Shell shell;
  shell.run(
      "mkdir -p job/step old; echo '250000 100000' > job/cpu.max; echo 'max 100000' > job/step/cpu.max;"
      "echo 50000 > old/cpu.cfs_quota_us; echo 100000 > old/cpu.cfs_period_us");
  EXPECT_EQ(cgroup_cpu_quota(shell.folder(), "/job/step"), 3U);
  EXPECT_EQ(cgroup_cpu_quota(shell.folder(), "/old"), 1U);
  EXPECT_EQ(cgroup_cpu_quota(shell.folder(), "/"), std::nullopt);
}

}  // namespace
}  // namespace seqrake::test
