#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

class FastqParser final : public Parser {
 public:
  explicit FastqParser(TextCursor cursor) : cursor_(std::move(cursor)) {}

  bool advance(RecordSink& sink) override {
    if (!in_record_ && seen_record_) read_plain_records(sink);
    if (!in_record_ && !read_title(sink)) return false;
    const TextCursor::Copied copied = cursor_.copy_residues(sink);
    length_ += copied.residues;
    if (copied.stopped) {
      read_separator();
      skip_qualities();
      sink.end_record();
      in_record_ = false;
    }
    return true;
  }

  bool holds_reads() const override { return true; }

 private:
  [[noreturn]] void fail(uint64_t line, std::string_view cause) const {
    cursor_.fail_at(line, fmt::format("record {}: {}", abbreviate(first_word(title_)), cause));
  }

  // Takes the buffered records that are four lines with a bare '+', and leaves all else to the general path.
  void read_plain_records(RecordSink& sink) {
    const simd::Kernels& kernels = simd::kernels();
    std::string_view last_title = title_;
    for (std::string_view rest = cursor_.buffered(); rest.starts_with('@');) {
      const auto line_at = [&](size_t begin) {
        return std::string_view(rest.data() + begin,
                                kernels.find_line_end(rest.data() + begin, rest.size() - begin));
      };
      const std::string_view title = line_at(1);
      const size_t bases_begin = title.size() + 2;
      if (bases_begin >= rest.size() || rest[bases_begin - 1] != '\n') break;
      const std::string_view bases = line_at(bases_begin);
      const size_t end = bases_begin + 2 * bases.size() + 4;
      if (bases.empty() || end > rest.size() || rest.substr(bases_begin + bases.size(), 3) != "\n+\n" ||
          rest[end - 1] != '\n')
        break;
      if (line_at(end - 1 - bases.size()).size() != bases.size() || is_space(rest[end - 2])) break;

      cursor_.skip_buffered_lines(bases_begin, 1);
      sink.begin_record(record_name(title, cursor_, name_storage_), false);
      last_title = title;
      ByteBuffer& residues = sink.residues();
      if (kernels.copy_letters(bases.data(), bases.size(), residues.room_for(bases.size())).written !=
          bases.size()) {
        in_record_ = true;
        length_ = 0;
        break;
      }
      residues.commit(bases.size());
      sink.residues_added(bases.size());
      sink.end_record();
      cursor_.skip_buffered_lines(end - bases_begin, 3);
      rest.remove_prefix(end);
    }
    title_ = std::string(last_title);
  }

  bool read_title(RecordSink& sink) {
    for (cursor_.skip_blanks(); cursor_.peek() == '#' || cursor_.peek() == ';'; cursor_.skip_blanks()) {
      // Only ahead of the first record: later it would be a surplus quality line.
      if (seen_record_) break;
      cursor_.skip_line();
    }
    if (cursor_.peek() == TextCursor::kEnd) return false;
    if (cursor_.peek() != '@')
      fail(cursor_.line(), "its qualities are not followed by a line that starts with '@'");
    title_ = trim(cursor_.take_line().substr(1));
    sink.begin_record(record_name(title_, cursor_, name_storage_), false);
    length_ = 0;
    in_record_ = seen_record_ = true;
    return true;
  }

  void read_separator() {
    const uint64_t line = cursor_.line();
    if (cursor_.peek() == TextCursor::kEnd) fail(line, "truncated before its '+' line");
    if (cursor_.peek() != '+' || !cursor_.at_line_start()) {
      fail(line, fmt::format("found {} where its sequence or its '+' line should be",
                             describe_byte(static_cast<char>(cursor_.peek()))));
    }
    const std::string_view repeated = trim(cursor_.take_line().substr(1));
    if (!repeated.empty() && first_word(repeated) != first_word(title_)) {
      fail(line, "its '+' line names another record");
    }
  }

  // A quality line may start with '@' or '+', so only its length tells where the record ends.
  void skip_qualities() {
    const uint64_t line = cursor_.line();
    uint64_t qualities = 0;
    uint64_t on_first_line = 0;
    while (qualities < length_ && cursor_.peek() != TextCursor::kEnd) {
      qualities += cursor_.skip_line();
      if (on_first_line == 0) on_first_line = qualities;
    }
    if (qualities != length_) {
      fail(line, fmt::format("the quality line has {} characters for {} bases{}", on_first_line, length_,
                             qualities < length_ ? "; the file may be truncated" : ""));
    }
  }

  TextCursor cursor_;
  std::string title_;
  std::string name_storage_;
  uint64_t length_ = 0;
  bool in_record_ = false;
  bool seen_record_ = false;
};

}  // namespace

std::unique_ptr<Parser> fastq_parser(TextCursor cursor) {
  return std::make_unique<FastqParser>(std::move(cursor));
}

}  // namespace seqrake
