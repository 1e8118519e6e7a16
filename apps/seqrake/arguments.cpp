#include "arguments.hpp"

#include <algorithm>

#include "base/fail.hpp"
#include "base/text.hpp"

namespace seqrake::cli {

const Arguments::Option* Arguments::find(std::string_view name) const {
  const auto found = std::find_if(options.begin(), options.end(),
                                  [&](const Option& option) { return option.spec->name == name; });
  return found == options.end() ? nullptr : &*found;
}

std::string Arguments::text(std::string_view name, std::string_view fallback) const {
  const Option* option = find(name);
  return option != nullptr ? option->value : std::string(fallback);
}

std::vector<std::string> Arguments::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const Option& option : options) {
    if (option.spec->name == name) values.push_back(option.value);
  }
  return values;
}

uint64_t Arguments::whole_number(std::string_view name, uint64_t fallback, uint64_t least,
                                 uint64_t most) const {
  if (!has(name)) return fallback;
  const std::optional<uint64_t> number = parse_number<uint64_t>(text(name));
  if (!number || *number < least || *number > most) {
    fail_usage("--{} takes a whole number from {} to {}, not '{}'", name, least, most,
               abbreviate(text(name)));
  }
  return *number;
}

double Arguments::real_number(std::string_view name, double fallback, double least, double most) const {
  if (!has(name)) return fallback;
  const std::optional<double> number = parse_number<double>(text(name));
  if (!number || !(*number >= least && *number <= most)) {
    fail_usage("--{} takes a number from {} to {}, not '{}'", name, least, most, abbreviate(text(name)));
  }
  return *number;
}

size_t Arguments::choice_index(std::string_view name) const {
  const Option* option = find(name);
  if (option == nullptr) return 0;
  const std::vector<std::string_view> choices = split(option->spec->value, '|');
  const auto found = std::find(choices.begin(), choices.end(), option->value);
  if (found == choices.end())
    fail_usage("--{} takes {}, not '{}'", name, option->spec->value, abbreviate(option->value));
  return static_cast<size_t>(found - choices.begin());
}

void Arguments::refuse_together(std::string_view one, std::string_view other) const {
  if (has(one) && has(other)) fail_usage("--{} and --{} cannot be used together", one, other);
}

}  // namespace seqrake::cli
