#include "support/reading.hpp"

#include "input/block_reader.hpp"
#include "output/bgzf_writer.hpp"

namespace seqrake::test {

std::vector<NamedRecord> read_records(std::string_view bytes, size_t block_size) {
  ReadOptions options;
  options.paths = {"memory"};
  options.content = bytes;
  options.blocks.block_size = block_size;
  BlockReader reader(options);
  std::vector<NamedRecord> records;
  while (const std::unique_ptr<Block> block = reader.next()) {
    for (const Segment& segment : block->segments) {
      if (segment.record == records.size()) records.push_back({std::string(block->name(segment)), ""});
      const auto before_origin =
          static_cast<uint32_t>(std::max<int64_t>(0, -segment.coordinate(segment.owned.begin)));
      records.back().residues += block->letters({segment.owned.begin + before_origin, segment.owned.end});
    }
  }
  return records;
}

std::string as_bgzf(std::string_view text) {
  struct StringSink final : ByteSink {
    void write(std::string_view part) override { bytes += part; }
    std::string bytes;
  } sink;
  BgzfWriter writer(sink, 1);
  writer.write(text);
  writer.finish();
  return sink.bytes;
}

}  // namespace seqrake::test
