#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "output/row_format.hpp"

namespace seqrake {
namespace {

template <typename IsSafe>
std::string percent_encode(std::string_view text, IsSafe&& is_safe) {
  std::string encoded;
  for (const char c : text)
    encoded += is_safe(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  return encoded;
}

std::string escape_seqid(std::string_view name) {
  return percent_encode(name,
                        [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, ".:^*$@!+_?-|"); });
}

std::string escape_value(std::string_view value) {
  return percent_encode(value, [](char c) { return !is_control(c) && !is_one_of(c, ";=&,%"); });
}

class Gff3Format final : public RowFormat {
 public:
  explicit Gff3Format(const HitColumns& columns) : columns_(columns) {
    const std::string headings = columns.headings();
    for (const std::string_view heading : split(headings, '\t')) keys_.emplace_back(heading);
  }

  std::string header() const override { return "##gff-version 3\n"; }

  void write(const Batch& batch, ByteBuffer& out) const override {
    std::vector<Line> lines;
    for (const Hit& hit : batch.found.hits) add_lines(HitView(batch, hit), lines);
    // tabix needs exons in place among the features that overlap their parent.
    std::stable_sort(lines.begin(), lines.end(),
                     [](const Line& a, const Line& b) { return a.place < b.place; });
    for (const Line& line : lines) out.append(line.text);
  }

 private:
  struct Line {
    std::pair<uint32_t, uint64_t> place;
    std::string text;
  };

  std::string attributes(const HitView& view) const {
    std::string text = "Name=" + escape_value(columns_.pattern_names()[view.hit.pattern]);
    ByteBuffer fields;
    columns_.add_fields(view, fields);
    const std::vector<std::string_view> values = split(fields.view(), '\t');
    for (size_t i = 1; i < values.size(); ++i) {
      std::string_view value = values[i];
      if (value.size() > 1 && value[0] == '\'' && is_one_of(value[1], "=+-@"))
        value.remove_prefix(1);  // a mark for spreadsheets only
      if (!value.empty()) text += fmt::format(";{}={}", keys_[i], escape_value(value));
    }
    return text;
  }

  void add_lines(const HitView& view, std::vector<Line>& lines) const {
    const std::string seqid = escape_seqid(view.sequence_name());
    const auto add = [&](std::string_view type, Locus locus, std::string_view score, std::string_view tail) {
      lines.push_back({{view.hit.segment, locus.begin},
                       fmt::format("{}\tseqrake\t{}\t{}\t{}\t{}\t{}\t.\t{}\n", seqid, type, locus.begin + 1,
                                   locus.end, score, strand_sign(view.hit.strand), tail)});
    };
    const Locus piece = view.piece();
    const std::string score = std::to_string(columns_.score(view));
    if (view.placement == nullptr) return add(columns_.feature_type(), piece, score, attributes(view));
    // Made of the hit alone, so that shards agree on it.
    const std::string id =
        fmt::format("r{}t{}{}{}-{}", view.segment.record + 1, view.hit.pattern + 1,
                    view.hit.strand == Strand::plus ? 'p' : 'm', piece.begin + 1, piece.end);
    add(columns_.feature_type(), piece, score, fmt::format("ID={};{}", id, attributes(view)));
    for (const Locus& exon : view.exon_pieces()) add("exon", exon, ".", "Parent=" + id);
  }

  const HitColumns& columns_;
  std::vector<std::string> keys_;
};

}  // namespace

std::unique_ptr<RowFormat> gff3_format(const HitColumns& columns) {
  return std::make_unique<Gff3Format>(columns);
}

}  // namespace seqrake
