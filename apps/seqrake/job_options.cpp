#include "job_options.hpp"

#include <algorithm>

#include "base/cpu_count.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace seqrake::cli {
namespace {

constexpr uint64_t kMostThreads = 256;
constexpr uint64_t kMostShards = 1'000'000;

/// The options that decide a run's rows. Patterns are added later, by content and not by path.
std::string deciding_options(const Arguments& arguments) {
  std::vector<std::string> settings;
  for (const auto& [spec, value] : arguments.options) {
    const bool incidental = contains(
        " pattern pattern-file background output counts format index shard threads stats quiet engine ",
        fmt::format(" {} ", spec->name));
    if (!incidental) settings.push_back(fmt::format(" --{}={}", spec->name, value));
  }
  std::sort(settings.begin(), settings.end());
  std::string joined = fmt::format("{} {}", SEQRAKE_VERSION, arguments.command->name);
  for (const std::string& setting : settings) joined += setting;
  return joined;
}

ShardChoice shard_choice(const Arguments& arguments) {
  const std::string text = arguments.text("shard");
  const std::vector<std::string_view> parts = split(text, '/');
  const uint64_t number = parse_number<uint64_t>(parts.front()).value_or(0);
  const uint64_t count = parse_number<uint64_t>(parts.back()).value_or(0);
  if (parts.size() != 2 || number < 1 || number > count || count > kMostShards) {
    fail_usage("--shard takes I/N, with I from 1 to N and N at most {}, not '{}'", kMostShards,
               abbreviate(text));
  }
  return {number, count, deciding_options(arguments)};
}

}  // namespace

unsigned thread_count(const Arguments& arguments) {
  return static_cast<unsigned>(arguments.has("threads")
                                   ? arguments.whole_number("threads", 1, 1, kMostThreads)
                                   : std::min<uint64_t>(usable_cpus(), kMostThreads));
}

std::optional<Format> chosen_format(const Arguments& arguments) {
  return arguments.has("format") ? arguments.choice<Format>("format")
                                 : format_of_path(arguments.text("output"));
}

DestinationOptions destination_options(const Arguments& arguments) {
  if (arguments.text("output", "-").empty()) fail_usage("--output needs a file name");
  return {arguments.text("output", "-"), chosen_format(arguments).value_or(Format::bed),
          arguments.has("index"), false, thread_count(arguments)};
}

JobOptions job_options(const Arguments& arguments) {
  JobOptions job;
  job.destination = destination_options(arguments);
  const Format format = job.destination.format;
  if (format == Format::epcr && arguments.command->bit != kSts)
    fail_usage("only `seqrake sts` writes the epcr format");
  if (arguments.has("flank") && format != Format::fasta) fail_usage("--flank needs --format fasta");
  if (arguments.has("window") && format != Format::bedgraph) fail_usage("--window needs --format bedgraph");

  job.pipeline.threads = job.destination.threads;
  job.pipeline.skip_masked = arguments.has("skip-masked");
  job.pipeline.read.paths = arguments.files.empty() ? std::vector<std::string>{"-"} : arguments.files;
  job.pipeline.read.blocks.all_circular = arguments.has("circular");
  for (const std::string& names : arguments.all("circular-names")) {
    for (const std::string_view name : split(names, ','))
      job.pipeline.read.blocks.circular_names.emplace(trim(name));
  }
  job.pipeline.read.blocks.circular_names.erase("");
  job.pattern_files = arguments.all("pattern-file");
  if (regular_file_size(arguments.text("background")))
    job.pattern_files.push_back(arguments.text("background"));
  if (arguments.has("shard")) job.shard = shard_choice(arguments);
  if (arguments.has("max-hits")) job.max_hits = arguments.whole_number("max-hits", 0, 1, kEndless);
  if (arguments.has("track")) job.track_name = arguments.text("track");
  job.best_only = arguments.has("best");
  job.with_filename = arguments.has("with-filename");
  job.flank = arguments.count("flank", 0, limits::kFlank);
  job.window = arguments.whole_number("window", job.window, 1, uint64_t{1} << 40);
  job.counts_path = arguments.text("counts");
  job.report_path = arguments.text("report");
  job.command_line = arguments.command_line;
  return job;
}

}  // namespace seqrake::cli
