#include <cstdlib>
#include <string>

#include "base/fail.hpp"
#include "simd/kernels.hpp"

namespace seqrake::simd {
namespace {

const InstructionSet* find_set(std::string_view name) {
  std::string names;
  for (const InstructionSet& set : available_instruction_sets()) {
    if (name.empty() || set.name == name) return &set;
    names += fmt::format(" {}", set.name);
  }
  fail_usage("SEQRAKE_SIMD={} cannot run on this CPU; choose from:{}", name, names);
}

const InstructionSet*& chosen_set() {
  static const InstructionSet* chosen = [] {
    const char* name = std::getenv("SEQRAKE_SIMD");
    return find_set(name != nullptr ? name : "");
  }();
  return chosen;
}

}  // namespace

const InstructionSet& instruction_set() { return *chosen_set(); }

void force_instruction_set(std::string_view name) { chosen_set() = find_set(name); }

}  // namespace seqrake::simd
