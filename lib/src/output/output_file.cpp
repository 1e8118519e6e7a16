#include "output/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <random>

#include "base/fail.hpp"

namespace seqrake {
namespace {

// Room for the rows, their index and a report.
std::array<std::atomic<const char*>, 8> temporary_paths;

void replace_registered(const char* from, const char* to) {
  for (std::atomic<const char*>& slot : temporary_paths) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

/// Renaming onto a symbolic link would replace the link, not the file that it names.
std::filesystem::path follow_links(std::filesystem::path path) {
  std::error_code error;
  for (int depth = 0; depth < 40 && std::filesystem::is_symlink(path, error); ++depth) {
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path), path_(path) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  const bool names_descriptor =
      path.starts_with("/dev/fd/") || path.starts_with("/proc/") || path == "/dev/stderr";
  if (is_standard_output(path)) {
    file_ = File(dup(STDOUT_FILENO));
  } else if (exists && (!S_ISREG(status.st_mode) || names_descriptor)) {
    file_ = File(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    open_temporary();
    if (exists && file_.descriptor() >= 0) fchmod(file_.descriptor(), status.st_mode & 0777);
  }
  if (file_.descriptor() >= 0) return;
  const std::string cause = last_system_error();
  forget_temporary();
  fail_data("{}: cannot write: {}", name_, cause);
}

void OutputFile::open_temporary() {
  const std::filesystem::path target = follow_links(path_);
  path_ = target;
  temporary_path_ =
      target.parent_path() / fmt::format(".seqrake-{}-{:08x}.tmp", getpid(), std::random_device()());
  replace_registered(nullptr, temporary_path_.c_str());
  file_ = File(open(temporary_path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
}

OutputFile::~OutputFile() {
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
  forget_temporary();
}

void OutputFile::forget_temporary() {
  replace_registered(temporary_path_.c_str(), nullptr);
  temporary_path_.clear();
}

void OutputFile::write(std::string_view bytes) {
  at_place(name_, [&] { file_.write(bytes); });
}

void OutputFile::finish() {
  at_place(name_, [&] { file_.close(); });
}

void OutputFile::publish() {
  if (temporary_path_.empty()) return;
  if (rename(temporary_path_.c_str(), path_.c_str()) != 0)
    fail_data("{}: cannot write: {}", name_, last_system_error());
  forget_temporary();
}

void remove_temporary_outputs() {
  for (const std::atomic<const char*>& slot : temporary_paths) {
    if (const char* path = slot.load()) unlink(path);
  }
}

void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs) {
  struct stat written {};
  const int failed =
      is_standard_output(output) ? fstat(STDOUT_FILENO, &written) : stat(output.c_str(), &written);
  if (failed != 0 || !S_ISREG(written.st_mode)) return;
  for (const std::string& input : inputs) {
    struct stat read {};
    if ((input == "-" ? fstat(STDIN_FILENO, &read) : stat(input.c_str(), &read)) != 0) continue;
    if (read.st_dev == written.st_dev && read.st_ino == written.st_ino) {
      fail_usage("the output would overwrite the input {}; choose another name", display_name(input));
    }
  }
}

}  // namespace seqrake
