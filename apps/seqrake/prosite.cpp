#include "base/limits.hpp"
#include "output/command_columns.hpp"
#include "scan_run.hpp"

namespace seqrake::cli {
namespace {

PrositeOptions prosite_options(const Arguments& arguments, Alphabet alphabet) {
  for (const std::string_view every_match : {"all-matches", "mismatches"}) {
    for (const std::string_view chooser : {"no-greedy", "no-overlap"})
      arguments.refuse_together(every_match, chooser);
  }
  PrositeOptions options;
  options.rules.greedy = !arguments.has("no-greedy");
  options.rules.all_matches = arguments.has("all-matches") || arguments.has("mismatches");
  options.rules.mismatches = arguments.count("mismatches", 0, limits::kErrors);
  options.rules.max_x = arguments.count("max-x", 0, limits::kPrositeSpan);
  options.no_overlap = arguments.has("no-overlap");
  options.included = arguments.has("included");
  options.strands = arguments.choice<StrandChoice>("strand");
  if (options.rules.max_x > 0 && options.rules.mismatches > 0)
    fail_usage("--max-x and --mismatches cannot be used together: an X is a mismatch");
  if (alphabet == Alphabet::dna && (options.rules.max_x > 0 || arguments.has("translate"))) {
    fail_usage("--max-x and --translate need protein patterns; drop --alphabet dna");
  }
  if (arguments.has("genetic-code") && !arguments.has("translate"))
    fail_usage("--genetic-code needs --translate");
  if (arguments.has("translate")) options.genetic_code = arguments.count("genetic-code", 1, 99);
  return options;
}

void write_regexes(const PrositeLibrary& library, bool greedy, const std::string& path) {
  OutputFile out(path);
  for (size_t i = 0; i < library.patterns().size(); ++i) {
    out.write(fmt::format("{}\t{}\n", library.names()[i],
                          to_regex(library.patterns()[i], library.alphabet(), greedy)));
  }
  out.finish();
  out.publish();
}

}  // namespace

void run_prosite(const Arguments& arguments) {
  ScanRun run(arguments);
  const Alphabet alphabet = arguments.choice<size_t>("alphabet") == 0 ? Alphabet::protein : Alphabet::dna;
  const PrositeOptions options = prosite_options(arguments, alphabet);
  PrositeLibrary library(alphabet, arguments.choice<TextAmbiguity>("text-ambiguity"),
                         arguments.has("skip-frequent"));
  run.load_patterns([&](std::string_view name, std::string_view text) { library.add(name, text); },
                    [&](const std::string& text, const std::string& /*path*/, const Notify& notify) {
                      library.read(text, run.column_choice(), notify);
                    },
                    [&] { return library.patterns().size(); });
  if (arguments.has("to-regex")) {
    for (const std::string_view counted : {"mismatches", "max-x"})
      arguments.refuse_together("to-regex", counted);
    return write_regexes(library, options.rules.greedy, arguments.text("output", "-"));
  }

  const PrositeScanner scanner(library, options);
  std::string advice;
  if (scanner.text_alphabet() == Alphabet::dna) {
    advice = "--alphabet dna and --translate need DNA";
  } else if (!arguments.has("alphabet")) {
    advice = "the patterns were read as protein; give --alphabet dna or --translate";
  }
  run.scan(scanner, *prosite_columns(library, scanner), advice);
}

}  // namespace seqrake::cli
