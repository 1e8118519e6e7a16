#include "pipeline/job.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <limits>

#include "base/text.hpp"
#include "output/report.hpp"
#include "output/shard_mark.hpp"

namespace seqrake {
namespace {

// A BED shard lists its sequences' lengths for bigBed; past this many it is reads, not a genome.
constexpr size_t kMostLengthsInShard = 200'000;

std::string track_line(const JobOptions& options) {
  std::string name = *options.track_name;
  std::replace_if(name.begin(), name.end(), is_control, ' ');
  std::replace(name.begin(), name.end(), '"', '\'');
  std::replace(name.begin(), name.end(), '\\', '/');
  const Format format = options.destination.format;
  // A bare track line is not GFF3; IGV reads it as a comment.
  return fmt::format("{}track {}name=\"{}\"\n", format == Format::gff3 ? "#" : "",
                     format == Format::bedgraph ? "type=bedGraph " : "", name);
}

std::vector<std::string> file_column(const JobOptions& options) {
  std::vector<std::string> names =
      options.with_filename ? options.pipeline.read.paths : std::vector<std::string>();
  for (std::string& name : names) std::replace_if(name.begin(), name.end(), is_control, ' ');
  return names;
}

std::unique_ptr<RowFormat> row_format(const JobOptions& options, const HitColumns& columns,
                                      Alphabet alphabet) {
  switch (options.destination.format) {
    case Format::tsv:
      return tsv_format(columns, file_column(options));
    case Format::gff3:
      return gff3_format(columns);
    case Format::fasta:
      return fasta_format(columns, options.flank, alphabet == Alphabet::dna);
    default:
      return bed_format(columns);
  }
}

/// One file of rows, perhaps a shard, and the sinks that fill it.
class Output {
 public:
  Output(const JobOptions& options, const DestinationOptions& destination, const std::string& inputs_id)
      : options_(options), destination_(destination, mark_.lengths), has_track_line_(destination.track_line) {
    mark_.format = destination.format;
    if (!options.shard) return;
    mark_.number = options.shard->number;
    mark_.count = options.shard->count;
    const std::string settings = fmt::format("{} {} {}", options.shard->settings, name_of(mark_.format),
                                             fmt::join(file_column(options), "\n"));
    mark_.run = fmt::format("{}{:08x}", inputs_id, extend_checksum(0, settings));
    shard_writer_.emplace(destination_, mark_);
  }

  /// Writes the header too. `format` is not used for counts.
  void add_sinks(const StringPool& names, std::unique_ptr<RowFormat> format,
                 std::vector<HitSinkPointer>& sinks) {
    ByteSink& text = shard_writer_ ? static_cast<ByteSink&>(*shard_writer_) : destination_;
    std::string header =
        mark_.format == Format::counts ? counts_header(options_.with_filename) : format->header();
    if (has_track_line_) header += track_line(options_);
    mark_.header_bytes = header.size();
    text.write(header);
    if (mark_.format == Format::counts) {
      sinks.push_back(
          counts_writer(names, file_column(options_), text, options_.shard ? &mark_.edges : nullptr));
    } else {
      sinks.push_back(mark_.format == Format::bedgraph ? bedgraph_writer(options_.window, text)
                                                       : row_writer(std::move(format), text));
    }
    if (mark_.format == Format::bigbed)
      sinks.push_back(length_recorder(mark_.lengths, std::numeric_limits<size_t>::max()));
    if (mark_.format == Format::bed && options_.shard)
      sinks.push_back(length_recorder(mark_.lengths, kMostLengthsInShard));
  }

  void finish() {
    if (shard_writer_) shard_writer_->finish();
    destination_.finish();
  }
  void publish() { destination_.publish(); }

