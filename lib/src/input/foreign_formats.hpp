#pragma once

#include <string_view>

namespace seqrake {

/// Throws, saying what the file is and what to do, if its first bytes show a workbook, a web page or
/// other data that is neither sequence nor patterns.
void reject_foreign_format(std::string_view head);

}  // namespace seqrake
