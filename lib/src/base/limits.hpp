#pragma once

#include <cstddef>

// Every size past which seqrake refuses. docs/limits.md lists them for users.
namespace seqrake::limits {

inline constexpr size_t kMebibyte = size_t{1} << 20;
inline constexpr size_t kHeaderBytes = 16 * kMebibyte;
inline constexpr size_t kNameBytes = 65'536;
inline constexpr size_t kPatternLength = 1'000'000;
inline constexpr size_t kPatternCount = 10'000'000;
inline constexpr size_t kPatternFileBytes = 400 * kMebibyte;
inline constexpr size_t kErrors = 1'000;
inline constexpr size_t kPrositeSpan = 10'000;
inline constexpr size_t kProductSize = 10'000'000;
inline constexpr size_t kIntronSize = 10'000'000;
inline constexpr size_t kFlank = 10'000'000;
inline constexpr size_t kMatrixWidth = 200;
inline constexpr size_t kWholeRecord = 2'000'000'000;
inline constexpr size_t kEngineBytes = 400 * kMebibyte;
inline constexpr int kDecompressorWindowLog = 28;

}  // namespace seqrake::limits
