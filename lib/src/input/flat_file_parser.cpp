#include <algorithm>

#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

/// What a LOCUS or ID line says.
struct Entry {
  std::string name;
  bool circular = false;
  std::optional<uint64_t> length;
};

bool is_entry_line(std::string_view line) { return line.starts_with("LOCUS") || line.starts_with("ID   "); }

class FlatFileParser final : public Parser {
 public:
  explicit FlatFileParser(TextCursor cursor) : cursor_(std::move(cursor)) {}

  bool advance(RecordSink& sink) override {
    if (!in_sequence_) {
      if (!read_annotation()) return false;
      sink.begin_record(entry_.name, entry_.circular);
      in_sequence_ = true;
      length_ = 0;
    }
    const TextCursor::Copied copied = cursor_.copy_residues(sink);
    length_ += copied.residues;
    if (copied.stopped) {
      read_terminator();
      sink.end_record();
      in_sequence_ = false;
    }
    return true;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    cursor_.fail(fmt::format("entry {}: {}", abbreviate(entry_.name), cause));
  }

  void read_entry_line(std::string_view line) {
    std::string text(line);
    std::replace(text.begin(), text.end(), ';', ' ');
    const std::vector<std::string_view> words = split_words(text);
    std::string storage;
    entry_ = {std::string(record_name(words.size() > 1 ? words[1] : "", cursor_, storage)), false, {}};
    for (size_t i = 2; i < words.size(); ++i) {
      const std::string word = upper_case(words[i]);
      if (word == "CIRCULAR") entry_.circular = true;
      if (i > 2 && (word == "BP" || word == "AA" || word == "BP." || word == "AA.")) {
        entry_.length = parse_number<uint64_t>(words[i - 1]);
      }
    }
  }

  bool read_annotation() {
    bool in_entry = false;
    while (true) {
      if (!in_entry) cursor_.skip_blanks();
      if (pending_line_.empty() && cursor_.peek() == TextCursor::kEnd) break;
      const std::string line =
          pending_line_.empty() ? std::string(cursor_.take_line()) : std::exchange(pending_line_, {});
      if (is_entry_line(line)) {
        if (in_entry) fail("it has no sequence and no closing //");
        read_entry_line(line);
        in_entry = true;
      } else if (!in_entry) {
        // Release files open with a banner. After an entry, other text may be records that would be lost.
        if (!entry_.name.empty()) fail("it is followed by text that is no LOCUS or ID line");
      } else if (line.starts_with("ORIGIN") || first_word(line.substr(0, 3)) == "SQ") {
        return true;
      } else if (line.starts_with("//")) {
        fail("it holds no sequence; download the full record or its FASTA");
      }
    }
    if (in_entry) fail("truncated before its sequence");
    return false;
  }

  void read_terminator() {
    if (cursor_.peek() == TextCursor::kEnd) fail("truncated: the closing // is missing");
    if (cursor_.peek() != '/') cursor_.fail_on_next_byte();
    if (entry_.length && *entry_.length != length_) {
      fail(fmt::format("its first line states {} residues, but it has {}", *entry_.length, length_));
    }
    const std::string_view line = cursor_.take_line();
    if (!line.starts_with("//")) fail("truncated: the closing // is incomplete");
    pending_line_ = trim(line.substr(2));  // after `cat` of files with no final newline
  }

  TextCursor cursor_;
  Entry entry_;
  std::string pending_line_;
  uint64_t length_ = 0;
  bool in_sequence_ = false;
};

}  // namespace

std::unique_ptr<Parser> flat_file_parser(TextCursor cursor) {
  return std::make_unique<FlatFileParser>(std::move(cursor));
}

}  // namespace seqrake
