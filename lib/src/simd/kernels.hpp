#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "simd/bloom_view.hpp"

// The vector kernels, written once and compiled for every instruction set. They read and write whole
// vectors, so every buffer needs 128 spare bytes after its end.
namespace seqrake::simd {

/// Maps a residue code, or a letter's low five bits, to a byte.
using CodeTable = std::array<uint8_t, 32>;

/// The code of gaps, masked residues and padding. It and kStray have bit 4 set, which no base has.
inline constexpr uint8_t kBlank = 31;
/// The code of a letter that is not in the alphabet.
inline constexpr uint8_t kStray = 30;

struct CopiedLetters {
  size_t consumed;
  size_t written;
  size_t lines;
};

// A strip of text is cut into 8 stripes. Bit b of byte j in a plane stands for position b * kStripe + j,
// so a step along the text is a load one byte further on, and no bits cross vector lanes.
inline constexpr size_t kStripe = 512;
inline constexpr size_t kStrip = 8 * kStripe;
inline constexpr unsigned kMostMismatches = 6;
inline constexpr unsigned kMostEdits = 4;

/// One pattern position: where its plane's bytes start. It may match up to `spread` positions further on.
struct PlaneRow {
  uint32_t at;
  uint32_t spread;
};

/// Rows [0, exact) take no error. A vector is given up after row `early` if nothing in it is alive.
struct RowProgram {
  const PlaneRow* rows;
  uint16_t exact;
  uint16_t early;
  uint16_t count;
  uint8_t errors;
  int8_t edit_step;  // 0 for mismatches; +1 or -1 for edits, with rows in that direction along the text
};

/// Two neighbouring matrix columns: the score lost by each of the 16 base pairs, rounded down.
struct ColumnPair {
  std::array<uint8_t, 16> loss;
  uint32_t offset;
};

struct MatrixProgram {
  const ColumnPair* pairs;
  uint32_t early;
  uint32_t count;
  uint8_t allowance;  // a window survives while its losses sum to less than this
};
inline constexpr size_t kMatrixStrip = 4096;

struct Kernels {
  /// Copies letters and drops LF and CRLF; stops at any other byte.
  CopiedLetters (*copy_letters)(const char* text, size_t size, char* out);
  /// The index of the first LF or CR, or `size`.
  size_t (*find_line_end)(const char* text, size_t size);
  /// Turns letters into codes, and says if any was kStray.
  bool (*encode)(const char* text, size_t size, const CodeTable& codes, bool skip_masked, uint8_t* out);
  /// Packs DNA codes four to a byte, first base lowest. An ambiguous code becomes one of its bases.
  void (*pack_bases)(const uint8_t* codes, size_t size, uint8_t* out);
  /// out[i] is base i plus four times base i + 1.
  void (*pair_bases)(const uint8_t* codes, size_t size, uint8_t* out);
  /// Builds 8 planes of `pitch` bytes for the strip at `codes`; plane p holds bit p of bits[code].
  void (*slice_planes)(const uint8_t* codes, const CodeTable& bits, size_t pitch, uint8_t* planes);
  /// Lists the strip positions that pass the program, in no order. A set plane bit is a mismatch.
  size_t (*run_rows)(const uint8_t* planes, const RowProgram& program, uint16_t* survivors);
  /// Lists, in order, the positions below `size` rounded up to 512 that pass the program.
  size_t (*run_matrix)(const uint8_t* pairs, size_t size, const MatrixProgram& program, uint16_t* survivors);
  /// Lists which of the positions first, first + step, ... have a window that the filter may hold.
  /// `step` is at most 16.
  size_t (*probe_every)(const uint8_t* packed, const BloomView& filter, uint32_t first, uint32_t count,
                        uint32_t step, uint32_t* survivors);
  /// The same for the `run` positions that end at each of `lasts`.
  size_t (*probe_before)(const uint8_t* packed, const BloomView& filter, const uint32_t* lasts, size_t count,
                         uint32_t run, uint32_t* survivors);
};

struct InstructionSet {
  std::string_view name;
  const Kernels* kernels;
  unsigned vector_bytes;
};

/// What this build and this CPU can run, best first.
const std::vector<InstructionSet>& available_instruction_sets();
/// The best one, or the one named by SEQRAKE_SIMD.
const InstructionSet& instruction_set();
/// Not to be called during a scan.
void force_instruction_set(std::string_view name);

inline const Kernels& kernels() { return *instruction_set().kernels; }

}  // namespace seqrake::simd
