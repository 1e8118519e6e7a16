#include "scan/row_filter.hpp"

#include <numeric>

namespace seqrake {

ProbeCost tune_probe(RowProbe& probe, Alphabet alphabet) {
  const bool edits = probe.edit_step != 0 && probe.errors > 0;
  const double levels = probe.errors + 1.0;
  const double cycles_per_row = edits ? 1.2 * levels * levels : std::max(1.6, 0.6 * levels);
  const double nanoseconds_per_row =
      0.4 * cycles_per_row / (8.0 * std::max(4U, simd::instruction_set().vector_bytes));
  // Rows stay unconditional while too many of the positions that are given up together are alive.
  const double early_rate = edits ? 4e-4 : 5e-5;

  std::vector<double> with_errors(probe.errors + 1U);
  with_errors[0] = 1;
  double rate = 1;
  size_t count = 0;
  probe.early = probe.exact;
  for (; count < probe.rows.size() && (rate > 1e-9 || count < probe.exact); ++count) {
    if (rate > early_rate && count >= probe.exact) probe.early = static_cast<uint16_t>(count + 1);
    const RowProbe::Row& row = probe.rows[count];
    const double match = std::min(1.0, frequency(alphabet, row.accepts) * (row.spread + 1));
    const double error = count < probe.exact ? 0 : (1 - match) * (edits ? 2.0 : 1.0);
    for (size_t e = with_errors.size(); e-- > 0;)
      with_errors[e] = with_errors[e] * match + (e > 0 ? with_errors[e - 1] * error : 0);
    rate = std::min(1.0, std::accumulate(with_errors.begin(), with_errors.end(), 0.0));
  }
  probe.rows.resize(count);
  return {nanoseconds_per_row * (probe.early + 2), rate};
}

void RowFilter::add(RowProbe probe) {
  if (probe.errors == 0) {
    // Exact rows run in the kernel's tightest loop, which knows no spread.
    const auto spread_rows = std::stable_partition(probe.rows.begin(), probe.rows.begin() + probe.early,
                                                   [](const RowProbe::Row& row) { return row.spread == 0; });
    probe.exact = static_cast<uint16_t>(spread_rows - probe.rows.begin());
  }
  for (const RowProbe::Row& row : probe.rows) {
    const auto plane =
        static_cast<uint32_t>(std::find(classes_.begin(), classes_.end(), row.accepts) - classes_.begin());
    if (plane == classes_.size()) classes_.push_back(row.accepts);
    rows_.push_back({plane * kPlaneUnit + row.offset, row.spread});
    const size_t furthest = row.offset + row.spread + (probe.edit_step != 0 ? probe.errors : 0U);
    pitch_ = std::max(pitch_, simd::kStripe + (furthest + 63) / 64 * 64);
  }
  programs_.push_back({nullptr, probe.exact, probe.early, static_cast<uint16_t>(probe.rows.size()),
                       probe.errors, probe.edit_step});
}

void RowFilter::seal() {
  plane_bits_.resize((classes_.size() + 7) / 8);
  for (size_t plane = 0; plane < classes_.size(); ++plane) {
    for (uint8_t code = 0; code < 32; ++code) {
      if (!holds(classes_[plane], code))
        plane_bits_[plane / 8][code] |= static_cast<uint8_t>(1U << (plane % 8));
    }
  }
  for (simd::PlaneRow& row : rows_)
    row.at = static_cast<uint32_t>(row.at / kPlaneUnit * pitch_ + row.at % kPlaneUnit);
  const simd::PlaneRow* rows = rows_.data();
  for (simd::RowProgram& program : programs_) program.rows = std::exchange(rows, rows + program.count);
}

}  // namespace seqrake
