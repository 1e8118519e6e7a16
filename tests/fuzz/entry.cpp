// libFuzzer's entry points. SEQRAKE_FUZZ_TARGET names the parser; its seeds go into SEQRAKE_FUZZ_CORPUS.
#include <cstdint>
#include <cstdlib>
#include <fstream>

#include "fuzz/targets.hpp"

namespace {

const seqrake::test::FuzzTarget* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*words*/) {
  const char* name = std::getenv("SEQRAKE_FUZZ_TARGET");
  const char* corpus = std::getenv("SEQRAKE_FUZZ_CORPUS");
  for (const seqrake::test::FuzzTarget& target : seqrake::test::fuzz_targets()) {
    if (name != nullptr && target.name == name) chosen = &target;
  }
  if (chosen == nullptr || corpus == nullptr) std::abort();
  for (size_t i = 0; i < chosen->seeds.size(); ++i)
    std::ofstream(std::string(corpus) + "/seed" + std::to_string(i)) << chosen->seeds[i];
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  chosen->accepts({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
