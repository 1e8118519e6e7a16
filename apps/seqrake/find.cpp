#include "output/command_columns.hpp"
#include "scan_run.hpp"

namespace seqrake::cli {

void run_find(const Arguments& arguments) {
  ScanRun run(arguments);
  const TagOptions options = run.tag_options();
  const std::optional<Alphabet> stated = std::array<std::optional<Alphabet>, 3>{
      std::nullopt, Alphabet::dna, Alphabet::protein}[arguments.choice<size_t>("alphabet")];
  const PatternSet patterns = run.load_tags(stated);
  const TagScanner scanner(patterns, options);

  std::string advice;
  if (patterns.alphabet() == Alphabet::dna) {
    advice = "the patterns were read as DNA; give --alphabet protein";
  } else if (!stated) {
    advice =
        fmt::format("{} made the search protein; correct it, or give --alphabet", patterns.why_protein());
  }
  run.scan(scanner, *find_columns(patterns, scanner.queries(), arguments.has("skip-masked")), advice);
}

}  // namespace seqrake::cli
