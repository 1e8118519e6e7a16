#pragma once

#include <stdexcept>

namespace seqrake {

/// Base of all that seqrake throws. The message names the file, the place, the cause and the cure.
class __attribute__((visibility("default"))) Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A damaged or unreadable input, or a failed write.
class __attribute__((visibility("default"))) DataError : public Error {
 public:
  using Error::Error;
};

/// A request that cannot be met whatever the input, such as an illegal pattern.
class __attribute__((visibility("default"))) UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace seqrake
