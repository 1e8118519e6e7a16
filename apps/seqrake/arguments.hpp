#pragma once

#include <optional>
#include <string>
#include <vector>

#include "option_table.hpp"

namespace seqrake::cli {

/// A parsed command line. The getters check values, and name the option in their errors.
class Arguments {
 public:
  struct Option {
    const OptionSpec* spec;
    std::string value;
  };

  const CommandSpec* command = nullptr;
  std::vector<Option> options;  // in the order given
  std::vector<std::string> files;
  std::string command_line;

  bool has(std::string_view name) const { return find(name) != nullptr; }
  std::string text(std::string_view name, std::string_view fallback = "") const;
  std::vector<std::string> all(std::string_view name) const;
  uint64_t whole_number(std::string_view name, uint64_t fallback, uint64_t least, uint64_t most) const;
  uint32_t count(std::string_view name, uint32_t fallback, size_t most) const {
    return static_cast<uint32_t>(whole_number(name, fallback, 0, most));
  }
  double real_number(std::string_view name, double fallback, double least, double most) const;

  /// For an enum whose values are in the order of the option's choices. The first is the default.
  template <typename Enum>
  Enum choice(std::string_view name) const {
    return static_cast<Enum>(choice_index(name));
  }

  void refuse_together(std::string_view one, std::string_view other) const;

 private:
  const Option* find(std::string_view name) const;
  size_t choice_index(std::string_view name) const;
};

/// Nothing if the command line only asked for text, such as help, and that has been printed.
std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace seqrake::cli
