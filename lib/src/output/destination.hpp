#pragma once

#include <memory>
#include <string>
#include <vector>

#include "output/bigbed_writer.hpp"
#include "output/format.hpp"
#include "output/output_file.hpp"

namespace seqrake {

struct DestinationOptions {
  std::string path = "-";
  Format format = Format::bed;
  bool index = false;
  bool track_line = false;
  unsigned threads = 1;
};

/// Throws if the options do not go together.
void check_destination(const DestinationOptions& options, const std::vector<std::string>& inputs);

/// Where a format's text goes: a plain file, BGZF with or without an index, or bigBed made from BED.
class Destination final : public ByteSink {
 public:
  /// `lengths` is read by finish, for bigBed.
  Destination(const DestinationOptions& options, const SequenceLengths& lengths);

  void write(std::string_view text) override {
    (encoder_ ? *encoder_ : static_cast<ByteSink&>(file_)).write(text);
  }
  void finish() override;
  void publish();

 private:
  void build_index();

  DestinationOptions options_;
  OutputFile file_;
  std::unique_ptr<ByteSink> encoder_;
  std::unique_ptr<OutputFile> index_;
  std::string outdated_index_;
};

}  // namespace seqrake
