#include "output/command_columns.hpp"

#include <cmath>

#include "base/text.hpp"
#include "output/fields.hpp"

namespace seqrake {
namespace {

uint8_t dna_code(char letter) {
  return is_letter(letter) ? code_table(Alphabet::dna)[protein_code(letter)] : simd::kBlank;
}

class FindColumns final : public HitColumns {
 public:
  FindColumns(const PatternSet& patterns, const QuerySet& queries, bool skip_masked)
      : patterns_(patterns), queries_(queries), skip_masked_(skip_masked) {}

  const StringPool& pattern_names() const override { return patterns_.names(); }
  uint32_t score(const HitView& view) const override {
    return error_score(queries_[view.hit.detail].length, view.hit.errors);
  }
  std::string headings() const override { return "\terrors\tmatched\tcigar"; }
  void add_fields(const HitView& view, ByteBuffer& out) const override {
    add_field(out, view.hit.errors);
    add_user_field(out, view.letters(view.hit.span, queries_.alphabet() == Alphabet::dna));
    out.push_back('\t');
    if (view.hit.errors == 0) {
      append_number(out, view.hit.span.size());
      return out.push_back('=');
    }
    const std::string columns = align(view);
    for (size_t first = 0, end = 0; first < columns.size(); first = end) {
      end = std::min(columns.find_first_not_of(columns[first], first), columns.size());
      append_number(out, end - first);
      out.push_back(columns[first]);
    }
  }
  std::string_view feature_type() const override {
    return queries_.alphabet() == Alphabet::dna ? "nucleotide_motif" : "polypeptide_motif";
  }

 private:
  std::string align(const HitView& view) const {
    std::vector<uint8_t> codes;
    for (const char letter : view.block.letters(view.hit.span)) {
      const bool counts = is_upper(letter) || (is_lower(letter) && !skip_masked_);
      codes.push_back(counts ? code_table(queries_.alphabet())[protein_code(letter)] : simd::kBlank);
    }
    return align_hit(queries_, queries_[view.hit.detail], codes.data(), view.hit.span.size(),
                     view.hit.errors);
  }

  const PatternSet& patterns_;
  const QuerySet& queries_;
  bool skip_masked_;
};

class PrositeColumns final : public HitColumns {
 public:
  PrositeColumns(const PrositeLibrary& library, const PrositeScanner& scanner)
      : library_(library), dna_(scanner.text_alphabet() == Alphabet::dna), code_(scanner.genetic_code()) {}

  const StringPool& pattern_names() const override { return library_.names(); }
  uint32_t score(const HitView& view) const override {
    return error_score(library_.patterns()[view.hit.pattern].shortest(), view.hit.errors);
  }
  std::string headings() const override {
    return std::string("\terrors\tmatched\tid\tdescription") + (code_ != nullptr ? "\tframe" : "");
  }
  void add_fields(const HitView& view, ByteBuffer& out) const override {
    add_field(out, view.hit.errors);
    const std::string letters = view.letters(view.hit.span, dna_);
    add_user_field(out, code_ != nullptr ? translate(letters) : letters);
    add_user_field(out, library_.id(view.hit.pattern));
    add_user_field(out, library_.description(view.hit.pattern));
    if (code_ == nullptr) return;
    add_field(out, view.hit.strand == Strand::minus ? "-" : "");
    append_number(out, view.wrapped().begin % 3 + 1);
  }
  std::string_view feature_type() const override { return dna_ ? "nucleotide_motif" : "polypeptide_motif"; }

 private:
  std::string translate(std::string_view bases) const {
    std::string protein;
    for (size_t at = 0; at < bases.size(); at += 3) {
      const uint8_t code =
          code_->translate(dna_code(bases[at]), dna_code(bases[at + 1]), dna_code(bases[at + 2]));
      protein += code == simd::kBlank ? '*' : static_cast<char>('A' + code - 1);
    }
    return protein;
  }

  const PrositeLibrary& library_;
  bool dna_;
  const GeneticCode* code_;
};

class StsColumns final : public HitColumns {
 public:
  explicit StsColumns(const PrimerPairs& pairs) : pairs_(pairs) {}

  const StringPool& pattern_names() const override { return pairs_.names(); }
  uint32_t score(const HitView& view) const override {
    const size_t first = 2 * size_t{view.hit.pattern};
    return error_score(pairs_.primers().text(first).size() + pairs_.primers().text(first + 1).size(),
                       view.hit.errors);
  }
  std::string headings() const override { return "\tsize\texpected\terrors1\terrors2\tdescription"; }
  void add_fields(const HitView& view, ByteBuffer& out) const override {
    const SizeRange expected = pairs_.expected_size(view.hit.pattern);
    const uint32_t first_errors = std::bit_cast<ProductDetail>(view.hit.detail).first_primer_errors;
    add_field(out, view.hit.span.size());
    add_field(out, !expected.stated()              ? ""
                   : expected.low == expected.high ? std::to_string(expected.low)
                                                   : fmt::format("{}-{}", expected.low, expected.high));
    add_field(out, first_errors);
    add_field(out, view.hit.errors - first_errors);
    add_user_field(out, pairs_.description(view.hit.pattern));
  }
  std::string_view feature_type() const override { return "STS"; }

