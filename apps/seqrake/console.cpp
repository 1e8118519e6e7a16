#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "base/text.hpp"
#include "output/output_file.hpp"

namespace seqrake::cli {

void print(std::string_view text) { OutputFile("-").write(text); }

void print_message(std::string_view message) {
  std::string line = "seqrake: ";
  for (size_t i = 0; i < message.size(); ++i) {
    const bool caret_line = message.substr(i).starts_with("\n  ");
    line += is_control(message[i]) && !caret_line ? '?' : message[i];
  }
  std::fputs((line + "\n").c_str(), stderr);
}

Console::Console(bool quiet) : quiet_(quiet), shows_progress_(!quiet && isatty(STDERR_FILENO) != 0) {}

void Console::notify(const std::string& message) {
  if (quiet_) return;
  const std::lock_guard lock(mutex_);
  erase_progress();
  print_message("notice: " + message);
}

void Console::start_progress(std::optional<uint64_t> total_bytes) {
  total_bytes_ = total_bytes;
  started_ = drawn_ = Clock::now();
}

void Console::update_progress() {
  if (!shows_progress_ || Clock::now() - drawn_ < std::chrono::milliseconds(200)) return;
  const std::lock_guard lock(mutex_);
  drawn_ = Clock::now();
  const double megabytes = static_cast<double>(bytes_read) / 1e6;
  const double seconds = std::chrono::duration<double>(drawn_ - started_).count();
  std::string line = fmt::format("{:.0f} MB  {:.1f} MB/s", megabytes, megabytes / seconds);
  if (total_bytes_ && megabytes > 0) {
    const double share = std::min(1.0, 1e6 * megabytes / static_cast<double>(*total_bytes_));
    const auto left = std::lround(seconds * (1 - share) / share);
    line =
        fmt::format("[{:<24}] {:3.0f}%  {}  {}:{:02} left", std::string(static_cast<size_t>(24 * share), '#'),
                    100 * share, line, left / 60, left % 60);
  }
  std::fputs(fmt::format("\r{}\x1B[K", line).c_str(), stderr);
  on_screen_ = true;
}

void Console::erase_progress() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(on_screen_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace seqrake::cli
