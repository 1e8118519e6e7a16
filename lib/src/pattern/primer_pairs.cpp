#include "pattern/primer_pairs.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "pattern/tag_file.hpp"

namespace seqrake {
namespace {

/// Gathers primers named like ARTIC's (amplicon_LEFT, amplicon_RIGHT_alt1) or an order's (gene_F, gene_R).
class AmpliconTable {
 public:
  void add(std::string_view name, std::string_view sequence) {
    PatternSet(Alphabet::dna).add(name, sequence);  // checked now, while its line is known
    const std::string upper = upper_case(name);
    for (size_t end = upper.size(); end > 0;) {
      const size_t mark = upper.find_last_of("_-. ", end - 1);
      if (mark == std::string::npos) break;
      const std::string word = " " + upper.substr(mark + 1, end - mark - 1) + " ";
      const bool left = contains(" LEFT L F FW FWD FOR FORWARD ", word);
      if (left || contains(" RIGHT R RV REV REVERSE ", word)) {
        return amplicon(name.substr(0, mark))
            .sides[left ? 0 : 1]
            .push_back({std::string(name), std::string(sequence)});
      }
      end = mark;
    }
    fail_data("expected a name and two primers, or one primer named like amplicon_LEFT or amplicon_RIGHT");
  }

  void pair_into(PrimerPairs& pairs) const {
    for (const auto& [name, sides] : amplicons_) {
      if (sides[0].empty() || sides[1].empty()) {
        fail_data("amplicon {} has no {} primer", abbreviate(name), sides[0].empty() ? "LEFT" : "RIGHT");
      }
      for (const Primer& left : sides[0]) {
        for (const Primer& right : sides[1])
          pairs.add(name, left.sequence, right.sequence, {}, left.name + " " + right.name);
      }
    }
  }

 private:
  struct Primer {
    std::string name;
    std::string sequence;
  };
  struct Amplicon {
    std::string name;
    std::array<std::vector<Primer>, 2> sides;
  };

  Amplicon& amplicon(std::string_view name) {
    const auto [entry, added] = index_.emplace(name, amplicons_.size());
    if (added) amplicons_.push_back({std::string(name), {}});
    return amplicons_[entry->second];
  }

