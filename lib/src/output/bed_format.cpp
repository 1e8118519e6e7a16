#include "output/fields.hpp"
#include "output/row_format.hpp"

namespace seqrake {
namespace {

/// Copies in blocks of 16 bytes; both sides need that much slack, which ByteBuffer gives.
char* copy_padded(std::string_view text, char* out) {
  for (size_t at = 0; at < text.size(); at += 16) std::memcpy(out + at, text.data() + at, 16);
  return out + text.size();
}

void add_exon_fields(const HitView& view, ByteBuffer& out) {
  const std::vector<Locus> exons = view.exon_pieces();
  add_field(out, exons.front().begin);
  add_field(out, exons.back().end);
  add_field(out, "0");
  add_field(out, exons.size());
  for (const bool sizes : {true, false}) {
    out.push_back('\t');
    for (const Locus& exon : exons) {
      append_number(out, sizes ? exon.end - exon.begin : exon.begin - exons.front().begin);
      out.push_back(',');
    }
  }
}

class BedFormat final : public RowFormat {
 public:
  explicit BedFormat(const HitColumns& columns) : columns_(columns), names_(&columns.pattern_names()) {
    if (names_->bytes().find(' ') == std::string_view::npos) return;
    for (size_t i = 0; i < names_->size(); ++i) {
      std::string name((*names_)[i]);
      std::replace(name.begin(), name.end(), ' ', '_');
      joined_names_.push_back(name);
    }
    names_ = &joined_names_;
  }

  void write(const Batch& batch, ByteBuffer& out) const override {
    const std::vector<Hit>& hits = batch.found.hits;
    out.room_for(48 * hits.size());
    for (size_t i = 0; i < hits.size(); ++i) {
      // With a million patterns, each name is a cache miss.
      if (i + 16 < hits.size()) names_->prefetch_bounds(hits[i + 16].pattern);
      if (i + 8 < hits.size()) __builtin_prefetch((*names_)[hits[i + 8].pattern].data());
      const HitView view(batch, hits[i]);
      const Locus piece = view.piece();
      const std::string_view name = (*names_)[view.hit.pattern];
      const uint32_t score = columns_.score(view);
      char* at = copy_padded(view.sequence_name(),
                             out.room_for(view.sequence_name().size() + name.size() + 4 * kLongestNumber));
      *at++ = '\t';
      at = write_number(at, piece.begin);
      *at++ = '\t';
      at = write_number(at, piece.end);
      *at++ = '\t';
      at = copy_padded(name, at);
      *at++ = '\t';
      at = score == 1000 ? std::copy_n("1000", 4, at) : write_number(at, score);
      *at++ = '\t';
      *at++ = strand_sign(view.hit.strand);
      out.commit_until(at);
      if (view.placement != nullptr) add_exon_fields(view, out);
      out.push_back('\n');
    }
  }

 private:
  const HitColumns& columns_;
  const StringPool* names_;
  StringPool joined_names_;
};

}  // namespace

std::unique_ptr<RowFormat> bed_format(const HitColumns& columns) {
  return std::make_unique<BedFormat>(columns);
}

}  // namespace seqrake
