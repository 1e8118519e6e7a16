#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace seqrake {

/// An owned file descriptor. Errors name the cause; callers add the file's name.
class File {
 public:
  explicit File(int descriptor = -1) : descriptor_(descriptor) {}
  File(File&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  File& operator=(File&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// "-" is standard input.
  static File open_to_read(const std::string& path);
  /// A file in TMPDIR that has no name, so nothing is left behind however the process ends.
  static File scratch();

  /// Returns 0 only at the end.
  size_t read_some(char* into, size_t capacity) const;
  /// Shorter than `count` only at the end.
  std::string read_at(uint64_t offset, size_t count) const;
  void write(std::string_view bytes) const;
  void write_at(uint64_t offset, std::string_view bytes) const;
  void seek(uint64_t offset) const;
  /// Reports the write errors that network file systems hold back until now.
  void close();

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

/// The name of an input in messages.
std::string display_name(const std::string& path);
/// Throws if the path is missing, unreadable or a directory. Does not open it: a named pipe opens once.
void check_readable(const std::string& path);
/// Nothing for pipes and devices.
std::optional<uint64_t> regular_file_size(const std::string& path);

}  // namespace seqrake
