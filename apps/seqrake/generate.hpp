#pragma once

#include <string>
#include <string_view>

namespace seqrake::cli {

/// "man", "bash" or "zsh", made from the option table.
std::string generate(std::string_view what);

}  // namespace seqrake::cli
