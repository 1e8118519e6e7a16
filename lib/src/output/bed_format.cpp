#include "output/fields.hpp"
#include "output/row_format.hpp"

namespace seqrake {
namespace {

/// Copies short text in blocks of 16 bytes. ByteBuffer's slack covers that, and a row's numbers too.
char* copy_padded(std::string_view text, char* out) {
  if (text.size() > 32) return std::copy(text.begin(), text.end(), out);
  std::memcpy(out, text.data(), 16);
  if (text.size() > 16) std::memcpy(out + 16, text.data() + 16, 16);
  return out + text.size();
}

void write_place(const HitView& view, ByteBuffer& place) {
  const Locus piece = view.piece();
  place.truncate(0);
  char* at = copy_padded(view.sequence_name(), place.room_for(view.sequence_name().size()));
  *at++ = '\t';
  at = write_number(at, piece.begin);
  *at++ = '\t';
  at = write_number(at, piece.end);
  *at++ = '\t';
  place.commit_until(at);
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
  explicit BedFormat(const HitColumns& columns) : columns_(columns), slots_(columns.pattern_names().size()) {
    for (size_t i = 0; i < slots_.size(); ++i) {
      const std::string_view name = columns.pattern_names()[i];
      if (name.size() > slots_[i].text.size()) continue;
      std::replace_copy(name.begin(), name.end(), slots_[i].text.begin(), ' ', '_');
      slots_[i].size = static_cast<uint8_t>(name.size());
    }
  }

  void write(const Batch& batch, ByteBuffer& out) const override {
    const std::vector<Hit>& hits = batch.found.hits;
    out.room_for(48 * hits.size());
    const bool exact_scores_full = columns_.exact_hits_score_full();
    ByteBuffer place;  // the first three fields, which hits in repeats share by the hundred
    for (size_t i = 0; i < hits.size(); ++i) {
      if (i + 16 < hits.size()) __builtin_prefetch(&slots_[hits[i + 16].pattern]);
      const Hit& hit = hits[i];
      if (i == 0 || hit.span != hits[i - 1].span || !batch.found.placements.empty())
        write_place(HitView(batch, hit), place);
      const NameSlot& slot = slots_[hit.pattern];
      const std::string_view long_name = slot.size == 0 ? columns_.pattern_names()[hit.pattern] : "";
      char* at = copy_padded(place.view(), out.room_for(place.size() + long_name.size()));
      std::memcpy(at, &slot, sizeof slot);
      at = std::replace_copy(long_name.begin(), long_name.end(), at, ' ', '_') + slot.size;
      if (exact_scores_full && hit.errors == 0) {
        at = std::copy_n("\t1000", 5, at);
      } else {
        *at++ = '\t';
        at = write_number(at, columns_.score(HitView(batch, hit)));
      }
      *at++ = '\t';
      *at++ = strand_sign(hit.strand);
      *at = '\n';
      out.commit_until(at + 1);
      if (batch.found.placements.empty()) continue;
      out.commit_until(at);
      add_exon_fields(HitView(batch, hit), out);
      out.push_back('\n');
    }
  }

 private:
  /// A short name, ready to write. With a million patterns each name is a cache miss, and this makes it only
  /// one.
  struct NameSlot {
    std::array<char, 15> text;
    uint8_t size;
  };

  const HitColumns& columns_;
  Table<NameSlot> slots_;
};

}  // namespace

std::unique_ptr<RowFormat> bed_format(const HitColumns& columns) {
  return std::make_unique<BedFormat>(columns);
}

}  // namespace seqrake
