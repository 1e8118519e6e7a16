#include <gtest/gtest.h>

#include <algorithm>

#include "base/text.hpp"
#include "support/shell.hpp"

namespace seqrake::test {
namespace {

struct Example {
  std::string command;
  std::string out;
  std::string notice;
};

void expect_outputs(const std::vector<Example>& examples) {
  const Shell shell;
  shell.write("a.fa", ">s one\nCCGATTACACCTGTAATCC\n>=t\nGATACA\n");
  for (const auto& [command, out, notice] : examples) {
    const Outcome outcome = shell.run("set -e -o pipefail; " + command);
    EXPECT_EQ(outcome.status, 0) << command;
    EXPECT_EQ(outcome.out, out) << command;
    EXPECT_TRUE(notice.empty() ? outcome.err.empty() : contains(outcome.err, notice)) << command << "\n"
                                                                                      << outcome.err;
  }
}

TEST(Program, WritesEachFormat) {
  expect_outputs({
      {"seqrake find -p 'my tag=GATTACA' -e 1 a.fa",
       "s\t2\t9\tmy_tag\t1000\t+\ns\t11\t18\tmy_tag\t1000\t-\n=t\t0\t6\tmy_tag\t857\t+\n", ""},
      {"seqrake find -p @x=GATTACA -e 1 --with-filename -o a.tsv a.fa; cat a.tsv",
       "sequence\tstart\tend\tpattern\tstrand\terrors\tmatched\tcigar\tfile\ns\t3\t9\t'@x\t+\t0\tGATTACA\t7="
       "\ta.fa\n"
       "s\t12\t18\t'@x\t-\t0\tGATTACA\t7=\ta.fa\n'=t\t1\t6\t'@x\t+\t1\tGATACA\t3=1I3=\ta.fa\n",
       ""},
      {"seqrake find -p TACA -p GGGG --format counts a.fa",
       "pattern\thits\tsequences\nTACA\t3\t2\nGGGG\t0\t0\n", ""},
      {"seqrake find -p TACA --format counts --with-filename a.fa - < a.fa",
       "pattern\thits\tsequences\tfile\nTACA\t3\t2\ta.fa\nTACA\t3\t2\t'-\n", ""},
      {"seqrake find -p x=GATTACA --format fasta --flank 2 a.fa",
       ">s:1-11(+) x\nCCGATTACACC\n>s:10-19(-) x\nGGATTACAGG\n", ""},
      {"seqrake find -p TACA --format bedgraph --window 10 --track 'a\"b' a.fa",
       "track type=bedGraph name=\"a'b\"\ns\t0\t10\t1\ns\t10\t19\t1\n=t\t0\t6\t1\n", ""},
      {"seqrake find -p 'a;b=GATACA' --format gff3 a.fa",
       "##gff-version "
       "3\n%3Dt\tseqrake\tnucleotide_motif\t1\t6\t1000\t+\t.\tName=a%3Bb;errors=0;matched=GATACA;cigar=6%"
       "3D\n",
       ""},
      {"seqrake find -p CAGA --circular --counts c.tsv a.fa | wc -l; tail -1 c.tsv", "2\nCAGA\t1\t1\n", ""},
      {"seqrake find -p CAGA --circular-names =t --format tsv a.fa | tail -n +2",
       "'=t\t5\t2\tCAGA\t+\t0\tCAGA\t4=\n", ""},
      {"seqrake sts --forward CCGATT --reverse GGATTT -m 1 --format tsv a.fa | tail -n +2",
       "s\t1\t19\tCCGATT/GGATTT\t+\t19\t\t0\t1\t\n", ""},
      {"seqrake sts --forward CCGTTACA --reverse GGATTAC -e 1 --format epcr a.fa | head -1",
       "s\tCCGTTACA/GGATTAC\t+\t1\t19\t19/1-4000\t0\t1\t\n", ""},
      {"seqrake prosite --translate -p D-Y-T --format tsv a.fa | tail -n +2",
       "s\t3\t11\tD-Y-T\t+\t0\tDYT\t\t\t3\n", ""},
  });
}

TEST(Program, GivesNotices) {
  expect_outputs({
      {"seqrake find -p TACA --max-hits 1 a.fa", "s\t5\t9\tTACA\t1000\t+\n",
       "--max-hits 1 cut the rows of TACA (3 rows)"},
      {"seqrake find -q -p TACA --max-hits 1 a.fa", "s\t5\t9\tTACA\t1000\t+\n", ""},
      {"seqrake find -p x=GGGG -p x=CCCC a.fa", "", "several patterns are named x"},
      {"seqrake find -p GGGG < /dev/null", "", "standard input: holds no sequences"},
      {"cat a.fa a.fa | seqrake find -p GGGG", "", "the record name s is repeated"},
      {"printf '>s\\nGATJACAGATTACA' | seqrake find -p GATNACA", "s\t7\t14\tGATNACA\t1000\t+\n",
       "the letter 'J'"},
      {"seqrake find -p GGGG --stats a.fa", "", "residues: 25\ncandidates: 0\nspurious hits: 0\nhits: 0\n"},
      {"seqrake pwm -f data/operator.jaspar --pvalue 1e-20 a.fa", "", "cannot reach the threshold"},
      {"seqrake est -f data/tags.fa a.fa", "", "2 of 2 tags found no place"},
      {"SEQRAKE_SIMD=scalar seqrake --version", "seqrake " SEQRAKE_VERSION " (scalar)\n", ""},
  });
}

TEST(Program, PolyAGivesFewCandidatesForPatternsThatEndInC) {
  const Shell shell;
  std::string patterns;
  for (size_t run = 10; run < 110; ++run) patterns += std::string(run, 'A') + "C\n";
  shell.write("patterns.txt", patterns);
  shell.write("a.fa", ">a\n" + std::string(5000, 'A'));
  for (const std::string engine : {"rabin-karp", "shift-or", "aho-corasick"}) {
    const std::string stats = shell.run("seqrake find -f patterns.txt --stats a.fa --engine " + engine).err;
    // Only at the record's end, where what follows counts as any base.
    EXPECT_LT(std::stoul(stats.substr(stats.find("candidates: ") + 12)), 500U) << stats;
  }
}

TEST(Program, TreatsFilesWithCare) {
  expect_outputs({
      {"ln -s real.bed link.bed; seqrake find -p GATACA -o link.bed a.fa; test -L link.bed; cut -f 1 "
       "real.bed",
       "=t\n", ""},
      {"mkfifo pipe; cut -f 1 pipe & seqrake find -p GATACA -o pipe <(gzip < a.fa); wait", "=t\n", ""},
      {"{ seqrake find -p N data/lambda.fa || true; } | head -c 2", "NC", ""},
  });
}

struct Failure {
  std::string command;
  int status;
  std::string message;
};

TEST(Program, FailsInOneLineAndLeavesFilesAlone) {
  const std::string find = "seqrake find -o old.bed -p GAATTC ";
  const std::vector<Failure> failures = {
      {find + "data/lambda.fa missing.fa", 1, "missing.fa: cannot open: No such file"},
      {find + "data", 1, "data: is a directory"},
      {"gzip < data/lambda.fa | head -c 9000 | " + find, 1,
       "standard input: gzip stream, near byte 9000: truncated"},
      {"printf '@r\\nACGT\\n+\\nIII\\n' | " + find, 1,
       "line 4: record r: the quality line has 3 characters for 4 bases"},
      {"echo 'Dear reader, this is prose.' | " + find, 1, "line 1: not a sequence file"},
      {"{ yes '## a long header' | head -2000; echo chr1; } | " + find, 1, "line 2001: not a sequence file"},
      {"echo '<!DOCTYPE html>' | " + find, 1, "web page"},
      {"printf '>r\\nACGT\\nAC@T\\n' | " + find, 1, "line 3: '@' cannot be part of a sequence"},
      {"printf 'LOCUS  x 9 bp\\nORIGIN\\n 1 acgt' | " + find, 1, "entry x: truncated"},
      {find + "data/peptides.fa", 1, "--alphabet protein"},
      {find + "-p GAATTE data/lambda.fa", 1, "the letter 'E' in pattern GAATTE made the search protein"},
      {find + "--circular-names chrM data/lambda.fa", 1, "no record is named chrM"},
      {"seqrake find -p GAATTC data/lambda.fa > /dev/full", 1,
       "standard output: cannot write: No space left"},
      {"ulimit -f 1; " + find + "-p N data/lambda.fa", 1, "old.bed: cannot write: File too large"},
      {find + "-p 'GA!C' data/lambda.fa", 2, "illegal letter '!' at position 3"},
      {find + "-p short=ACG -m 3 data/lambda.fa", 2, "pattern short: -m 3 is too large"},
      {find + "-m 1 -e 1 data/lambda.fa", 2, "cannot be used together"},
      {find + "-m x data/lambda.fa", 2, "--mismatches takes a whole number"},
      {find + "--strand up data/lambda.fa", 2, "both|plus|minus"},
      {find + "--no-such-option", 2, "--no-such-option"},
      {find + "old.bed", 2, "would overwrite the input old.bed"},
      {find + "--index data/lambda.fa", 2, "ends in .gz"},
      {find + "--shard 1/2 --max-hits 1 data/lambda.fa", 2, "needs the whole result"},
      {find + "--shard 3/2 data/lambda.fa", 2, "--shard takes I/N"},
      {"SEQRAKE_SIMD=mmx " + find, 2, "SEQRAKE_SIMD=mmx"},
      {"seqrake find data/lambda.fa", 2, "no patterns"},
      {"seqrake", 2, "name a command"},
  };
  for (const auto& [command, status, message] : failures) {
    const Shell shell;
    shell.write("old.bed", "earlier\n");
    const Outcome outcome = shell.run(command);
    EXPECT_EQ(outcome.status, status) << command;
    EXPECT_TRUE(contains(outcome.err, message)) << command << "\n" << outcome.err;
    EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
    EXPECT_EQ(outcome.out + shell.run("cat old.bed; ls -A").out, "earlier\ndata\nold.bed\n") << command;
  }
}

}  // namespace
}  // namespace seqrake::test