 private:
  const JobOptions& options_;
  ShardMark mark_;
  Destination destination_;
  bool has_track_line_;
  std::optional<ShardWriter> shard_writer_;
};

HitSinkPointer with_filters(std::vector<HitSinkPointer> sinks, const JobOptions& options,
                            const HitColumns& columns) {
  const StringPool& names = columns.pattern_names();
  const Notify& notify = options.pipeline.read.notify;
  if (columns.is_spliced() && !options.shard) sinks.push_back(unplaced_counter(names.size(), notify));
  HitSinkPointer sink = all_of(std::move(sinks));
  if (options.max_hits) sink = first_hits_only(std::move(sink), names, *options.max_hits, notify);
  if (options.best_only)
    sink = best_hits_only(std::move(sink), names.size(), options.destination.format == Format::fasta);
  return sink;
}

size_t row_bytes(const JobOptions& options, const Scanner& scanner, const StringPool& names) {
  size_t longest_name = 0;
  for (size_t i = 0; i < names.size(); ++i) longest_name = std::max(longest_name, names[i].size());
  const Format format = options.destination.format;
  if (format == Format::counts || format == Format::bedgraph) return 0;
  const bool has_letters = format == Format::fasta || format == Format::tsv || format == Format::gff3;
  return longest_name + (has_letters ? scanner.reach().after + 2 * size_t{options.flank} +
                                           (format == Format::gff3 ? 300 : 30)
                                     : 0);
}

}  // namespace

void check_job(const JobOptions& options) {
  const Format format = options.destination.format;
  if (options.track_name && format != Format::bed && format != Format::bedgraph && format != Format::gff3) {
    fail_usage("--track works with bed, bedgraph and gff3, not {}", name_of(format));
  }
  if (options.shard) {
    if (options.max_hits || options.best_only || !options.report_path.empty()) {
      fail_usage("{} needs the whole result, so it cannot be used with --shard",
                 options.max_hits    ? "--max-hits"
                 : options.best_only ? "--best"
                                     : "--report");
    }
    if (format == Format::bigbed)
      fail_usage("a shard cannot be bigbed; write bed, and let `seqrake merge -o hits.bb` convert it");
  }
  std::vector<std::string> inputs = options.pipeline.read.paths;
  inputs.insert(inputs.end(), options.pattern_files.begin(), options.pattern_files.end());
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) fail_usage("standard input can be read only once");
  check_destination(options.destination, inputs);
  std::set<std::filesystem::path> outputs;
  for (const std::string& path : {options.destination.path, options.counts_path, options.report_path}) {
    if (path.empty()) continue;
    refuse_to_overwrite(path, inputs);
    std::error_code ignored;
    if (!outputs.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored))
             .second) {
      fail_usage("two outputs are named {}; give each its own name", path);
    }
  }
  for (const std::string& input : inputs) check_readable(input);
}

PipelineStats run_job(const Scanner& scanner, const HitColumns& columns, JobOptions options,
                      std::unique_ptr<RowFormat> own_format) {
  const Format format = options.destination.format;
  ReadOptions& read = options.pipeline.read;
  options.destination.track_line = options.track_name.has_value();
  options.pipeline.split_at_origin = splits_at_origin(format);
  options.pipeline.row_bytes = row_bytes(options, scanner, columns.pattern_names());
  read.blocks.reach = {options.flank, options.flank, false};

  Survey survey;
  if (options.shard) {
    survey = survey_inputs(read.paths, read.blocks.circular_names);
    read.survey = &survey;
    read.blocks.share = even_share(survey, options.shard->number, options.shard->count);
    if (format == Format::bedgraph) read.blocks.share.granule = options.window;
  }

  const std::string inputs_id = fmt::format("{:08x}", survey.checksum);
  const StringPool& names = columns.pattern_names();
  std::vector<HitSinkPointer> sinks;
  std::deque<Output> outputs;
  outputs.emplace_back(options, options.destination, inputs_id)
      .add_sinks(names,
                 own_format ? std::move(own_format) : row_format(options, columns, scanner.text_alphabet()),
                 sinks);
  if (!options.counts_path.empty()) {
    outputs.emplace_back(options, DestinationOptions{options.counts_path, Format::counts}, inputs_id)
        .add_sinks(names, nullptr, sinks);
  }
  std::optional<OutputFile> report;
  if (!options.report_path.empty())
    sinks.push_back(report_writer(names, options.command_line, report.emplace(options.report_path)));

  const HitSinkPointer sink = with_filters(std::move(sinks), options, columns);
  const PipelineStats stats = run_pipeline(scanner, options.pipeline, *sink);

  // No file gets its name until all are complete.
  sink->finish();
  for (Output& output : outputs) output.finish();
  if (report) report->finish();
  for (Output& output : outputs) output.publish();
  if (report) report->publish();
  return stats;
}

}  // namespace seqrake
