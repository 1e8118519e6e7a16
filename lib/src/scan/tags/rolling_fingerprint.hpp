#pragma once

#include <cstdint>
#include <span>

namespace seqrake {

/// Rabin and Karp's fingerprint: a window read as a number in kRadix, modulo kModulus.
/// Both are compile-time parameters so that the division becomes a multiplication.
template <uint64_t kRadix, uint64_t kModulus>
class RollingFingerprint {
  static_assert(kModulus < ~uint64_t{0} / (2 * kRadix + 1), "a step must not overflow");

 public:
  explicit RollingFingerprint(size_t window) : window_(window) {
    uint64_t power = 1;
    for (size_t i = 0; i < window; ++i) power = power * kRadix % kModulus;
    leaving_weight_ = kModulus - power;
  }

  /// The fingerprint of digit(0) to digit(window - 1).
  template <typename Digit>
  uint64_t of(Digit&& digit) const {
    uint64_t value = 0;
    for (size_t i = 0; i < window_; ++i) value = (value * kRadix + digit(i)) % kModulus;
    return value;
  }

  /// Calls visit(shift, fingerprint) for each of the first `count` windows.
  template <typename Digit, typename Visit>
  void roll(size_t count, Digit&& digit, Visit&& visit) const {
    if (count == 0) return;
    uint64_t value = of(digit);
    for (size_t shift = 0;; ++shift) {
      visit(shift, value);
      if (shift + 1 == count) return;
      value = (value * kRadix + (digit(shift + window_) + digit(shift) * leaving_weight_)) % kModulus;
    }
  }

 private:
  size_t window_;
  uint64_t leaving_weight_;
};

}  // namespace seqrake
