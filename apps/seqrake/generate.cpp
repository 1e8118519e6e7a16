#include "generate.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "option_table.hpp"

namespace seqrake::cli {
namespace {

std::string replaced(std::string_view text,
                     std::initializer_list<std::pair<char, std::string_view>> changes) {
  std::string result;
  for (const char c : text) {
    const auto* change =
        std::find_if(changes.begin(), changes.end(), [&](const auto& entry) { return entry.first == c; });
    result += change != changes.end() ? change->second : std::string_view(&c, 1);
  }
  return result;
}

std::string roff(std::string_view text) {
  return replaced(text, {{'-', "\\-"}, {'\'', "\\(aq"}, {'\\', "\\e"}});
}

std::string spellings(const OptionSpec& option, std::string_view separator) {
  return fmt::format("{}--{}", option.letter != 0 ? fmt::format("-{}{}", option.letter, separator) : "",
                     option.name);
}

std::string manual_page() {
  std::string page = fmt::format(
      ".TH SEQRAKE 1 \"\" \"seqrake {}\"\n.SH NAME\nseqrake \\- {}\n.SH SYNOPSIS\n.B seqrake\n"
      "\\fICOMMAND\\fR [\\fIoptions\\fR] [\\fIFILE\\fR...]\n.SH DESCRIPTION\n"
      "Streams sequence files, or standard input, and writes every hit as a row.\n.SH COMMANDS\n",
      SEQRAKE_VERSION, kProgramSummary);
  for (const CommandSpec& command : command_table()) {
    page += fmt::format(".SS {}\n{}.\n.PP\n.nf\n{}\n.fi\n", command.name, roff(command.summary),
                        roff(command.examples));
    for (const OptionSpec& option : option_table()) {
      if (option.belongs_to(command))
        page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(spellings(option, ", ")), roff(option.value),
                            roff(option.help));
    }
  }
  return page +
         ".SH ENVIRONMENT\n.TP\n.B SEQRAKE_SIMD\nForces an instruction set: scalar, sse4, avx2, avx512 or "
         "neon.\n"
         ".TP\n.B TMPDIR\nHolds scratch files for bigBed output and long circular records.\n"
         ".SH EXIT STATUS\n0 if the whole input was scanned, 1 for bad data or failed I/O, 2 for a bad "
         "command line.\n";
}

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const CommandSpec& command : command_table()) {
    names += fmt::format("{} ", command.name);
    std::string flags = "--help";
    std::string values;
    for (const OptionSpec& option : option_table()) {
      if (!option.belongs_to(command)) continue;
      flags += " " + spellings(option, " ");
      if (option.has_choices())
        values += fmt::format("        {}) words='{}' ;;\n", spellings(option, "|"),
                              replaced(option.value, {{'|', " "}}));
    }
    cases += fmt::format(
        "    {})\n      [[ $current == -* ]] && words='{}'\n      case $previous in\n{}      esac ;;\n",
        command.name, flags, values);
  }
  return fmt::format(
      "_seqrake() {{\n  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} "
      "words=\n"
      "  case ${{COMP_WORDS[1]}} in\n{}  esac\n  ((COMP_CWORD == 1)) && words='{}--help --version'\n"
      "  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}}\ncomplete -o default -F "
      "_seqrake seqrake\n",
      cases, names);
}

std::string zsh_completion() {
  const auto quoted = [](std::string_view text) {
    return replaced(text, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}, {':', "\\:"}});
  };
  std::string names;
  std::string cases;
  for (const CommandSpec& command : command_table()) {
    names += fmt::format(" '{}[{}]'", command.name, quoted(command.summary));
    cases += fmt::format("  {}) _arguments -s", command.name);
    for (const OptionSpec& option : option_table()) {
      if (!option.belongs_to(command)) continue;
      const std::string action = option.has_choices()
                                     ? fmt::format("({})", replaced(option.value, {{'|', " "}}))
                                 : option.value == "FILE" ? "_files"
                                                          : " ";
      const std::string all_spellings = spellings(option, " ");
      for (const std::string_view spelling : split(all_spellings, ' ')) {
        cases += fmt::format(" \\\n    '{}{}[{}]{}'", option.repeats ? "*" : "", spelling,
                             quoted(option.help), option.value.empty() ? "" : ":value:" + action);
      }
    }
    cases += " \\\n    '*:file:_files' ;;\n";
  }
  return fmt::format(
      "#compdef seqrake\nif ((CURRENT == 2)); then\n  _values command{}\n  return\nfi\nshift "
      "words\n((CURRENT--))\ncase $words[1] in\n{}esac\n",
      names, cases);
}

}  // namespace

std::string generate(std::string_view what) {
  if (what == "man") return manual_page();
  if (what == "bash") return bash_completion();
  if (what == "zsh") return zsh_completion();
  fail_usage("--generate takes man, bash or zsh, not '{}'", abbreviate(what));
}

}  // namespace seqrake::cli
