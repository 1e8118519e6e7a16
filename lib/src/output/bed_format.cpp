#include <span>

#include "output/fields.hpp"
#include "output/row_format.hpp"

namespace seqrake {
namespace {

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

/// Text that is copied as one fixed-size block. Empty if it did not fit.
template <size_t kBytes>
struct ShortText {
  std::array<char, kBytes - 1> letters{};
  uint8_t size = 0;

  ShortText() = default;
  explicit ShortText(std::string_view text)
      : size(text.size() < kBytes ? static_cast<uint8_t>(text.size()) : 0) {
    std::replace_copy(text.begin(), text.begin() + size, letters.begin(), ' ', '_');
  }
  char* write(char* out) const {
    std::memcpy(out, this, kBytes);
    return out + size;
  }
};

/// Ten thousand positions of a record. Rows within them differ only in the last four digits of each number.
struct Neighbourhood {
  uint32_t first = 0;  // in the block; wraps below 0
  uint32_t segment = ~uint32_t{0};
  ShortText<48> before_start;
  ShortText<16> before_end;

  bool holds(const Hit& hit) const {
    return hit.segment == segment && hit.span.end - first < 10'000 && hit.span.begin - first < 10'000;
  }
};

class BedFormat final : public RowFormat {
 public:
  explicit BedFormat(const HitColumns& columns) : columns_(columns) {
    short_names_.reserve(columns.pattern_names().size());
    for (size_t i = 0; i < columns.pattern_names().size(); ++i)
      short_names_.emplace_back(columns.pattern_names()[i]);
  }

  void write(const Batch& batch, ByteBuffer& out) const override {
    const std::vector<Hit>& hits = batch.found.hits;
    out.room_for(48 * hits.size());
    Neighbourhood near;
    for (size_t next = 0; next < hits.size();) {
      const HitView view(batch, hits[next++]);
      write_row(view, out);
      if (next < hits.size() && !near.holds(hits[next])) near = neighbourhood_of(view, hits[next]);
      next += write_near_rows(batch, std::span(hits).subspan(next), near, out);
    }
  }

 private:
  void write_row(const HitView& view, ByteBuffer& out) const {
    const Locus piece = view.piece();
    const std::string_view name = columns_.pattern_names()[view.hit.pattern];
    out.append(view.sequence_name());
    add_field(out, piece.begin);
    add_field(out, piece.end);
    out.push_back('\t');
    out.commit_until(std::replace_copy(name.begin(), name.end(), out.room_for(name.size()), ' ', '_'));
    add_field(out, columns_.score(view));
    out.push_back('\t');
    out.push_back(strand_sign(view.hit.strand));
    if (view.placement != nullptr) add_exon_fields(view, out);
    out.push_back('\n');
  }

  static Neighbourhood neighbourhood_of(const HitView& view, const Hit& next) {
    const int64_t start = view.segment.coordinate(view.hit.span.begin);
    const bool worth_it = next.segment == view.hit.segment && next.span.begin - view.hit.span.begin < 1000;
    if (!worth_it || start < 10'000 || view.segment.circle != 0 || view.placement != nullptr) return {};
    const std::string leading_digits = "\t" + std::to_string(start / 10'000);
    const Neighbourhood near{view.hit.span.begin - static_cast<uint32_t>(start % 10'000), view.hit.segment,
                             ShortText<48>(std::string(view.sequence_name()) + leading_digits),
                             ShortText<16>(leading_digits)};
    return near.before_start.size != 0 && near.before_end.size != 0 ? near : Neighbourhood{};
  }

  /// The path that dense output takes. Returns how many rows it could write. Inlined, it would copy `near`
  /// through the stack for each row, and stall on that.
  [[gnu::noinline]] size_t write_near_rows(const Batch& batch, std::span<const Hit> hits,
                                           const Neighbourhood& near, ByteBuffer& out) const {
    constexpr size_t kMostRows = 1024;
    constexpr size_t kLongestRow = 112;
    if (hits.empty() || !near.holds(hits[0])) return 0;
    const ShortText<16>* names = short_names_.data();
    const bool exact_scores_full = columns_.exact_hits_score_full();
    const size_t most = std::min(hits.size(), kMostRows);
    char* at = out.room_for(most * kLongestRow);
    size_t count = 0;
    for (; count < most && near.holds(hits[count]) && names[hits[count].pattern].size != 0; ++count) {
      // With a million patterns, each name is a cache miss, and they push the hits and rows out of cache too.
      __builtin_prefetch(&names[hits[std::min(count + 16, hits.size() - 1)].pattern]);
      __builtin_prefetch(at + 1024, 1);
      __builtin_prefetch(&hits[std::min(count + 64, hits.size() - 1)]);
      const Hit& hit = hits[count];
      at = write_four_digits(near.before_start.write(at), hit.span.begin - near.first);
      at = write_four_digits(near.before_end.write(at), hit.span.end - near.first);
      *at++ = '\t';
      at = names[hit.pattern].write(at);
      std::memcpy(at, "\t1000", sizeof "\t1000");
      at = exact_scores_full && hit.errors == 0 ? at + 5
                                                : write_number(at + 1, columns_.score(HitView(batch, hit)));
      std::memcpy(at, &"\t+\n\t-\n\t.\n"[3 * static_cast<size_t>(hit.strand)], 4);
      at += 3;
    }
    out.commit_until(at);
    return count;
  }

  const HitColumns& columns_;
  Table<ShortText<16>> short_names_;
};

}  // namespace

std::unique_ptr<RowFormat> bed_format(const HitColumns& columns) {
  return std::make_unique<BedFormat>(columns);
}

}  // namespace seqrake
