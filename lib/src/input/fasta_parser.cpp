#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

class FastaParser final : public Parser {
 public:
  FastaParser(TextCursor cursor, std::string first_name, Notify notify)
      : cursor_(std::move(cursor)), first_name_(std::move(first_name)), notify_(std::move(notify)) {}

  bool advance(RecordSink& sink) override {
    if (!first_name_.empty()) {
      sink.begin_record(std::exchange(first_name_, {}), false);
      in_record_ = true;
    }
    if (!in_record_) {
      cursor_.skip_blanks();
    } else if (!cursor_.copy_residues(sink).stopped) {
      return true;
    }

    const int next = cursor_.peek();
    if (next == TextCursor::kEnd) {
      if (std::exchange(in_record_, false)) sink.end_record();
      return false;
    }
    if (next == '>') {
      read_header(sink);
    } else if (next == ';' || ((next == '#' || next == '!') && cursor_.at_line_start())) {
      cursor_.skip_line();
    } else if (!in_record_) {
      cursor_.fail("not a sequence file: expected a '>' header after the comments");
    } else {
      cursor_.fail_on_next_byte();
    }
    return true;
  }

 private:
  void read_header(RecordSink& sink) {
    if (!cursor_.at_line_start() && !std::exchange(told_of_joined_line_, true)) {
      notify_(fmt::format("line {}: a '>' inside a sequence line was read as the start of a new record",
                          cursor_.line()));
    }
    if (in_record_) sink.end_record();
    sink.begin_record(record_name(cursor_.take_line().substr(1), cursor_, name_storage_), false);
    in_record_ = true;
  }

  TextCursor cursor_;
  std::string first_name_;
  Notify notify_;
  std::string name_storage_;
  bool in_record_ = false;
  bool told_of_joined_line_ = false;
};

}  // namespace

std::unique_ptr<Parser> fasta_parser(TextCursor cursor, std::string first_name, Notify notify) {
  return std::make_unique<FastaParser>(std::move(cursor), std::move(first_name), std::move(notify));
}

}  // namespace seqrake
