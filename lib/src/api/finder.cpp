#include "base/cpu_count.hpp"
#include "base/limits.hpp"
#include "pipeline/pipeline.hpp"
#include "scan/tags/tag_scanner.hpp"
#include "seqrake/seqrake.hpp"

namespace seqrake {
namespace {

PatternSet pattern_set(const std::vector<Pattern>& patterns, const FindOptions& options) {
  PatternSet set(options.protein ? Alphabet::protein : Alphabet::dna);
  from_caller([&] {
    for (const Pattern& pattern : patterns) set.add(pattern.name, pattern.text);
  });
  return set;
}

TagOptions tag_options(const FindOptions& options) {
  if (options.max_errors > limits::kErrors) fail_usage("max_errors may be at most {}", limits::kErrors);
  return {options.max_errors, options.allow_indels, options.exact_start, options.exact_end,
          options.plus_strand_only ? StrandChoice::plus : StrandChoice::both};
}

class CallbackSink final : public HitSink {
 public:
  CallbackSink(const StringPool& names, const OnMatch& on_match) : names_(names), on_match_(on_match) {}

  void commit(Batch& batch) override {
    for (const Hit& hit : batch.found.hits) {
      const HitView view(batch, hit);
      on_match_({view.sequence_name(), view.wrapped().begin, view.wrapped().end, hit.pattern,
                 names_[hit.pattern], strand_sign(hit.strand), hit.errors});
    }
  }

 private:
  const StringPool& names_;
  const OnMatch& on_match_;
};

}  // namespace

struct Finder::Compiled {
  Compiled(const std::vector<Pattern>& given, const FindOptions& chosen)
      : options(chosen), patterns(pattern_set(given, chosen)), scanner(patterns, tag_options(chosen)) {}

  void scan(ReadOptions read, const OnMatch& on_match) const {
    PipelineOptions pipeline;
    pipeline.read = std::move(read);
    pipeline.read.blocks.all_circular = options.circular;
    if (!options.protein) pipeline.read.expected.advice = "the patterns are DNA; set FindOptions::protein";
    pipeline.threads = options.threads != 0 ? std::min(options.threads, usable_cpus()) : usable_cpus();
    pipeline.skip_masked = options.skip_masked;
    CallbackSink sink(patterns.names(), on_match);
    run_pipeline(scanner, std::move(pipeline), sink);
  }

  FindOptions options;
  PatternSet patterns;
  TagScanner scanner;
};

std::string_view version() { return SEQRAKE_VERSION; }

Finder::Finder(const std::vector<Pattern>& patterns, const FindOptions& options)
    : compiled_(std::make_shared<const Compiled>(patterns, options)) {}

void Finder::scan_file(const std::string& path, const OnMatch& on_match) const {
  check_readable(path);
  ReadOptions read;
  read.paths = {path};
  compiled_->scan(std::move(read), on_match);
}

void Finder::scan_sequence(std::string_view residues, const OnMatch& on_match) const {
  const std::string fasta = fmt::format(">sequence\n{}", residues);
  ReadOptions read;
  read.paths = {"sequence"};
  read.content = fasta;
  compiled_->scan(std::move(read), on_match);
}

}  // namespace seqrake
