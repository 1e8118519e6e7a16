#include <algorithm>

#include "base/text.hpp"
#include "pattern/matrix_table.hpp"
#include "pattern/tag_file.hpp"

namespace seqrake {
namespace {

/// Gathers the matrices of one file. A format's reader says where each starts and what it is called.
class MatrixCollector {
 public:
  explicit MatrixCollector(std::string default_id) : default_id_(std::move(default_id)) {}

  std::string id;
  std::string name;
  std::optional<double> sites;
  std::optional<size_t> stated_width;
  MatrixTable table;

  bool read_line(std::string_view line, size_t number) {
    return at_place(label(), [&] { return table.read_line(matrix_words(line), number); });
  }

  std::string label() const { return "matrix " + abbreviate(current_id()); }

  /// Ends the open matrix, if there is one.
  void finish() {
    if (!table.empty() || !id.empty()) {
      at_place(label(), [&] {
        Matrix matrix = table.finish(current_id(), name, sites);
        if (stated_width && *stated_width != matrix.columns.size()) {
          fail_data("it states {} positions but has {}", *stated_width, matrix.columns.size());
        }
        matrices_.push_back(std::move(matrix));
      });
      if (id.empty()) ++unnamed_;
    }
    id.clear();
    name.clear();
    sites.reset();
    stated_width.reset();
    table = {};
  }

  std::vector<Matrix> take() {
    finish();
    return std::move(matrices_);
  }

 private:
  std::string current_id() const {
    return !id.empty() ? id : unnamed_ == 0 ? default_id_ : fmt::format("{}_{}", default_id_, unnamed_ + 1);
  }

  std::string default_id_;
  std::vector<Matrix> matrices_;
  size_t unnamed_ = 0;
};

bool has_line_starting(std::string_view text, std::initializer_list<std::string_view> keys) {
  while (!text.empty()) {
    if (std::find(keys.begin(), keys.end(), first_word(take_line(text))) != keys.end()) return true;
  }
  return false;
}

/// The number after a key such as "nsites=".
template <typename Number>
std::optional<Number> value_of(std::string_view line, std::string_view key) {
  const size_t at = line.find(key);
  return at == std::string_view::npos ? std::nullopt
                                      : parse_number<Number>(first_word(line.substr(at + key.size())));
}

void read_meme(std::string_view text, MatrixCollector& matrices) {
  bool in_table = false;
  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    const std::vector<std::string_view> words = split_words(line);
    if (words.empty()) continue;
    if (words[0] == "MOTIF" && words.size() > 1) {
      matrices.finish();
      matrices.id = words[1];
      if (words.size() > 2 && words[2] != "width") matrices.name = words[2];
      in_table = false;
    } else if (words[0] == "letter-probability") {
      if (!matrices.table.empty()) matrices.finish();
      if (value_of<size_t>(line, "alength=").value_or(4) != 4) {
        fail_data("line {}: matrix {} is not DNA or RNA", lines.number(), abbreviate(matrices.id));
      }
      matrices.stated_width = value_of<size_t>(line, " w=");
      if (const auto sites = value_of<double>(line, "nsites="); sites && *sites > 0 && *sites < 1e15)
        matrices.sites = sites;
      matrices.table.fix_rows_as_positions();
      in_table = true;
    } else if (in_table) {
      in_table = matrices.read_line(line, lines.number());
    }
  }
}

void read_transfac(std::string_view text, MatrixCollector& matrices) {
  bool has_accession = false;
  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    line = trim(line);
    const std::string_view key = first_word(line);
    const std::string_view value = trim(line.substr(key.size()));
    if (key.starts_with("//") || ((key == "AC" || key == "ID") && !matrices.table.empty())) {
      matrices.finish();
      has_accession = false;
    }
    if (key == "AC") {
      matrices.id = first_word(value);
      has_accession = true;
    } else if (key == "ID" || (key == "NA" && matrices.name.empty())) {
      matrices.name = value;
      if (!has_accession && key == "ID") matrices.id = first_word(value);
    } else if (key == "P0" || key == "PO" || (!key.empty() && is_digit(key[0]))) {
      if (!matrices.read_line(line, lines.number()))
        fail_data("line {}: expected a row of a TRANSFAC matrix", lines.number());
    }
  }
}

