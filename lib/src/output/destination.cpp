#include "output/destination.hpp"

#include <htslib/hts_log.h>
#include <htslib/tbx.h>

#include <filesystem>

#include "base/fail.hpp"
#include "output/bgzf_writer.hpp"

namespace seqrake {
namespace {

tbx_conf_t tabix_layout(const DestinationOptions& options) {
  if (options.format == Format::tsv) return {TBX_GENERIC, 1, 2, 3, '#', 1};
  tbx_conf_t layout = options.format == Format::gff3 ? tbx_conf_gff : tbx_conf_bed;
  if (options.track_line && options.format != Format::gff3) layout.line_skip = 1;
  return layout;
}

}  // namespace

void check_destination(const DestinationOptions& options, const std::vector<std::string>& inputs) {
  refuse_to_overwrite(options.path, inputs);
  for (const char* extension : {".zst", ".xz", ".bz2"}) {
    if (options.path.ends_with(extension))
      fail_usage("output is compressed only as BGZF; name it .gz, not {}", extension);
  }
  if (options.format == Format::bigbed && is_bgzf_path(options.path))
    fail_usage("bigbed is compressed already; drop the .gz");
  if (!options.index || options.format == Format::bigbed) return;
  if (!is_bgzf_path(options.path)) fail_usage("--index needs BGZF output: give -o a name that ends in .gz");
  if (options.format == Format::counts || options.format == Format::fasta || options.format == Format::epcr) {
    fail_usage("--index works with bed, bedgraph, gff3 and tsv, not {}", name_of(options.format));
  }
}

Destination::Destination(const DestinationOptions& options, const SequenceLengths& lengths)
    : options_(options), file_(options.path) {
  if (options.format == Format::bigbed) {
    encoder_ = bigbed_writer(file_, lengths);
    options_.index = false;  // it has its own
  } else if (is_bgzf_path(options.path)) {
    encoder_ = std::make_unique<BgzfWriter>(file_, options.threads);
  }
  if (options_.index && file_.temporary_path().empty())
    fail_usage("--index needs a regular file, and {} is not one", options.path);
}

void Destination::finish() {
  if (encoder_) encoder_->finish();
  file_.finish();
  if (options_.index) build_index();
}

void Destination::build_index() {
  hts_set_log_level(HTS_LOG_OFF);
  const tbx_conf_t layout = tabix_layout(options_);
  // Absolute, so that htslib cannot take a path for a URL.
  const std::string rows = std::filesystem::absolute(file_.temporary_path());
  // A .tbi cannot hold positions from 2^29 on; htslib then fails, and a .csi is made.
  for (const bool csi : {false, true}) {
    index_ = std::make_unique<OutputFile>(options_.path + (csi ? ".csi" : ".tbi"));
    outdated_index_ = options_.path + (csi ? ".tbi" : ".csi");
    const std::string index_path = std::filesystem::absolute(index_->temporary_path());
    const int status = tbx_index_build3(rows.c_str(), index_path.c_str(), csi ? 14 : 0, 0, &layout);
    if (status == 0) return index_->finish();
  }
  fail_data(
      "{}: cannot build the index: a record name is repeated, a TSV row crosses an origin, or the disk is "
      "full",
      options_.path);
}

void Destination::publish() {
  file_.publish();
  if (!index_) return;
  index_->publish();
  std::error_code ignored;
  std::filesystem::remove(outdated_index_, ignored);
}

}  // namespace seqrake
