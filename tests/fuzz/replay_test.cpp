#include <gtest/gtest.h>

#include "fuzz/targets.hpp"
#include "support/harness.hpp"

namespace seqrake::test {
namespace {

// A short seeded stand-in for scripts/fuzz. It is at its sharpest under the sanitizers.
TEST(Fuzz, MutatedFilesAreReadOrRejected) {
  const std::string odd_bytes = std::string("\n\r\t ,;\"'>@+#/-.019ACx()[]{}\xFF\xC2") + '\0';
  for (const FuzzTarget& target : fuzz_targets()) {
    Random random(1);
    size_t rejected = 0;
    for (const std::string& seed : target.seeds) {
      ASSERT_TRUE(target.accepts(seed)) << target.name << ": " << seed;
      for (unsigned round = 0; round < rounds(1000); ++round) {
        std::string bytes = random.mutate(seed, odd_bytes, random.between(1, 4), true);
        if (random.one_in(4))
          bytes = bytes.substr(0, random.between(0, bytes.size())) +
                  (random.one_in(2) ? random.pick(target.seeds) : "");
        rejected += target.accepts(bytes) ? 0U : 1U;
      }
    }
    EXPECT_GT(rejected, 0U) << target.name;
  }
}

}  // namespace
}  // namespace seqrake::test
