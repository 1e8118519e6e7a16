#include <fmt/core.h>

#include "output/row_format.hpp"

namespace seqrake {
namespace {

class FastaFormat final : public RowFormat {
 public:
  FastaFormat(const HitColumns& columns, uint32_t flank, bool dna)
      : columns_(columns), flank_(flank), dna_(dna) {}

  void write(const Batch& batch, ByteBuffer& out) const override {
    for (const Hit& hit : batch.found.hits) {
      const HitView view(batch, hit);
      // Flanks stop at a record's ends, and on a circle before they meet.
      const uint32_t flank = view.segment.circle != 0
                                 ? std::min(flank_, (view.segment.longest_hit() - hit.span.size()) / 2)
                                 : flank_;
      const Range stretch{hit.span.begin - std::min(flank, hit.span.begin - view.segment.text.begin),
                          std::min(hit.span.end + flank, view.segment.text.end)};
      const Locus locus = view.wrapped(stretch);
      out.append(fmt::format(">{}:{}-{}({}) {}\n{}\n", view.sequence_name(), locus.begin + 1, locus.end,
                             strand_sign(hit.strand), columns_.pattern_names()[hit.pattern],
                             view.letters(stretch, dna_)));
    }
  }

 private:
  const HitColumns& columns_;
  uint32_t flank_;
  bool dna_;
};

}  // namespace

std::unique_ptr<RowFormat> fasta_format(const HitColumns& columns, uint32_t flank, bool dna) {
  return std::make_unique<FastaFormat>(columns, flank, dna);
}

}  // namespace seqrake
