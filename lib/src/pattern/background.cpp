#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "pattern/matrix.hpp"
#include "pattern/text_file.hpp"

namespace seqrake {
namespace {

bool is_usable(const BaseValues& values) {
  return std::all_of(values.begin(), values.end(),
                     [](double value) { return value > 0 && std::isfinite(value); });
}

/// Takes the order-0 lines, such as "A 0.29", and ignores higher orders.
BaseValues parse_meme_background(std::string_view text) {
  BaseValues values{};
  while (!text.empty()) {
    const std::vector<std::string_view> words = split_words(take_line(text));
    if (words.size() < 2 || words[0].size() != 1) continue;
    const size_t base = std::string_view("ACGTU").find(to_upper(words[0][0]));
    if (base != std::string_view::npos)
      values[std::min<size_t>(base, 3)] = parse_number<double>(words[1]).value_or(0);
  }
  if (!is_usable(values)) fail_data("a background file needs a frequency above 0 for each of A, C, G and T");
  return values;
}

}  // namespace

BaseValues read_background(const std::string& choice) {
  BaseValues values = {1, 1, 1, 1};
  if (const auto fields = split(choice, ','); fields.size() > 1 && parse_number<double>(trim(fields[0]))) {
    for (size_t base = 0; base < 4; ++base)
      values[base] = fields.size() == 4 ? parse_number<double>(trim(fields[base])).value_or(0) : 0;
    if (!is_usable(values)) fail_usage("--background takes four frequencies above 0, as 0.3,0.2,0.2,0.3");
  } else if (choice != "uniform") {
    parse_text_file(choice, [&](const std::string& text) { values = parse_meme_background(text); });
  }
  const double weak = (values[0] + values[3]) / (values[0] + values[1] + values[2] + values[3]) / 2;
  return {weak, 0.5 - weak, 0.5 - weak, weak};
}

}  // namespace seqrake
