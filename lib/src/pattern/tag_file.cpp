#include "pattern/tag_file.hpp"

#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

bool is_blank_or_comment(std::string_view line) { return line.empty() || line[0] == '#' || line[0] == ';'; }

/// The text from its first line that is not blank or a comment.
std::string_view skip_preamble(std::string_view text) {
  for (std::string_view rest = text; !rest.empty() && is_blank_or_comment(trim(take_line(rest)));)
    text = rest;
  return trim(text);
}

bool is_fastq(std::string_view text) {
  text = skip_preamble(text).substr(0, size_t{1} << 22);
  return text.starts_with('@') && (contains(text, "\n+") || contains(text, "\r+")) && [&] {
    take_line(text);
    return split_words(take_line(text)).size() <= 1;
  }();
}

// Not the sequence parser: that one keeps gaps, and would refuse the decorations that oligos carry.
void read_fasta(std::string_view text, const AddPattern& add) {
  std::string_view name;
  std::string sequence;
  size_t header_line = 0;
  const auto finish = [&] {
    if (header_line != 0) at_line(header_line, [&] { add(name, sequence); });
    sequence.clear();
  };
  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    line = trim(line);
    if (is_blank_or_comment(line)) continue;
    const size_t mark = line.find('>');
    std::string_view letters = line.substr(0, mark);
    if (is_digit(line[0]) && parse_number<uint64_t>(first_word(letters)))
      letters.remove_prefix(first_word(letters).size());
    sequence += letters;
    if (mark == std::string_view::npos) continue;
    finish();
    name = first_word(line.substr(mark + 1));
    header_line = lines.number();
  }
  finish();
}

class TagSink final : public RecordSink {
 public:
  explicit TagSink(const AddPattern& add) : add_(add) {}

  void begin_record(std::string_view name, bool /*circular*/) override {
    name_ = name;
    letters_.truncate(0);
  }
  ByteBuffer& residues() override { return letters_; }
  void residues_added(size_t /*count*/) override {}
  void end_record() override { add_(name_, letters_.view()); }

 private:
  const AddPattern& add_;
  std::string name_;
  ByteBuffer letters_;
};

void read_fastq(std::string_view text, const AddPattern& add) {
  TagSink sink(add);
  const auto parser = fastq_parser(TextCursor(ByteStream(memory_source(text)), ByteStream::kDefaultChunk));
  while (parser->advance(sink)) {
  }
}

/// A banner that ends in a signature line, then "name (prototype) site" lines.
void read_bionet(std::string_view text, const AddPattern& add) {
  LineCursor lines(text);
  bool in_banner = true;
  for (std::string_view line; lines.next(line);) {
    const std::vector<std::string_view> words = split_words(line);
    if (words.empty()) continue;
    const bool shaped = words.size() == 2 || (words.size() == 3 && words[1].starts_with('('));
    if (in_banner && !(shaped && sequence_likeness(words.back()) >= Likeness::possible)) continue;
    in_banner = false;
    if (!shaped) fail_data("line {}: expected an enzyme and its site", lines.number());
    at_line(lines.number(), [&] { add(words[0], words.back()); });
  }
}

}  // namespace

bool is_fasta(std::string_view text) { return skip_preamble(text).starts_with('>'); }

void read_pattern_sheet(Sheet& sheet, const ColumnChoice& choice, const AddPattern& add) {
  const std::vector<size_t> columns = sheet.sequence_columns(1, choice);
  if (columns.size() > 1) fail_usage("--sequence-column takes one column here");
  const std::optional<size_t> name = sheet.name_column(columns, choice);
  for (Row row; sheet.next(row);) {
    at_line(row.line, [&] {
      const bool unnamed =
          row.cells.size() == 1 && !sheet.has_header() &&
          (sheet.likeness(row.cells[0]) >= Likeness::possible || is_nucleotide_text(row.cells[0]));
      if (unnamed) return add("", row.cells[0]);
      if (row.cell(columns[0]).empty()) fail_data("no sequence in column {}", columns[0] + 1);
      add(name ? row.cell(*name) : "", row.cell(columns[0]));
    });
  }
}

void read_tags(std::string_view text, const ColumnChoice& choice, const Notify& notify,
               const AddPattern& add) {
  if (is_fasta(text)) return read_fasta(text, add);
  if (is_fastq(text)) return read_fastq(text, add);
  if (trim(text).starts_with("REBASE version")) return read_bionet(text, add);
  Sheet sheet(text, Sheet::Content::sequences, notify);
  read_pattern_sheet(sheet, choice, add);
}

}  // namespace seqrake
