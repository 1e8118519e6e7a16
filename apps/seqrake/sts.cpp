#include "base/limits.hpp"
#include "output/command_columns.hpp"
#include "scan_run.hpp"

namespace seqrake::cli {

void run_sts(const Arguments& arguments) {
  ScanRun run(arguments);
  StsOptions options;
  options.primers = run.tag_options();
  options.margin = arguments.count("margin", options.margin, limits::kProductSize);
  if (arguments.has("size")) {
    options.unstated_size = parse_size_range(arguments.text("size")).value_or(SizeRange{});
    if (!options.unstated_size.stated())
      fail_usage("--size takes LO-HI, as 100-2000, and at most {}", limits::kProductSize);
  }

  PrimerPairs pairs;
  if (arguments.has("forward") != arguments.has("reverse")) fail_usage("--forward and --reverse go together");
  if (arguments.has("forward"))
    from_caller([&] { pairs.add("", arguments.text("forward"), arguments.text("reverse"), {}, ""); });
  run.load_patterns(
      nullptr,
      [&](const std::string& text, const std::string& /*path*/, const Notify& notify) {
        pairs.read(text, run.column_choice(), notify);
      },
      [&] { return pairs.size(); });

  const StsScanner scanner(pairs, options);
  run.scan(scanner, *sts_columns(pairs), "primers need DNA",
           run.format() == Format::epcr ? epcr_format(pairs, options.unstated_size) : nullptr);
}

}  // namespace seqrake::cli