/// JASPAR's .sites: FASTA whose upper-case letters are the aligned sites of one factor.
bool is_site_list(std::string_view text) {
  text = trim(text);
  take_line(text);
  const std::string_view second = trim(take_line(text));
  return second.size() > 3 && std::all_of(second.begin(), second.end(), is_letter) &&
         trim(text).starts_with('>');
}

Matrix count_sites(std::string_view text) {
  const std::vector<std::string_view> title =
      split_words(trim(text).substr(1, trim(text).find_first_of("\r\n")));
  Matrix matrix{
      std::string(title.empty() ? "sites" : title[0]), std::string(title.size() > 1 ? title[1] : ""), {}};
  read_tags(
      text, {}, [](const std::string&) {},
      [&](std::string_view /*name*/, std::string_view letters) {
        std::string site(letters);
        std::erase_if(site, is_lower);
        if (matrix.columns.empty()) matrix.columns.resize(std::min<size_t>(site.size(), 200));
        if (site.empty() || site.size() != matrix.columns.size() ||
            site.find_first_not_of("ACGT") != std::string::npos) {
          fail_data("expected a matrix, or sites of one length in upper-case A, C, G and T");
        }
        for (size_t i = 0; i < site.size(); ++i) ++matrix.columns[i][std::string_view("ACGT").find(site[i])];
      });
  return matrix;
}

/// JASPAR, HOMER and their many relatives: tables, each after an optional title line.
void read_tables(std::string_view text, MatrixCollector& matrices) {
  bool after_gap = false;
  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    line = trim(line);
    const std::vector<std::string_view> words = matrix_words(line);
    if (words.empty() || line.starts_with('#')) {
      after_gap = true;
      continue;
    }
    const std::string key = upper_case(words[0]);
    if (key == "BASE" || key.starts_with("ENT=") || key.starts_with("SEP="))
      continue;  // rulers and entropy rows
    // A gap ends a table that has no title; a titled one runs on to the next title.
    const bool labelled = key.size() == 1 && is_letter(key[0]);
    const bool ended_by_gap = after_gap && (matrices.id.empty() || labelled) && !matrices.table.empty() &&
                              !matrices.table.has_labels();
    if (ended_by_gap || matrices.table.has_four_labels()) matrices.finish();
    after_gap = false;
    if (line[0] != '>' && matrices.read_line(line, lines.number())) continue;

    const auto is_number = [](std::string_view word) { return parse_number<double>(word).has_value(); };
    if (line[0] != '>' && words.size() > 2 && std::all_of(words.begin() + 1, words.end(), is_number)) {
      fail_data("{}: line {}: '{}' is neither a count nor a base", matrices.label(), lines.number(),
                abbreviate(words[0]));
    }
    if (!matrices.table.empty() || line[0] == '>') matrices.finish();
    if (line[0] != '>' && matrices.read_line(line, lines.number())) continue;  // the next table's "A C G T"
    const std::vector<std::string_view> title = split_words(line.substr(line[0] == '>' ? 1 : 0));
    const bool is_homer = line[0] == '>' && title.size() > 2 && parse_number<double>(title[2]);
    const bool is_field = (key == "GENE" || key == "MOTIF") && title.size() > 1;
    // HOMER's first field is a consensus, which many of its matrices share.
    const size_t id = is_homer || is_field ? 1 : 0;
    if (is_homer) matrices.table.fix_rows_as_positions();
    matrices.name = is_field ? matrices.id : std::string(title.size() > 1 ? title[1 - id] : "");
    matrices.id = title.empty() ? "" : title[id];
  }
}

}  // namespace

std::vector<Matrix> read_matrices(std::string_view text, const std::string& default_id) {
  MatrixCollector matrices(default_id);
  if (has_line_starting(text, {"letter-probability", "MEME"})) {
    read_meme(text, matrices);
  } else if (has_line_starting(text, {"P0", "PO"})) {
    read_transfac(text, matrices);
  } else if (is_fasta(text) && is_site_list(text)) {
    return {count_sites(text)};
  } else {
    read_tables(text, matrices);
  }
  return matrices.take();
}

}  // namespace seqrake