 private:
  const PrimerPairs& pairs_;
};

class EpcrFormat final : public RowFormat {
 public:
  EpcrFormat(const PrimerPairs& pairs, SizeRange unstated_size)
      : pairs_(pairs), unstated_size_(unstated_size) {}

  void write(const Batch& batch, ByteBuffer& out) const override {
    for (const Hit& hit : batch.found.hits) {
      const HitView view(batch, hit);
      const SizeRange expected =
          pairs_.expected_size(hit.pattern).stated() ? pairs_.expected_size(hit.pattern) : unstated_size_;
      const int gaps = std::bit_cast<ProductDetail>(hit.detail).gaps;
      out.append(fmt::format("{}\t{}\t{}\t{}\t{}\t{}/{}-{}\t{}\t{}\t{}\n", view.sequence_name(),
                             pairs_.names()[hit.pattern], strand_sign(hit.strand), view.wrapped().begin + 1,
                             view.wrapped().end, hit.span.size(), expected.low, expected.high,
                             hit.errors - gaps, gaps, pairs_.description(hit.pattern)));
    }
  }

 private:
  const PrimerPairs& pairs_;
  SizeRange unstated_size_;
};

class EstColumns final : public HitColumns {
 public:
  explicit EstColumns(const PatternSet& tags) : tags_(tags) {}

  const StringPool& pattern_names() const override { return tags_.names(); }
  uint32_t score(const HitView& view) const override {
    return error_score(view.placement->compared, view.placement->compared - view.placement->identical);
  }
  std::string headings() const override { return "\tidentity\tcoverage\ttag_start\ttag_end\texons"; }
  void add_fields(const HitView& view, ByteBuffer& out) const override {
    const Placement& placement = *view.placement;
    add_field(out, static_cast<double>(placement.identical) / placement.compared, std::chars_format::fixed,
              4);
    add_field(out, placement.coverage, std::chars_format::fixed, 4);
    add_field(out, placement.tag.begin + 1);
    add_field(out, placement.tag.end);
    add_field(out, placement.exons.size());
  }
  std::string_view feature_type() const override { return "mRNA"; }
  bool is_spliced() const override { return true; }

 private:
  const PatternSet& tags_;
};

class PwmColumns final : public HitColumns {
 public:
  PwmColumns(const std::vector<Matrix>& matrices, const PwmScanner& scanner) : scanner_(scanner) {
    for (const Matrix& matrix : matrices) {
      add_pattern_name(ids_, matrix.id);
      add_pattern_name(names_, matrix.name);
    }
  }

  const StringPool& pattern_names() const override { return ids_; }
  uint32_t score(const HitView& view) const override {
    return static_cast<uint32_t>(std::min(1000.0, -100 * PwmScanner::log10_pvalue(view.hit) + 0.5));
  }
  bool exact_hits_score_full() const override { return false; }
  std::string headings() const override { return "\tscore\tpvalue\tmatched\tname"; }
  void add_fields(const HitView& view, ByteBuffer& out) const override {
    const ScoredMatrix& matrix = scanner_.matrices()[view.hit.pattern];
    const std::string word = view.letters(view.hit.span, true);
    add_field(
        out, matrix.score([&](size_t i) { return static_cast<size_t>(std::countr_zero(dna_code(word[i]))); }),
        std::chars_format::fixed, 3);
    add_field(out, std::pow(10.0, PwmScanner::log10_pvalue(view.hit)), std::chars_format::general, 3);
    add_field(out, word);
    add_user_field(out, names_[view.hit.pattern]);
  }
  std::string_view feature_type() const override { return "TF_binding_site"; }

 private:
  const PwmScanner& scanner_;
  StringPool ids_;
  StringPool names_;
};

}  // namespace

std::unique_ptr<HitColumns> find_columns(const PatternSet& patterns, const QuerySet& queries,
                                         bool skip_masked) {
  return std::make_unique<FindColumns>(patterns, queries, skip_masked);
}
std::unique_ptr<HitColumns> prosite_columns(const PrositeLibrary& library, const PrositeScanner& scanner) {
  return std::make_unique<PrositeColumns>(library, scanner);
}
std::unique_ptr<HitColumns> sts_columns(const PrimerPairs& pairs) {
  return std::make_unique<StsColumns>(pairs);
}
std::unique_ptr<HitColumns> est_columns(const PatternSet& tags) { return std::make_unique<EstColumns>(tags); }
std::unique_ptr<HitColumns> pwm_columns(const std::vector<Matrix>& matrices, const PwmScanner& scanner) {
  return std::make_unique<PwmColumns>(matrices, scanner);
}
std::unique_ptr<RowFormat> epcr_format(const PrimerPairs& pairs, SizeRange unstated_size) {
  return std::make_unique<EpcrFormat>(pairs, unstated_size);
}

}  // namespace seqrake
