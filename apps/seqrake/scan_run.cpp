#include "scan_run.hpp"

#include <unistd.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "job_options.hpp"
#include "pattern/text_file.hpp"

namespace seqrake::cli {

ScanRun::ScanRun(const Arguments& arguments)
    : arguments_(arguments), console_(arguments.has("quiet")), job_(job_options(arguments)) {
  job_.pipeline.read.notify = [this](const std::string& message) { console_.notify(message); };
  job_.pipeline.read.bytes_read = &console_.bytes_read;
  // A bar would be torn up by rows on the same terminal.
  if (job_.destination.path != "-" || isatty(STDOUT_FILENO) == 0 || format() == Format::counts) {
    job_.pipeline.on_block = [this] { console_.update_progress(); };
  }
  if (arguments.has("to-regex")) job_.pipeline.read.paths.clear();
  check_job(job_);
}

void ScanRun::note_setting(std::string_view setting) {
  if (job_.shard) job_.shard->settings += fmt::format(" {}", extend_checksum(0, setting));
}

void ScanRun::load_patterns(const AddPattern& add, const ReadFile& read_file,
                            const std::function<size_t()>& count) {
  for (const auto& [spec, value] : arguments_.options) {
    const std::string& given = value;
    if (spec->name == "pattern") {
      const size_t equals = given.rfind('=');
      from_caller(
          [&] { add(equals == std::string::npos ? "" : given.substr(0, equals), given.substr(equals + 1)); });
      note_setting(given);
    } else if (spec->name == "pattern-file") {
      const Notify about_file = [&](const std::string& message) {
        notify(fmt::format("{}: {}", display_name(given), message));
      };
      const auto parse = [&](const std::string& text) {
        const size_t before = count();
        read_file(text, given, about_file);
        if (count() == before && !arguments_.has("skip-frequent")) fail_data("holds no patterns");
        note_setting(text);
      };
      parse_text_file(given, parse, about_file);
    }
  }
  if (count() == 0)
    fail_usage("there are no patterns to search for; see `seqrake {} --help`", arguments_.command->name);
}

PatternSet ScanRun::load_tags(std::optional<Alphabet> alphabet) {
  PatternSet patterns(alphabet);
  const AddPattern add = [&](std::string_view name, std::string_view text) { patterns.add(name, text); };
  const auto read_file = [&](const std::string& text, const std::string& /*path*/, const Notify& notify) {
    read_tags(text, column_choice(), notify, add);
  };
  load_patterns(add, read_file, [&] { return patterns.size(); });
  return patterns;
}

ColumnChoice ScanRun::column_choice() const {
  ColumnChoice choice{{}, arguments_.text("name-column")};
  if (const std::string columns = arguments_.text("sequence-column"); !columns.empty()) {
    for (const std::string_view column : split(columns, ',')) choice.sequence.emplace_back(column);
  }
  return choice;
}

TagOptions ScanRun::tag_options() const {
  arguments_.refuse_together("mismatches", "edits");
  TagOptions options;
  options.edits = arguments_.has("edits");
  options.errors = arguments_.count(options.edits ? "edits" : "mismatches", 0, limits::kErrors);
  options.exact_start = arguments_.count("exact-start", 0, limits::kPatternLength);
  options.exact_end = arguments_.count("exact-end", 0, limits::kPatternLength);
  options.strands = strands();
  options.ambiguity = arguments_.choice<TextAmbiguity>("text-ambiguity");
  options.merge_palindromes = arguments_.has("merge-palindromes");
  options.engine = arguments_.choice<EngineChoice>("engine");
  return options;
}

std::optional<uint64_t> ScanRun::bytes_to_read() const {
  if (job_.shard) return std::nullopt;
  uint64_t total = 0;
  for (const std::string& path : job_.pipeline.read.paths) {
    const std::optional<uint64_t> size = regular_file_size(path);
    if (!size) return std::nullopt;
    total += *size;
  }
  return total;
}

void ScanRun::scan(const Scanner& scanner, const HitColumns& columns, std::string advice,
                   std::unique_ptr<RowFormat> own_format) {
  if (scanner.text_alphabet() == Alphabet::protein && strands() == StrandChoice::minus)
    fail_usage("protein has no minus strand; drop --strand");
  if (!arguments_.has("quiet")) notify_of_repeated_names(columns.pattern_names(), job_.pipeline.read.notify);
  if (arguments_.files.empty() && isatty(STDIN_FILENO) != 0)
    notify("no FILE was named, so reading sequences from the terminal");
  job_.pipeline.read.expected.advice = std::move(advice);
  const double setup_seconds = seconds_elapsed();
  console_.start_progress(bytes_to_read());
  const PipelineStats stats = run_job(scanner, columns, job_, std::move(own_format));
  console_.erase_progress();
  if (arguments_.has("stats")) print_stats(scanner, stats, setup_seconds);
}

void ScanRun::print_stats(const Scanner& scanner, const PipelineStats& stats, double setup_seconds) const {
  fmt::print(stderr,
             "engine: {}\ninstruction set: {}\nthreads: {}\nrecords: {}\nresidues: {}\ncandidates: "
             "{}\nspurious hits: {}\n",
             scanner.plan(), simd::instruction_set().name, job_.pipeline.threads, stats.records,
             stats.residues, stats.counts.candidates, stats.counts.spurious);
  if (arguments_.command->bit == kEst)
    fmt::print(stderr, "repeat seeds capped: {}\n", stats.counts.capped_seeds);
  fmt::print(stderr,
             "hits: {}\ntime in seconds: set-up {:.3f}, read {:.3f}, scan {:.3f}, sort and format {:.3f}, "
             "write {:.3f}, elapsed {:.3f}\n",
             stats.hits, setup_seconds, stats.read_seconds, stats.scan_seconds, stats.format_seconds,
             stats.write_seconds, seconds_elapsed());
}

}  // namespace seqrake::cli
