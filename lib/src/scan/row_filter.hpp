#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "alphabet/alphabet.hpp"
#include "base/memory.hpp"

namespace seqrake {

/// Demands on the text at offsets from a position, as simd::RowProgram runs them.
struct RowProbe {
  static constexpr uint32_t kMostOffset = 127;

  struct Row {
    CodeSet accepts;
    uint32_t offset;
    uint32_t spread;
  };

  std::vector<Row> rows;
  uint16_t exact = 0;
  uint16_t early = 0;
  uint8_t errors = 0;
  int8_t edit_step = 0;
};

struct ProbeCost {
  double nanoseconds;  // per text position
  double pass_rate;
};

/// Sets `early`, drops rows that add nothing, and estimates the probe on typical text.
ProbeCost tune_probe(RowProbe& probe, Alphabet alphabet);

/// Runs many probes over bit planes that they share. The row-wise Shift-Or of `find` and `prosite`.
class RowFilter {
 public:
  struct Scratch {
    Table<uint8_t> planes;
    std::vector<uint16_t> survivors;
  };

  /// Probes are numbered as they are added.
  void add(RowProbe probe);
  /// To be called once, after the last add.
  void seal();

  /// Calls visit(probe, strip, passed) strip by strip. `passed` lists, in no order, the positions in
  /// [begin, end) that pass, counted from the strip's start.
  template <typename Visit>
  void scan(const uint8_t* codes, int64_t begin, int64_t end, Scratch& scratch, Visit&& visit) const {
    const simd::Kernels& kernels = simd::kernels();
    scratch.planes.resize(plane_bits_.size() * 8 * pitch_ + ByteBuffer::kSlack);
    scratch.survivors.resize(simd::kStrip);
    uint8_t* planes = scratch.planes.data();
    uint16_t* survivors = scratch.survivors.data();
    for (int64_t strip = begin; strip < end; strip += simd::kStrip) {
      for (size_t group = 0; group < plane_bits_.size(); ++group) {
        kernels.slice_planes(codes + strip, plane_bits_[group], pitch_, planes + group * 8 * pitch_);
      }
      for (uint32_t probe = 0; probe < programs_.size(); ++probe) {
        uint16_t* last = survivors + kernels.run_rows(planes, programs_[probe], survivors);
        if (last == survivors) continue;
        if (end - strip < int64_t{simd::kStrip})
          last = std::remove_if(survivors, last, [&](uint16_t at) { return strip + at >= end; });
        visit(probe, strip, std::span(survivors, last));
      }
    }
  }

 private:
  static constexpr uint32_t kPlaneUnit = 256;  // until sealed, a row's `at` is plane * kPlaneUnit + offset

  std::vector<CodeSet> classes_;
  std::vector<simd::CodeTable> plane_bits_;
  std::vector<simd::PlaneRow> rows_;
  std::vector<simd::RowProgram> programs_;
  size_t pitch_ = simd::kStripe;
};

}  // namespace seqrake
