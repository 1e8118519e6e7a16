#include "base/limits.hpp"
#include "output/command_columns.hpp"
#include "scan/est/est_scanner.hpp"
#include "scan_run.hpp"

namespace seqrake::cli {

void run_est(const Arguments& arguments) {
  constexpr size_t kShortestSureTag = TagIndex::kSeed + size_t{TagIndex::kTagStep} * TagIndex::kTextStep - 1;
  ScanRun run(arguments);
  EstOptions options;
  options.min_identity = arguments.real_number("min-identity", options.min_identity, 0, 1);
  options.min_coverage = arguments.real_number("min-coverage", options.min_coverage, 0, 1);
  options.max_intron = arguments.count("max-intron", options.max_intron, limits::kIntronSize);
  options.strands = run.strands();

  const PatternSet tags = run.load_tags(Alphabet::dna);
  size_t too_short = 0;
  for (size_t tag = 0; tag < tags.size(); ++tag)
    too_short += tags.text(tag).size() < kShortestSureTag ? 1U : 0U;
  if (too_short > 0)
    run.notify(
        fmt::format("{} tags are shorter than {} bases and may be missed; use `seqrake find` for those",
                    too_short, kShortestSureTag));

  const EstScanner scanner(tags, options);
  run.scan(scanner, *est_columns(tags), "ESTs are placed on DNA");
}

}  // namespace seqrake::cli
