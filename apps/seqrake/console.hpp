#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace seqrake::cli {

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);
/// Writes "seqrake: message" to standard error, with control characters made harmless.
void print_message(std::string_view message);

/// Standard error during a run: notices, and a progress bar if it is a terminal.
class Console {
 public:
  explicit Console(bool quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { erase_progress(); }

  void notify(const std::string& message);
  /// With no total there is no bar and no time left, only the amount and the rate.
  void start_progress(std::optional<uint64_t> total_bytes);
  void update_progress();
  void erase_progress();

  std::atomic<uint64_t> bytes_read = 0;

 private:
  using Clock = std::chrono::steady_clock;

  bool quiet_;
  bool shows_progress_;
  std::recursive_mutex mutex_;
  std::optional<uint64_t> total_bytes_;
  Clock::time_point started_;
  Clock::time_point drawn_;
  bool on_screen_ = false;
};

}  // namespace seqrake::cli
