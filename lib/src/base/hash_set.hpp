#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

namespace seqrake {

/// Spots repeated names at 16 bytes a name, by keeping only their 64-bit hashes. Good for notices only.
class NameHashSet {
 public:
  /// False if the name was there already.
  bool insert(std::string_view name) {
    if (2 * count_ >= slots_.size()) grow();
    const bool added = place(std::hash<std::string_view>{}(name) | 1U);
    count_ += added ? 1 : 0;
    return added;
  }
  size_t size() const { return count_; }

 private:
  bool place(uint64_t hash) {
    const size_t mask = slots_.size() - 1;
    size_t slot = (hash >> 1) & mask;
    while (slots_[slot] != 0 && slots_[slot] != hash) slot = (slot + 1) & mask;
    const bool added = slots_[slot] == 0;
    slots_[slot] = hash;
    return added;
  }

  void grow() {
    std::vector<uint64_t> old(slots_.empty() ? 64 : 4 * slots_.size());
    old.swap(slots_);
    for (const uint64_t hash : old) {
      if (hash != 0) place(hash);
    }
  }

  std::vector<uint64_t> slots_;
  size_t count_ = 0;
};

}  // namespace seqrake
