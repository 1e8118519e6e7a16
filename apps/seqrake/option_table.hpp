#pragma once

#include <cstdint>
#include <span>
#include <string_view>

// Each command and option is defined once, here. Parsing, --help, the manual page and the shell
// completions are all made from these tables.
namespace seqrake::cli {

class Arguments;

/// Bits, so that an option can belong to several commands.
enum CommandBit : uint8_t { kFind = 1, kProsite = 2, kSts = 4, kEst = 8, kPwm = 16, kMerge = 32 };

struct CommandSpec {
  std::string_view name;
  CommandBit bit;
  std::string_view summary;
  std::string_view examples;  // one a line
  void (*run)(const Arguments&);
};

struct OptionSpec {
  char letter;  // 0 for none
  std::string_view name;
  std::string_view value;  // empty for a flag; "a|b" lists the choices; "FILE" completes as a path
  unsigned commands;
  std::string_view help;
  bool repeats = false;

  bool belongs_to(const CommandSpec& command) const { return (commands & command.bit) != 0; }
  bool has_choices() const { return value.find('|') != std::string_view::npos; }
};

inline constexpr std::string_view kProgramSummary = "finds motifs in DNA and protein, with no index to build";

std::span<const CommandSpec> command_table();
std::span<const OptionSpec> option_table();

void run_find(const Arguments& arguments);
void run_prosite(const Arguments& arguments);
void run_sts(const Arguments& arguments);
void run_est(const Arguments& arguments);
void run_pwm(const Arguments& arguments);
void run_merge(const Arguments& arguments);

}  // namespace seqrake::cli
