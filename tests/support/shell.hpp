#pragma once

#include <string>

namespace seqrake::test {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

std::string read_file(const std::string& path);

/// Runs bash in a temporary folder, with the built seqrake on the PATH and the examples in data/.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  Outcome run(const std::string& command) const;
  void write(const std::string& name, const std::string& bytes) const;
  std::string folder() const { return root_ + "/work"; }

 private:
  std::string root_;
};

}  // namespace seqrake::test
