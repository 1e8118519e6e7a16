#include "base/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "base/fail.hpp"

namespace seqrake {
namespace {

template <typename Call>
size_t transfer(const char* verb, Call&& call) {
  ssize_t count = 0;
  while ((count = call()) < 0) {
    if (errno != EINTR) fail_data("cannot {}: {}", verb, last_system_error());
  }
  return static_cast<size_t>(count);
}

}  // namespace

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

File File::open_to_read(const std::string& path) {
  File file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.descriptor_ < 0) fail_data("cannot open: {}", last_system_error());
  return file;
}

File File::scratch() {
  const char* chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = folder + "/seqrake-XXXXXX";
  File file(mkstemp(path.data()));
  if (file.descriptor_ < 0) {
    fail_data("cannot make a scratch file in {}: {}; set TMPDIR", folder, last_system_error());
  }
  unlink(path.c_str());
  return file;
}

size_t File::read_some(char* into, size_t capacity) const {
  return transfer("read", [&] { return read(descriptor_, into, capacity); });
}

std::string File::read_at(uint64_t offset, size_t count) const {
  std::string bytes(count, '\0');
  size_t filled = 0;
  while (filled < count) {
    const size_t got = transfer("read", [&] {
      return pread(descriptor_, bytes.data() + filled, count - filled, static_cast<off_t>(offset + filled));
    });
    if (got == 0) break;
    filled += got;
  }
  bytes.resize(filled);
  return bytes;
}

void File::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    bytes.remove_prefix(transfer("write", [&] { return ::write(descriptor_, bytes.data(), bytes.size()); }));
  }
}

void File::write_at(uint64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    const size_t count = transfer(
        "write", [&] { return pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset)); });
    bytes.remove_prefix(count);
    offset += count;
  }
}

void File::seek(uint64_t offset) const {
  transfer("seek", [&] { return lseek(descriptor_, static_cast<off_t>(offset), SEEK_SET); });
}

void File::close() {
  if (::close(std::exchange(descriptor_, -1)) != 0) fail_data("cannot write: {}", last_system_error());
}

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

void check_readable(const std::string& path) {
  if (path == "-") return;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || access(path.c_str(), R_OK) != 0) {
    fail_data("{}: cannot open: {}", path, last_system_error());
  }
  if (S_ISDIR(status.st_mode)) fail_data("{}: is a directory; name the files in it", path);
}

std::optional<uint64_t> regular_file_size(const std::string& path) {
  struct stat status {};
  const int failed = path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  if (failed != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return static_cast<uint64_t>(status.st_size);
}

}  // namespace seqrake
