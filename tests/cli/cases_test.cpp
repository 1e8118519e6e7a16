#include <fmt/core.h>
#include <gtest/gtest.h>

#include "base/text.hpp"
#include "support/shell.hpp"

namespace seqrake::test {
namespace {

void expect_cases(std::string_view command, std::initializer_list<std::string_view> variations) {
  const Shell shell;
  const std::string table = read_file(SEQRAKE_SOURCE_DIR "/tests/cli/cases.tsv");
  size_t checked = 0;
  for (const std::string_view line : split(trim(table), '\n')) {
    const std::vector<std::string_view> fields = split(line, '\t');
    if (fields.size() != 4 || first_word(fields[1]) != command) continue;
    std::string arguments;
    for (const std::string_view word : split_words(fields[1])) arguments += fmt::format(" '{}'", word);
    shell.write("case.fa", fmt::format(">s\n{}\n", fields[2]));
    for (const std::string_view variation : variations) {
      const Outcome outcome = shell.run(fmt::format("seqrake {} {} case.fa", arguments, variation));
      std::string rows;
      for (std::string_view rest = outcome.out; !rest.empty();) {
        const std::vector<std::string_view> bed = split(take_line(rest), '\t');
        rows += fmt::format("{}-{}{} ", bed.at(1), bed.at(2), bed.at(5));
      }
      EXPECT_EQ(outcome.status, 0) << fields[0] << ": " << outcome.err;
      EXPECT_EQ(rows.empty() ? "none" : trim(rows), fields[3]) << fields[0] << " " << variation;
      ++checked;
    }
  }
  EXPECT_GT(checked, 0U);
}

TEST(Cases, Find) {
  expect_cases("find", {"", "--engine rabin-karp", "--engine shift-or", "--engine aho-corasick"});
}
TEST(Cases, Sts) { expect_cases("sts", {"", "--engine rabin-karp", "--engine aho-corasick"}); }
TEST(Cases, Prosite) { expect_cases("prosite", {""}); }

}  // namespace
}  // namespace seqrake::test
