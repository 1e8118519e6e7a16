#include "input/parser.hpp"

#include <algorithm>
#include <filesystem>

#include "alphabet/alphabet.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/foreign_formats.hpp"

namespace seqrake {
namespace {

constexpr size_t kSniffedBytes = 16384;

bool is_comment_or_blank(std::string_view line) { return line.empty() || line[0] == ';' || line[0] == '#'; }

/// Tells a bare sequence from prose and tables, which are letters too.
class BareSequenceTest {
 public:
  void add_line(std::string_view line) {
    std::vector<std::string_view> words = split_words(line);
    std::erase_if(words,
                  [](std::string_view word) { return std::all_of(word.begin(), word.end(), is_digit); });
    for (size_t i = 0; i < words.size(); ++i) {
      grouped_ = grouped_ && (i + 1 == words.size() || words[i].size() == 10);
      for (const char c : words[i]) add(c);
    }
  }

  bool passes() const {
    const size_t letters = upper_ + lower_;
    if (letters == 0 || foreign_) return false;
    if (10 * bases_ >= 8 * letters) return true;
    return grouped_ && !numbered_words_ && (upper_ == 0 || lower_ == 0) && 25 * rare_ <= letters;
  }

 private:
  void add(char c) {
    upper_ += is_upper(c) ? 1U : 0U;
    lower_ += is_lower(c) ? 1U : 0U;
    bases_ += is_common_base(c) ? 1U : 0U;
    rare_ += is_one_of(to_upper(c), "BJOUZ") ? 1U : 0U;
    numbered_words_ = numbered_words_ || is_digit(c);
    foreign_ = foreign_ || !(is_letter(c) || is_digit(c) || is_one_of(c, "-.*"));
  }

  size_t upper_ = 0;
  size_t lower_ = 0;
  size_t bases_ = 0;
  size_t rare_ = 0;
  bool grouped_ = true;
  bool numbered_words_ = false;
  bool foreign_ = false;
};

std::string bare_record_name(const std::string& path) {
  if (path == "-" || path.starts_with("/dev/")) return "stdin";
  std::string name = std::filesystem::path(path).filename();
  name = name.substr(0, name.find('.', 1));
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == ' ' || is_control(c); }, '_');
  return name;
}

}  // namespace

std::string_view record_name(std::string_view header, const TextCursor& cursor, std::string& storage) {
  size_t plain = 0;
  while (plain < header.size() && header[plain] > ' ') ++plain;
  if (plain > 0 && plain <= limits::kNameBytes && (plain == header.size() || header[plain] == ' '))
    return header.substr(0, plain);

  while (trim(header).starts_with("\u00A0")) header = trim(header).substr(2);
  std::string_view name = first_word(header);
  name = name.substr(0, name.find('\1'));  // BLAST's databases join headers with it
  name = name.substr(0, name.find("\u00A0"));
  if (name.empty()) return "unnamed";
  if (name.size() > limits::kNameBytes) {
    cursor.fail_at(cursor.line() - 1,
                   fmt::format("a name is longer than the limit of {} bytes", limits::kNameBytes));
  }
  if (std::any_of(name.begin(), name.end(), is_control))
    cursor.fail_at(cursor.line() - 1, "a name holds a control character; the file is damaged");
  if (is_valid_utf8(name)) return name;
  storage = from_windows_1252(name);
  return storage;
}

std::unique_ptr<Parser> open_parser(ByteStream stream, const std::string& path, size_t chunk,
                                    const Notify& notify) {
  stream = decompressed(std::move(stream));
  if (is_two_bit(stream.peek(4))) return two_bit_parser(std::move(stream), chunk);
  stream = as_utf8(std::move(stream));
  const std::string head(stream.peek(kSniffedBytes).substr(0, kSniffedBytes));
  reject_foreign_format(head);
  TextCursor cursor(std::move(stream), chunk);

  // Look for the first line that only one format has, noting what comes before it.
  BareSequenceTest leading_text;
  size_t first_text_line = 0;
  bool has_header = false;
  LineCursor lines(head);
  for (std::string_view line; !has_header && lines.next(line);) {
    if (line.starts_with("LOCUS ") || line.starts_with("ID   ")) return flat_file_parser(std::move(cursor));
    line = trim(line);
    if (is_comment_or_blank(line)) continue;
    if (line[0] == '@' && first_text_line == 0) return fastq_parser(std::move(cursor));
    has_header = line[0] == '>';
    if (has_header) break;
    leading_text.add_line(line.substr(0, line.find('>')));
    if (first_text_line == 0) first_text_line = lines.number();
  }

  if (leading_text.passes()) return fasta_parser(std::move(cursor), bare_record_name(path), notify);
  if (first_text_line != 0 && !has_header) {
    cursor.fail_at(first_text_line,
                   "not a sequence file: expected FASTA, FASTQ, GenBank, EMBL, .2bit or a bare sequence");
  }
  if (first_text_line != 0) {
    notify(fmt::format("line {}: skipped the text before the first '>' header", first_text_line));
    while (cursor.line() < lines.number()) cursor.skip_line();
  }
  return fasta_parser(std::move(cursor), "", notify);
}

}  // namespace seqrake
