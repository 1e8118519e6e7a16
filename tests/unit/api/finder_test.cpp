#include <gtest/gtest.h>

#include "seqrake/seqrake.hpp"

namespace seqrake {
namespace {

TEST(Finder, ScansFilesAndSequences) {
  FindOptions options;
  options.plus_strand_only = true;
  const Finder finder({{"EcoRI", "GAATTC"}}, options);
  std::vector<uint64_t> starts;
  const OnMatch note = [&](const Match& match) { starts.push_back(match.start + 1); };
  finder.scan_file(SEQRAKE_SOURCE_DIR "/data/lambda.fa", note);
  finder.scan_sequence("ttgaattc", note);
  EXPECT_EQ(starts, (std::vector<uint64_t>{21226, 26104, 31747, 39168, 44972, 3}));
}

TEST(Finder, ThrowsToItsCaller) {
  EXPECT_THROW(Finder({Pattern{"bad", "GAT!"}}), UsageError);
  const Finder finder({Pattern{"", "A"}});
  EXPECT_THROW(finder.scan_file("missing.fa", [](const Match&) {}), DataError);
  EXPECT_THROW(finder.scan_sequence(std::string(3'000'000, 'A'),
                                    [](const Match&) { throw std::range_error("enough"); }),
               std::range_error);
}

}  // namespace
}  // namespace seqrake