  std::vector<Amplicon> amplicons_;
  std::map<std::string, size_t> index_;
};

std::optional<uint32_t> parse_size(std::string_view text) {
  text = trim(text);
  if (text.ends_with("bp")) text = trim(text.substr(0, text.size() - 2));
  std::string digits(text);
  if (digits.size() > 4 && digits[digits.size() - 4] == ',') digits.erase(digits.size() - 4, 1);
  // Spreadsheets write 300 as 300.0 or 3.00E+02; but 1.200 may be either 1.2 or 1200.
  const std::optional<double> size = parse_number<double>(digits);
  const bool dotted_thousands = digits.size() > 4 && digits[digits.size() - 4] == '.';
  if (!size || !(*size >= 0 && *size <= 1e9) || *size != std::floor(*size) || dotted_thousands)
    return std::nullopt;
  return static_cast<uint32_t>(*size);
}

std::string join_cells(const Row& row, size_t first) {
  std::string joined;
  for (size_t column = first; column < row.cells.size(); ++column)
    joined += (joined.empty() ? "" : " ") + row.cells[column];
  return joined;
}

}  // namespace

std::optional<SizeRange> parse_size_range(std::string_view text) {
  const size_t dash = text.find('-');
  const auto low = parse_size(text.substr(0, dash));
  const auto high = dash == std::string_view::npos ? low : parse_size(text.substr(dash + 1));
  if (!low || !high || *low > *high || *high > limits::kProductSize) return std::nullopt;
  return SizeRange{*low, *high};
}

void PrimerPairs::add(std::string_view name, std::string_view first, std::string_view second, SizeRange size,
                      std::string_view description) {
  add_pattern_name(names_, name.empty() ? fmt::format("{}/{}", first, second) : name);
  primers_.add(names_[names_.size() - 1], first);
  primers_.add(names_[names_.size() - 1], second);
  sizes_.push_back(size);
  add_pattern_name(descriptions_, description);
}

void PrimerPairs::read(std::string_view text, const ColumnChoice& choice, const Notify& notify) {
  AmpliconTable amplicons;
  const AddPattern add_primer = [&](std::string_view name, std::string_view sequence) {
    amplicons.add(name, sequence);
  };
  if (is_fasta(text)) {
    read_tags(text, choice, notify, add_primer);
  } else {
    Sheet sheet(text, Sheet::Content::sequences, notify);
    if (sheet.sample().empty()) return;
    const Row& first = sheet.sample()[0];
    if (first.cells.size() <= 6 && parse_number<uint64_t>(first.cell(1)) &&
        parse_number<uint64_t>(first.cell(2)) && sheet.likeness(first.cells.back()) != Likeness::plain &&
        !sheet.has_header()) {
      fail_data("line {}: this primer BED has no sequence column; use the scheme's TSV", first.line);
    }
    const std::vector<size_t> columns = sheet.sequence_columns(2, choice);
    if (columns.size() == 2) return read_pair_rows(sheet, columns, choice);
    read_pattern_sheet(sheet, choice, add_primer);
  }
  amplicons.pair_into(*this);
}

void PrimerPairs::read_pair_rows(Sheet& sheet, std::vector<size_t> columns, const ColumnChoice& choice) {
  const auto is_reverse = [&](size_t column) {
    const std::string_view heading = sheet.heading(column);
    return contains(heading, "REV") || contains(heading, "RIGHT") || contains(heading, "ANTI") ||
           heading == "R" || heading == "RPRIMER" || heading == "PRIMERR" || heading.ends_with('2');
  };
  if (choice.sequence.empty() && is_reverse(columns[0]) && !is_reverse(columns[1]))
    std::swap(columns[0], columns[1]);
  const size_t after_primers = std::max(columns[0], columns[1]) + 1;
  std::optional<size_t> name = sheet.name_column(columns, choice);
  if (choice.name.empty() && !contains(sheet.heading(after_primers), "NAME") &&
      sheet.heading(after_primers) != "ID" && name == after_primers &&
      parse_size_range(sheet.sample()[0].cell(after_primers)))
    name.reset();
  const auto size_column = sheet.column_headed({"SIZE", "PRODUCT", "EXPECTED", "AMPLICONLEN", "LENGTH"},
                                               {name.value_or(columns[0]), columns[0], columns[1]});
  const auto description_column = sheet.column_headed({"DESC", "COMMENT", "NOTE"});

  const auto has_size = [&](const Row& row) {
    return row.cell(after_primers).find_first_of("0123456789-") == 0;
  };
  const bool has_size_column = std::any_of(sheet.sample().begin(), sheet.sample().end(), has_size);

  for (Row row; sheet.next(row);) {
    at_line(row.line, [&] {
      if (row.cell(columns[0]).empty() || row.cell(columns[1]).empty())
        fail_data("expected a name and two primers");
      std::string_view size = size_column ? row.cell(*size_column) : "";
      std::string description(description_column ? row.cell(*description_column) : "");
      if (!sheet.has_header()) {
        if (has_size_column || has_size(row)) size = row.cell(after_primers);
        description = join_cells(row, after_primers + (size.empty() ? 0 : 1));
      }
      const bool unknown =
          size.empty() || size == "-" || upper_case(size) == "NA" || upper_case(size) == "N/A";
      const std::optional<SizeRange> range = unknown ? SizeRange{} : parse_size_range(size);
      if (!range) {
        fail_data("'{}' is no product size; write 200 or 180-220, at most {}", abbreviate(size),
                  limits::kProductSize);
      }
      add(name ? row.cell(*name) : "", row.cell(columns[0]), row.cell(columns[1]), *range, description);
    });
  }
}

}  // namespace seqrake
