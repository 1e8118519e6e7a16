#include "support/shell.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace seqrake::test {

std::string read_file(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

Shell::Shell() : root_(std::filesystem::temp_directory_path() / "seqrake-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  std::filesystem::create_directory(folder());
  std::filesystem::create_directory_symlink(SEQRAKE_SOURCE_DIR "/data", folder() + "/data");
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Shell::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(folder() + "/" + name, std::ios::binary) << bytes;
}

Outcome Shell::run(const std::string& command) const {
  write("../script", command);
  const int status =
      std::system(fmt::format("cd '{}' && PATH='{}':$PATH bash ../script < /dev/null > ../out 2> ../err",
                              folder(), std::filesystem::path(SEQRAKE_PROGRAM).parent_path().string())
                      .c_str());
  return {WEXITSTATUS(status), read_file(root_ + "/out"), read_file(root_ + "/err")};
}

}  // namespace seqrake::test
