#include <gtest/gtest.h>

#include "base/text.hpp"
#include "pattern/matrix.hpp"
#include "pattern/primer_pairs.hpp"
#include "pattern/prosite_library.hpp"
#include "pattern/tag_file.hpp"
#include "pattern/text_file.hpp"

namespace seqrake::test {
namespace {

using Forms = std::initializer_list<std::string_view>;
using Failures = std::initializer_list<std::pair<std::string_view, std::string_view>>;

void ignore(const std::string& /*notice*/) {}

std::string decoded(std::string_view bytes) { return read_text(ByteStream(memory_source(bytes))); }

std::string tags_in(std::string_view bytes, const ColumnChoice& choice = {}) {
  PatternSet set;
  read_tags(decoded(bytes), choice, ignore,
            [&](std::string_view name, std::string_view text) { set.add(name, text); });
  std::string listed;
  for (size_t i = 0; i < set.size(); ++i) listed += fmt::format("{}={} ", set.names()[i], set.text(i));
  return listed;
}

std::string pairs_in(std::string_view bytes) {
  PrimerPairs pairs;
  pairs.read(decoded(bytes), {}, ignore);
  std::string listed;
  for (size_t i = 0; i < pairs.size(); ++i) {
    listed += fmt::format("{}={},{},{} ", pairs.names()[i], pairs.primers().text(2 * i),
                          pairs.primers().text(2 * i + 1), pairs.expected_size(i).high);
  }
  return listed;
}

template <typename Read>
void expect_failures(Failures failures, Read&& read) {
  for (const auto& [text, message] : failures) {
    try {
      read(text);
      ADD_FAILURE() << "accepted: " << text;
    } catch (const DataError& error) {
      EXPECT_TRUE(contains(error.what(), message)) << error.what();
    }
  }
}

TEST(TagFiles, OrdinaryFormsGiveTheCleanPatterns) {
  for (const std::string_view form : Forms{
           "one\tGATTACA\ntwo\tCCGGTTAA\n",
           "one GATTACA\ntwo    CCGGTTAA # a note",
           "one\tGATTACA\ntwo CCGGTTAA\n",
           ">one first\nGATT\nACA\n>two\nccggttaa\n",
           "@one\nGATTACA\n+\nIIIIIII\n@two\nCCGGTTAA\n+\nIIIIIIII\n",
           "\xEF\xBB\xBFName,Sequence\r\n\"one\",\"GATTACA\"\r\n,\r\ntwo , ccggttaa\r\n",
           "sep=;\rOligo order;;\r;;\rScale;SEQUENCE (5'-3');Oligo Name\r25 nmol;5'-GAT TAC A-3';one\r25 "
           "nmol;CCG GTT AA;two\r",
           "Primer list, May\n\nname,sequence,notes\none,GATTACA,\"a, b\nc\"\n# "
           "skip,AAAAAAA\ntwo,/5Phos/CCGGTTAA,\n",
           "one 5\x92-GAT TAC A-3\x92\ntwo CCG GTT AA\n",
           "GATTACA\tone\nCCGGTTAA\ttwo\n",
           "Nom;Amorce\none;GATTACA\ntwo;CCGGTTAA\n",
           "name sequence\none G^ATTACA\ntwo CCGGTTAA(8/12)\n",
           "# REBASE\none\tGATTACA\t7\t2\t0\t1\t5\t0\t0\ntwo\tccggttaa\t8\t2\t1\t3\t3\t0\t0\n",
           "\nREBASE version 1    bionet.1\n\nA. Name    Jul 30 2014\n\none (proto)   G^ATTACA\ntwo      "
           "CCGGTTAA\n",
           "chr\t1\t8\tone\t1\t+\tGATTACA\nchr\t9\t17\ttwo\t1\t-\tCCGGTTAA\n",
       }) {
    EXPECT_EQ(tags_in(form), "one=GATTACA two=CCGGTTAA ") << form;
  }
}

TEST(TagFiles, NoRowIsMistakenForAHeader) {
  EXPECT_EQ(tags_in("TAG\nGATTACA\n"), "TAG=TAG GATTACA=GATTACA ");
  EXPECT_EQ(tags_in("primer\tGATC\nprobe\tGATTACA\n"), "primer=GATC probe=GATTACA ");
  EXPECT_EQ(tags_in("HA\tYPYDVPDYA\nFLAG\tDYKDDDDK\n"), "HA=YPYDVPDYA FLAG=DYKDDDDK ");
  EXPECT_EQ(tags_in("tag\tGGA\ncat\tTTC\n"), "tag=GGA cat=TTC ");
  EXPECT_EQ(tags_in("#1\tGATTACA\nmy tag GATTACC\nGATTACG\n"), "#1=GATTACA my tag=GATTACC GATTACG=GATTACG ");
  EXPECT_EQ(tags_in("caf\xE9,GATIACA\n"), "caf\u00E9=GATIACA ");
  EXPECT_EQ(tags_in("\u00F4\xE9,GATTACA\n"), "\u00F4\u00E9=GATTACA ");
  EXPECT_EQ(tags_in("name,barcode\n\"a\tb;c\",GATTACA\n"), "a b;c=GATTACA ");
  EXPECT_EQ(tags_in("sample,barcode\n"), "");
  EXPECT_EQ(tags_in("site\tMKKLLP\nHUMAN\tMKWVTF\n"), "site=MKKLLP HUMAN=MKWVTF ");
}

TEST(TagFiles, TwoSequenceColumnsNeedAChoice) {
  constexpr std::string_view kSheet = "name,forward,reverse\na,GATTACA,CCGGTTAA\n";
  expect_failures({{kSheet, "columns 2 and 3 could each be a sequence; choose with --sequence-column"}},
                  [](auto text) { tags_in(text); });
  EXPECT_EQ(tags_in(kSheet, {{"Reverse"}, ""}), "a=CCGGTTAA ");
  EXPECT_EQ(tags_in(kSheet, {{"2"}, "3"}), "CCGGTTAA=GATTACA ");
}

TEST(TagFiles, BadRowsAreNamed) {
  expect_failures({{"a\tGAT!ACA\nb\tGATTACA\n", "line 1: pattern a: illegal letter '!' at position 4"},
                   {"a,GATTACA\nEcoRI,\n", "line 2: no sequence in column 2"},
                   {"a,GATTACA\n\"b,GATTACA\n", "line 2: a quote is never closed"},
                   {">a\n>b\nGATTACA\n", "line 1: pattern a is empty"},
                   {"PK\3\4", "save a workbook as CSV"}},
                  [](auto text) { tags_in(text); });
}

TEST(PrimerFiles, OrdinaryFormsGiveTheCleanPairs) {
  for (const std::string_view form :
       Forms{"m\tGATTACAG\tCCGGTTAA\t180-200\tsome words\n", "# note\nm gattacag   ccggttaa 200\n",
             "m,GATTACAG,CCGGTTAA,2.00E+02\n",
             "Size;Reverse primer;Marker;Forward primer\n200 bp;CCGGTTAA;m;5'-GAT TAC AG-3'\n"}) {
    EXPECT_EQ(pairs_in(form), "m=GATTACAG,CCGGTTAA,200 ") << form;
  }
  EXPECT_EQ(
      pairs_in(
          "name\tpool\tseq\nv_1_LEFT\t1\tGATTACAG\nv_1_RIGHT\t1\tCCGGTTAA\nv_1_LEFT_alt2\t1\tGATTACAT\n"),
      "v_1=GATTACAG,CCGGTTAA,0 v_1=GATTACAT,CCGGTTAA,0 ");
  EXPECT_EQ(pairs_in(">g-R\nCCGGTTAA\n>g-F\nGATTACAG\n"), "g=GATTACAG,CCGGTTAA,0 ");
}

TEST(PrimerFiles, BadRowsAreNamed) {
  expect_failures(
      {{"a\tGATTACAG\tCCGGTTAA\nb\tGATTACAG\n", "line 2: expected a name and two primers"},
       {"a\tGATTACAG\tCCGGTTAA\t200-100\n", "line 1: '200-100' is no product size"},
       {"a\tGATTACAG\tCCGGTTAA\t100\nb\tGATTACAG\tCCGGTTAA\tbig\n", "line 2: 'big' is no product size"},
       {"a\tGATTACAG\tCCGGTJAA\n", "line 1: pattern a: illegal letter 'J'"},
       {"v_1_LEFT\tGATTACAG\n", "amplicon v_1 has no RIGHT primer"},
       {"chr\t1\t9\tv_1_LEFT\t1\t+\n", "no sequence column"}},
      pairs_in);
}

std::string regexes_in(std::string_view text, bool skip_frequent = false) {
  PrositeLibrary library(Alphabet::protein, TextAmbiguity::strict, skip_frequent);
  library.read(text, {}, ignore);
  std::string listed;
  for (size_t i = 0; i < library.patterns().size(); ++i) {
    listed +=
        fmt::format("{}={} ", library.names()[i], to_regex(library.patterns()[i], Alphabet::protein, true));
  }
  return listed;
}

TEST(PrositeFiles, OrdinaryFormsGiveTheCleanPatterns) {
  for (const std::string_view form :
       Forms{"PS1\t<C-x(1,4)-[HG>]\n", "PS1 <Cx(1,4)[HG>].", "name,pattern\nPS1,<C-x(1,4)-[HG>]\n",
             "\"name\",\"pattern\",\n\"PS1\",\"<C-x(1,4)-[HG>]\",\n",
             "ID   P; MATRIX.\nAC   PS2;\n//\nID   A; PATTERN.\nAC   PS1;\nPA   <C-x(1,4)-\nPA   "
             "[HG>].\n//\n"}) {
    EXPECT_EQ(regexes_in(form), "PS1=^C[A-Z]{1,4}(?:[GH]|$) ") << form;
  }
  constexpr std::string_view kFlagged =
      "ID   A; PATTERN.\nAC   PS1;\nPA   N-{P}.\nCC   /SKIP-FLAG=TRUE;\n//\n";
  EXPECT_EQ(regexes_in(kFlagged), "PS1=[BN][A-OQ-Z] ");
  EXPECT_EQ(regexes_in(kFlagged, true), "");
}

TEST(PrositeFiles, SyntaxErrorsPointAtThePlace) {
  expect_failures({{"ID   A; PATTERN.\nAC   PS1;\nPA   C-x(2-H.\n//\n",
                    "line 3: pattern PS1: syntax error at position 6: expected ')'\n  C-x(2-H.\n       ^"},
                   {"a\tC-[AG\n", "ends too early"},
                   {"a\tC-x(4,2)-H\n", "runs backwards"},
                   {"a\tC-[]-H\n", "expected a residue"},
                   {"a\tC>-[AH]\n", "nothing may follow"},
                   {"a\tx(0,2)\n", "no residue at all"},
                   {"a\tC-x(99999999999)\n", "at most 10000"}},
                  [](auto text) { regexes_in(text); });
}

TEST(MatrixFiles, FormatsGiveTheSameCounts) {
  const std::vector<BaseValues> expected = {{10, 5, 5, 0}, {0, 20, 0, 0}, {2.5, 2.5, 5, 10}};
  for (const std::string_view form : Forms{
           ">m name\nA [ 10 0 2.5 ]\nC [ 5 20 2.5 ]\nG [ 5 0 5 ]\nT [ 0 0 10 ]\n",
           "U: 0 0 10\nG: 5 0 5\nC: 5 20 2.5\nA: 10 0 2.5\n",
           "10 0 2.5\n5 20 2.5\n5 0 5\n0 0 10\n",
           "10,5,5,0\n0,20,0,0\n2.5,2.5,5,10\n",
           "Pos;A;C;G;T\n1;10;5;5;0\n2;0;20;0;0\n3;2,5;2,5;5;10\n",
           "AC m\nXX\nID name\nP0 A C G T\n01 10 5 5 0 V\n02 0 20 0 0 C\n03 2.5 2.5 5 10 N\nXX\n//\n",
           "MEME version 4\nMOTIF m\nletter-probability matrix: alength= 4 w= 3\n.5 .25 .25 0\n0 1 0 0\n.125 "
           ".125 .25 .5\n",
           ">ACT\tm\t6.1\n0.5\t0.25\t0.25\t0\n0\t1\t0\t0\n0.125\t0.125\t0.25\t0.5\n",
       }) {
    const std::vector<Matrix> matrices = read_matrices(form, "m");
    ASSERT_EQ(matrices.size(), 1U) << form;
    EXPECT_EQ(matrices[0].id, "m") << form;
    EXPECT_EQ(matrices[0].columns, expected) << form;
  }
}

TEST(MatrixFiles, BadMatricesAreNamed) {
  expect_failures(
      {{">x\n1 2 3 4\n1 2 3 4\n1 2 3 4\n1 2 3 4\n", "matrix x: a bare 4x4 table is ambiguous"},
       {">x\nA 1 2\nC 1 2\nG 1\nT 1 2\n", "matrix x: it is ragged: line 4"},
       {">x\nA 1 2\nC 1 -2\nG 1 1\nT 1 2\n", "matrix x: line 3: the count -2 is negative"},
       {">x\nA 1 2\nC 1 2\n", "matrix x: it needs one row each"},
       {">x\n1 2 3 4\nl 2 3 4\n1 2 3 4\n", "line 3"},
       {"MOTIF x\nletter-probability matrix: w= 2\n1 0 0 0\n", "matrix x: it states 2 positions but has 1"},
       {"MOTIF x\nletter-probability matrix: alength= 20\n", "not DNA or RNA"}},
      [](auto text) { read_matrices(text, "m"); });
}

}  // namespace
}  // namespace seqrake::test
