#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace seqrake::test {

/// One parser. Whatever the bytes, it must return or throw seqrake::Error.
struct FuzzTarget {
  std::string_view name;
  void (*parse)(std::string_view bytes);
  std::vector<std::string> seeds;

  /// False if the bytes were rejected.
  bool accepts(std::string_view bytes) const;
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace seqrake::test
