#pragma once

#include <atomic>
#include <functional>

#include "base/hash_set.hpp"
#include "input/alphabet_check.hpp"
#include "input/block_builder.hpp"
#include "input/parser.hpp"
#include "input/survey.hpp"

namespace seqrake {

struct ReadOptions {
  std::vector<std::string> paths;
  std::optional<std::string_view> content;  // stands in for the files
  BlockOptions blocks;
  ExpectedAlphabet expected;
  const Survey* survey = nullptr;  // for a shard
  std::atomic<uint64_t>* bytes_read = nullptr;
  Notify notify = [](const std::string&) {};
};

/// The whole input stage: files in, blocks out. It watches the records on their way to the builder.
class BlockReader final : private RecordSink {
 public:
  explicit BlockReader(ReadOptions options);

  /// Null at the end.
  std::unique_ptr<Block> next();

 private:
  void begin_record(std::string_view name, bool circular) override;
  ByteBuffer& residues() override { return builder_.residues(); }
  void residues_added(size_t count) override;
  void end_record() override;

  void advance();
  void open_file();
  void seek_to_share(const Survey::Input& input);
  void close_file();
  void notify(const std::string& message) const;

  ReadOptions options_;
  size_t chunk_;
  BlockBuilder builder_;
  AlphabetCheck alphabet_check_;
  std::unique_ptr<Parser> parser_;
  uint32_t file_ = 0;
  const FastaIndex* index_ = nullptr;
  size_t record_in_file_ = 0;
  uint64_t record_length_ = 0;
  NameHashSet names_;
  bool told_of_repeat_ = false;
  std::set<std::string, std::less<>> circular_names_unseen_;
};

}  // namespace seqrake
