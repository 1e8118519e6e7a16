#pragma once

#include "arguments.hpp"
#include "console.hpp"
#include "pattern/tag_file.hpp"
#include "pipeline/job.hpp"
#include "scan/tags/query_set.hpp"

namespace seqrake::cli {

/// What the scanning commands share: their common options, loading patterns, and running.
class ScanRun {
 public:
  using ReadFile =
      std::function<void(const std::string& text, const std::string& path, const Notify& notify)>;

  explicit ScanRun(const Arguments& arguments);

  /// Takes -p and -f in the order given. `count` tells how many patterns there are so far.
  void load_patterns(const AddPattern& add, const ReadFile& read_file, const std::function<size_t()>& count);
  /// The same for literal patterns.
  PatternSet load_tags(std::optional<Alphabet> alphabet);

  /// `advice` ends the sentence "this is protein, but ..." or "this is DNA, but ...".
  void scan(const Scanner& scanner, const HitColumns& columns, std::string advice,
            std::unique_ptr<RowFormat> own_format = nullptr);

  void notify(const std::string& message) { console_.notify(message); }
  /// Adds something that decides the rows, but is not on the command line, to what identifies a sharded run.
  void note_setting(std::string_view setting);
  Format format() const { return job_.destination.format; }
  ColumnChoice column_choice() const;
  StrandChoice strands() const { return arguments_.choice<StrandChoice>("strand"); }
  TagOptions tag_options() const;

 private:
  std::optional<uint64_t> bytes_to_read() const;
  void print_stats(const Scanner& scanner, const PipelineStats& stats, double setup_seconds) const;
  double seconds_elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  }

  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  const Arguments& arguments_;
  Console console_;
  JobOptions job_;
};

}  // namespace seqrake::cli
