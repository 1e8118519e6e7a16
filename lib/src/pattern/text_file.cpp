#include "pattern/text_file.hpp"

#include "base/limits.hpp"
#include "base/text.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/foreign_formats.hpp"

namespace seqrake {
namespace {

/// Replaces, in place, what word processors and `cat` put where plain characters were meant.
void simplify_typography(std::string& text) {
  static constexpr std::pair<std::string_view, std::string_view> kPlain[] = {
      {kByteOrderMark, ""}, {"\x1A", ""},    {"\u200B", ""},  {"\u00A0", " "}, {"\u202F", " "},
      {"\u2018", "'"},      {"\u2019", "'"}, {"\u2032", "'"}, {"\u00B4", "'"}, {"\u201C", "\""},
      {"\u201D", "\""},     {"\u2010", "-"}, {"\u2011", "-"}, {"\u2013", "-"}, {"\u2212", "-"}};
  const auto is_plain = [](char byte) { return byte >= 0 && byte != '\x1A'; };
  if (all_pass(text, is_plain)) return;
  size_t kept = 0;
  for (size_t at = 0; at < text.size();) {
    std::string_view taken(&text[at], 1);
    std::string_view written = taken;
    if (!is_plain(text[at])) {
      for (const auto& [fancy, plain] : kPlain) {
        if (std::string_view(text).substr(at).starts_with(fancy))
          std::tie(taken, written) = std::pair(fancy, plain);
      }
    }
    if (!written.empty()) text[kept++] = written[0];
    at += taken.size();
  }
  text.resize(kept);
}

}  // namespace

std::string read_text(ByteStream stream, const Notify& notify) {
  stream = as_utf8(decompressed(std::move(stream)));
  reject_foreign_format(stream.peek(512));
  std::string text;
  for (std::string_view chunk = stream.peek(); !chunk.empty(); chunk = stream.peek()) {
    if (text.size() + chunk.size() > limits::kPatternFileBytes) {
      fail_data("a pattern file may hold at most {} MiB; is this the genome?",
                limits::kPatternFileBytes / limits::kMebibyte);
    }
    text += chunk;
    stream.consume(chunk.size());
  }
  if (!is_valid_utf8(text)) {
    if (notify) notify("not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
    text = from_windows_1252(text);
  }
  simplify_typography(text);
  return text;
}

}  // namespace seqrake
