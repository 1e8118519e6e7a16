#include "output/report.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "output/summary.hpp"

namespace seqrake {
namespace {

constexpr size_t kMostPatterns = 50;
constexpr uint16_t kMostErrorRows = 12;

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>seqrake report</title><style>
body{font:15px/1.45 system-ui,sans-serif;color:#1c2733;max-width:60rem;margin:1.5rem auto;padding:0 1rem}
h1{font-size:1.5rem;margin:0}h2{font-size:1.1rem;margin:1.5rem 0 .4rem}
pre{background:#f1f4f7;padding:.6rem .8rem;white-space:pre-wrap;overflow-wrap:anywhere}
table{border-collapse:collapse;width:100%}th,td{padding:.15rem .6rem;text-align:right;border-bottom:1px solid #e3e8ed}
th:first-child,td:first-child{text-align:left;overflow-wrap:anywhere}td:last-child{width:40%}
.bar{background:#2a6f97;height:.7rem}.note,figcaption span{color:#566573}.note{margin:.3rem 0}
.pair{display:grid;grid-template-columns:1fr 1fr;gap:2rem}
figure{margin:.6rem 0}figcaption{overflow-wrap:anywhere}svg{display:block;width:100%;height:48px;background:#f1f4f7}
path{fill:#2a6f97}.axis{display:flex;justify-content:space-between;font-size:.8rem;color:#566573}
</style></head><body>
<h1>seqrake report</h1>
)";

std::string escape(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '<'    ? "&lt;"
               : c == '>'  ? "&gt;"
               : c == '&'  ? "&amp;"
               : c == '"'  ? "&quot;"
               : c == '\'' ? "&#39;"
                           : std::string(1, c);
  }
  return escaped;
}

std::string grouped(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

double percent(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : 100.0 * static_cast<double>(part) / static_cast<double>(whole);
}

std::string table_row(std::string_view label, std::initializer_list<uint64_t> counts, uint64_t full_bar) {
  std::string row = "<tr><td>" + escape(label) + "</td>";
  for (const uint64_t count : counts) row += "<td>" + grouped(count) + "</td>";
  return row + fmt::format("<td><div class=\"bar\" style=\"width:{:.1f}%\"></div></td></tr>\n",
                           percent(*counts.begin(), full_bar));
}

std::string density_figure(const Density& density) {
  const uint64_t width = uint64_t{1} << density.bin_shift;
  const uint64_t peak = *std::max_element(density.bins.begin(), density.bins.end());
  std::string path = "M0 100";
  for (size_t bin = 0; bin * width < density.length; ++bin) {
    path += fmt::format("V{:.0f}h1",
                        density.bins[bin] == 0 ? 100 : 100 - std::max(3.0, percent(density.bins[bin], peak)));
  }
  return fmt::format(
      "<figure><figcaption><b>{}</b> <span>{}; the tallest bar is {} in {}</span></figcaption>"
      "<svg role=\"img\" aria-label=\"hit density\" viewBox=\"0 0 {:.2f} 100\" "
      "preserveAspectRatio=\"none\"><path d=\"{}V100z\"/></svg>"
      "<div class=\"axis\"><span>1</span><span>{}</span></div></figure>\n",
      escape(abbreviate(density.name)), counted(density.hits, "hit"), counted(peak, "hit"),
      counted(width, "residue"), static_cast<double>(density.length) / static_cast<double>(width), path,
      grouped(density.length));
}

class ReportWriter final : public HitSink {
 public:
  ReportWriter(const StringPool& names, std::string command_line, ByteSink& out)
      : names_(names), command_line_(std::move(command_line)), out_(out), summary_(names.size()) {}

  void commit(Batch& batch) override { summary_.add(batch); }

  void finish() override {
    constexpr size_t kLongestCommand = 4000;
    uint64_t hits = 0;
    for (const auto& [errors, count] : summary_.by_errors) hits += count;
    if (command_line_.size() > kLongestCommand)
      command_line_ = command_line_.substr(0, kLongestCommand) + " ...";
    out_.write(
        fmt::format("{}<pre>{}</pre>\n<p><b>{}</b> of {} in {} of {} ({}).</p>\n{}<div "
                    "class=\"pair\">{}{}</div>\n{}</body></html>\n",
                    kHead, escape(command_line_), counted(hits, "hit"), counted(names_.size(), "pattern"),
                    grouped(summary_.records_with_hits), counted(summary_.records, "sequence"),
                    counted(summary_.residues, "residue"), pattern_section(), strand_section(hits),
                    error_section(hits), density_section()));
  }

 private:
  uint64_t hits_of(size_t pattern) const {
    return std::accumulate(summary_.by_pattern[pattern].begin(), summary_.by_pattern[pattern].end(),
                           uint64_t{0});
  }

  std::string pattern_section() const {
    std::vector<size_t> order(names_.size());
    std::iota(order.begin(), order.end(), 0);
    const auto without_hits =
        std::count_if(order.begin(), order.end(), [&](size_t pattern) { return hits_of(pattern) == 0; });
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return hits_of(a) > hits_of(b); });
    order.resize(std::min(order.size(), kMostPatterns));
    std::string html =
        "<h2>Hits per "
        "pattern</h2><table><tr><th>pattern</th><th>hits</th><th>plus</th><th>minus</th><th></th></tr>\n";
    for (const size_t pattern : order) {
      const auto& strands = summary_.by_pattern[pattern];
      html += table_row(abbreviate(names_[pattern]), {hits_of(pattern), strands[0], strands[1]},
                        hits_of(order[0]));
    }
    html += "</table>\n";
    if (order.size() == names_.size()) return html;
    return html + fmt::format(
                      "<p class=\"note\">The {} patterns with the most hits; {} had none. <code>--format "
                      "counts</code> lists all.</p>\n",
                      order.size(), grouped(static_cast<uint64_t>(without_hits)));
  }

  std::string strand_section(uint64_t hits) const {
    std::string html = "<div><h2>Hits by strand</h2><table>\n";
    for (size_t strand = 0; strand < 3; ++strand) {
      uint64_t count = 0;
      for (const auto& strands : summary_.by_pattern) count += strands[strand];
      if (strand < 2 || count > 0)
        html += table_row(std::array{"plus", "minus", "no strand"}[strand], {count}, hits);
    }
    return html + "</table></div>";
  }

  std::string error_section(uint64_t hits) const {
    std::map<uint16_t, uint64_t> rows{{0, 0}};
    for (const auto& [errors, count] : summary_.by_errors) rows[std::min(errors, kMostErrorRows)] += count;
    std::string html = "<div><h2>Hits by errors</h2><table>\n";
    for (const auto& [errors, count] : rows)
      html +=
          table_row(counted(errors, "error") + (errors == kMostErrorRows ? " or more" : ""), {count}, hits);
    return html + "</table></div>";
  }

  std::string density_section() const {
    std::string html = "<h2>Hit density</h2>\n";
    if (summary_.sequences.empty()) html += "<p class=\"note\">No sequence has a hit.</p>\n";
    if (summary_.sequences.size() < summary_.records_with_hits) {
      html += fmt::format("<p class=\"note\">The {} sequences with the most hits.</p>\n",
                          summary_.sequences.size());
    }
    for (const Density& density : summary_.sequences) html += density_figure(density);
    return html;
  }

  const StringPool& names_;
  std::string command_line_;
  ByteSink& out_;
  Summary summary_;
};

}  // namespace

HitSinkPointer report_writer(const StringPool& pattern_names, std::string command_line, ByteSink& out) {
  return std::make_unique<ReportWriter>(pattern_names, std::move(command_line), out);
}

}  // namespace seqrake
