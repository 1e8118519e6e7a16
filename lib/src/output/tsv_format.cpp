#include "output/fields.hpp"
#include "output/row_format.hpp"

namespace seqrake {
namespace {

class TsvFormat final : public RowFormat {
 public:
  TsvFormat(const HitColumns& columns, std::vector<std::string> file_names)
      : columns_(columns), file_names_(std::move(file_names)) {}

  std::string header() const override {
    return "sequence\tstart\tend\tpattern\tstrand" + columns_.headings() +
           (file_names_.empty() ? "\n" : "\tfile\n");
  }

  void write(const Batch& batch, ByteBuffer& out) const override {
    const StringPool& names = columns_.pattern_names();
    for (const Hit& hit : batch.found.hits) {
      const HitView view(batch, hit);
      const Locus locus = view.wrapped();
      append_user_text(out, view.sequence_name());
      add_field(out, locus.begin + 1);
      add_field(out, locus.end);
      add_user_field(out, names[hit.pattern]);
      out.push_back('\t');
      out.push_back(strand_sign(hit.strand));
      columns_.add_fields(view, out);
      if (!file_names_.empty()) add_user_field(out, file_names_[view.block.file]);
      out.push_back('\n');
    }
  }

 private:
  const HitColumns& columns_;
  std::vector<std::string> file_names_;
};

}  // namespace

std::unique_ptr<RowFormat> tsv_format(const HitColumns& columns, std::vector<std::string> file_names) {
  return std::make_unique<TsvFormat>(columns, std::move(file_names));
}

}  // namespace seqrake
