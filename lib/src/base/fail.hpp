#pragma once

#include <fmt/core.h>

#include <functional>
#include <string>
#include <system_error>

#include "seqrake/error.hpp"

namespace seqrake {

/// Receives remarks that do not stop a run.
using Notify = std::function<void(const std::string&)>;

template <typename... Args>
[[noreturn]] void fail_data(fmt::format_string<Args...> format, Args&&... args) {
  throw DataError(fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void fail_usage(fmt::format_string<Args...> format, Args&&... args) {
  throw UsageError(fmt::format(format, std::forward<Args>(args)...));
}

inline std::string last_system_error() { return std::generic_category().message(errno); }

/// Runs `work`, and puts `place` in front of any data error, so that inner layers need not know it.
template <typename Work>
auto at_place(std::string_view place, Work&& work) {
  try {
    return work();
  } catch (const DataError& error) {
    fail_data("{}: {}", place, error.what());
  }
}

/// Runs `work` on values that came from a command line or a caller: its errors are then usage errors.
template <typename Work>
void from_caller(Work&& work) {
  try {
    work();
  } catch (const DataError& error) {
    throw UsageError(error.what());
  }
}

}  // namespace seqrake
