#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/text.hpp"
#include "output/command_columns.hpp"
#include "scan_run.hpp"

namespace seqrake::cli {
namespace {

ScoringOptions scoring_options(const Arguments& arguments) {
  arguments.refuse_together("pvalue", "min-score");
  arguments.refuse_together("pvalue", "relative-score");
  arguments.refuse_together("min-score", "relative-score");
  ScoringOptions options;
  options.background = read_background(arguments.text("background", "uniform"));
  options.pseudocount = arguments.real_number("pseudocount", options.pseudocount, 0, 1e6);
  options.threshold = arguments.real_number("pvalue", options.threshold, 1e-300, 1);
  if (arguments.has("min-score")) {
    options.cutoff = ScoringOptions::Cutoff::min_score;
    options.threshold = arguments.real_number("min-score", 0, -1e6, 1e6);
  } else if (arguments.has("relative-score")) {
    options.cutoff = ScoringOptions::Cutoff::relative_score;
    options.threshold = arguments.real_number("relative-score", 0, 0, 1);
  }
  return options;
}

void keep_chosen(std::vector<Matrix>& matrices, const std::vector<std::string>& chosen) {
  const auto is_called = [](const Matrix& matrix, const std::string& wanted) {
    return matrix.id == wanted || upper_case(matrix.name) == upper_case(wanted);
  };
  for (const std::string& wanted : chosen) {
    if (std::none_of(matrices.begin(), matrices.end(),
                     [&](const Matrix& matrix) { return is_called(matrix, wanted); })) {
      fail_usage("--motif: no matrix has the identifier or name {}", abbreviate(wanted));
    }
  }
  std::erase_if(matrices, [&](const Matrix& matrix) {
    return !chosen.empty() && std::none_of(chosen.begin(), chosen.end(), [&](const std::string& wanted) {
      return is_called(matrix, wanted);
    });
  });
}

void tell_of_unreachable(const std::vector<Matrix>& matrices, const PwmScanner& scanner, ScanRun& run) {
  constexpr size_t kMostListed = 10;
  std::vector<std::string> ids;
  for (size_t i = 0; i < matrices.size(); ++i) {
    if (scanner.matrices()[i].most_loss() < 0) ids.push_back(abbreviate(matrices[i].id));
  }
  const size_t count = ids.size();
  if (count == 0) return;
  ids.resize(std::min(count, kMostListed));
  run.notify(fmt::format("{} of {} matrices cannot reach the threshold, and so have no hits: {}{}", count,
                         matrices.size(), fmt::join(ids, ", "), count > kMostListed ? " and more" : ""));
}

}  // namespace

void run_pwm(const Arguments& arguments) {
  ScanRun run(arguments);
  const ScoringOptions options = scoring_options(arguments);
  run.note_setting(fmt::format("{}", fmt::join(options.background, ",")));
  std::vector<Matrix> matrices;
  const auto read_file = [&](const std::string& text, const std::string& path, const Notify& /*notify*/) {
    const std::vector<Matrix> read =
        read_matrices(text, path == "-" ? "matrix" : std::filesystem::path(path).stem());
    matrices.insert(matrices.end(), read.begin(), read.end());
  };
  run.load_patterns(nullptr, read_file, [&] { return matrices.size(); });
  keep_chosen(matrices, arguments.all("motif"));

  const PwmScanner scanner(matrices, options, run.strands());
  tell_of_unreachable(matrices, scanner, run);
  run.scan(scanner, *pwm_columns(matrices, scanner), "matrices need DNA");
}

}  // namespace seqrake::cli
