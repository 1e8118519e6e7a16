// The only file that includes CLI11, which is slow to compile.
#include <CLI/CLI.hpp>

#include "arguments.hpp"
#include "base/fail.hpp"
#include "base/text.hpp"
#include "console.hpp"
#include "generate.hpp"
#include "simd/kernels.hpp"

namespace seqrake::cli {
namespace {

std::string quote_for_shell(const std::string& word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || is_one_of(c, "-_./=,:+@%"); };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

void add_option(CLI::App& parser, const OptionSpec& spec, Arguments& arguments) {
  const std::string names =
      fmt::format("{}--{}", spec.letter != 0 ? fmt::format("-{},", spec.letter) : "", spec.name);
  const auto record = [&arguments, &spec](const std::string& value) {
    if (!spec.repeats && !spec.value.empty() && arguments.has(spec.name))
      fail_usage("--{} is given more than once", spec.name);
    arguments.options.push_back({&spec, value});
  };
  if (spec.value.empty()) {
    parser.add_flag_callback(
        names, [record] { record(""); }, std::string(spec.help));
  } else {
    // Triggered at once, so that -p and -f keep their order.
    parser.add_option_function<std::string>(names, record, std::string(spec.help))
        ->type_name(std::string(spec.value))
        ->trigger_on_parse();
  }
}

void add_command(CLI::App& program, const CommandSpec& command, Arguments& arguments) {
  CLI::App& parser = *program.add_subcommand(std::string(command.name), std::string(command.summary));
  for (const OptionSpec& spec : option_table()) {
    if (spec.belongs_to(command)) add_option(parser, spec, arguments);
  }
  parser
      .add_option("FILE", arguments.files,
                  command.bit == kMerge ? "The shards, in any order"
                                        : "Sequence files; none, or -, is standard input")
      ->type_name("");
  std::string footer = "Examples:";
  for (const std::string_view example : split(command.examples, '\n'))
    footer += fmt::format("\n  {}", example);
  parser.footer(footer);
  parser.callback([&arguments, &command] { arguments.command = &command; });
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  arguments.command_line = "seqrake";
  for (const char* word : std::span(words, static_cast<size_t>(count)).subspan(1))
    arguments.command_line += " " + quote_for_shell(word);

  CLI::App program(fmt::format("seqrake {}", kProgramSummary), "seqrake");
  program.require_subcommand(0, 1);
  program.get_formatter()->column_width(32);
  program.set_version_flag("--version",
                           fmt::format("seqrake {} ({})", SEQRAKE_VERSION, simd::instruction_set().name),
                           "Print the version and the instruction set in use");
  program.footer(
      "Example:\n  seqrake find -p EcoRI=GAATTC data/lambda.fa\n\n`seqrake COMMAND --help` lists a command's "
      "options.");
  std::string generated;
  program.add_option("--generate", generated, "Print the manual page or a shell's completions")
      ->type_name("man|bash|zsh");
  for (const CommandSpec& command : command_table()) add_command(program, command, arguments);

  try {
    program.parse(count, words);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) fail_usage("{}; see --help", error.what());
    std::ostringstream text;
    program.exit(error, text, text);
    print(text.str());
    return std::nullopt;
  }
  if (!generated.empty()) {
    print(generate(generated));
    return std::nullopt;
  }
  if (arguments.command == nullptr)
    fail_usage("name a command: find, prosite, sts, est, pwm or merge; see --help");
  return arguments;
}

}  // namespace seqrake::cli
