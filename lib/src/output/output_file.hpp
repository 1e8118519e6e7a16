#pragma once

#include <string>
#include <vector>

#include "base/file.hpp"
#include "output/byte_sink.hpp"

namespace seqrake {

/// A file that appears whole or not at all: it is written under a temporary name beside its own.
/// Standard output ("-"), pipes and devices are written directly.
class OutputFile final : public ByteSink {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  void write(std::string_view bytes) override;
  void finish() override;
  /// After finish: gives the file its name.
  void publish();

  /// Empty if the file is written directly.
  const std::string& temporary_path() const { return temporary_path_; }

 private:
  void open_temporary();
  void forget_temporary();

  std::string name_;
  std::string path_;
  std::string temporary_path_;
  File file_;
};

/// Safe to call from a signal handler.
void remove_temporary_outputs();

/// Throws if `output` is one of the inputs under any name.
void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs);

}  // namespace seqrake
