#include "pattern/prosite_library.hpp"

#include "base/text.hpp"
#include "pattern/pattern_set.hpp"
#include "pattern/tag_file.hpp"

namespace seqrake {
namespace {

struct Entry {
  std::string_view id;
  std::string_view type;
  std::string_view accession;
  std::string description;
  std::string pattern;
  size_t id_line = 0;
  size_t pattern_line = 0;
  bool frequent = false;

  void read_line(std::string_view line, size_t number) {
    const std::string_view key = first_word(line);
    const std::string_view value = trim(line.substr(key.size()));
    if (key == "ID") {
      id = trim(value.substr(0, value.find(';')));
      type = value.substr(id.size());
      id_line = number;
    } else if (key == "AC" && accession.empty()) {
      accession = trim(value.substr(0, value.find(';')));
    } else if (key == "DE") {
      description += fmt::format("{}{}", description.empty() ? "" : " ", value);
    } else if (key == "PA") {
      pattern += value;
      if (pattern_line == 0) pattern_line = number;
    } else if (key == "CC" && contains(value, "/SKIP-FLAG=TRUE")) {
      frequent = true;
    }
  }
};

bool is_prosite_dat(std::string_view text) {
  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    const std::string_view key = first_word(line);
    if ((key == "ID" || key == "AC") && contains(line, ";") && trim(line).substr(2).starts_with("  "))
      return true;
  }
  return false;
}

}  // namespace

void PrositeLibrary::add(std::string_view name, std::string_view text, std::string_view id,
                         std::string_view description) {
  if (name.empty()) name = trim(text);
  at_place("pattern " + abbreviate(name),
           [&] { patterns_.push_back(parse_prosite(text, alphabet_, ambiguity_)); });
  add_pattern_name(names_, name);
  add_pattern_name(ids_, id);
  add_pattern_name(descriptions_, description);
}

void PrositeLibrary::read(std::string_view text, const ColumnChoice& choice, const Notify& notify) {
  if (is_prosite_dat(text)) return read_entries(text, notify);
  Sheet sheet(text, Sheet::Content::prosite, notify);
  read_pattern_sheet(sheet, choice,
                     [&](std::string_view name, std::string_view pattern) { add(name, pattern); });
}

void PrositeLibrary::read_entries(std::string_view text, const Notify& notify) {
  size_t profiles = 0;
  Entry entry;
  const auto finish_entry = [&] {
    const std::string_view name = entry.accession.empty() ? entry.id : entry.accession;
    if (!entry.pattern.empty()) {
      if (!(skip_frequent_ && entry.frequent)) {
        at_line(entry.pattern_line, [&] { add(name, entry.pattern, entry.id, entry.description); });
      }
    } else if (contains(entry.type, "PATTERN")) {
      fail_data("line {}: entry {} has no PA line", entry.id_line, abbreviate(name));
    } else if (!name.empty()) {
      ++profiles;
    }
    entry = {};
  };

  LineCursor lines(text);
  for (std::string_view line; lines.next(line);) {
    line = trim(line);
    if (line.starts_with("//") || (first_word(line) == "ID" && entry.id_line != 0)) finish_entry();
    entry.read_line(line.starts_with("//") ? trim(line.substr(2)) : line, lines.number());
  }
  if (!entry.pattern.empty() && !entry.pattern.ends_with('.')) {
    fail_data("line {}: truncated: the last pattern has no final period and no //", entry.pattern_line);
  }
  finish_entry();
  if (profiles > 0) notify(fmt::format("skipped {} MATRIX or other entries that have no pattern", profiles));
}

}  // namespace seqrake
