// Compiles the kernels once per instruction set. The choice among them is made here and not by libhwy,
// because loading that library calibrates a timer for 7 ms, a tenth of a scan of two chromosomes.
#include "simd/kernels.hpp"

#include <bit>
#include <cstring>
#include <utility>

#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace seqrake::simd::HWY_NAMESPACE {

#include "simd/vector-inl.hpp"

#include "simd/bloom-inl.hpp"
#include "simd/matrix-inl.hpp"
#include "simd/rows-inl.hpp"
#include "simd/text-inl.hpp"

const Kernels kKernels{copy_letters, find_line_end, encode,     pack_bases,  pair_bases,
                       slice_planes, run_rows,      run_matrix, probe_every, probe_before};

}  // namespace seqrake::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace seqrake::simd {

const std::vector<InstructionSet>& available_instruction_sets() {
  static const std::vector<InstructionSet> sets = [] {
    std::vector<InstructionSet> found;
    const auto offer = [&](bool runs, std::string_view name, const Kernels* kernels, unsigned bytes) {
      if (runs && kernels != nullptr) found.push_back({name, kernels, bytes});
    };
#if HWY_ARCH_X86
    const bool sse4 =
        __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
                      __builtin_cpu_supports("fma");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
                        __builtin_cpu_supports("avx512dq");
    offer(avx512, "avx512", HWY_CHOOSE_AVX3(kKernels), 64);
    offer(avx2, "avx2", HWY_CHOOSE_AVX2(kKernels), 32);
    offer(sse4, "sse4", HWY_CHOOSE_SSE4(kKernels), 16);
#elif HWY_ARCH_ARM_A64
    offer(true, "neon", HWY_CHOOSE_NEON(kKernels), 16);
#endif
    offer(true, "scalar", HWY_CHOOSE_FALLBACK(kKernels), 1);
    return found;
  }();
  return sets;
}

}  // namespace seqrake::simd
#endif
