#include "output/bigbed_writer.hpp"

#include <algorithm>
#include <limits>

#include "base/fail.hpp"
#include "base/text.hpp"
#include "output/bigbed_zooms.hpp"

namespace seqrake {
namespace {

using bigbed::put;

std::string auto_sql(size_t fields) {
  static constexpr std::array<std::string_view, 12> kFields = {
      "string chrom; \"Sequence\"",
      "uint chromStart; \"Start\"",
      "uint chromEnd; \"End\"",
      "string name; \"Pattern\"",
      "uint score; \"Score from 0 to 1000\"",
      "char[1] strand; \"Strand\"",
      "uint thickStart; \"Start\"",
      "uint thickEnd; \"End\"",
      "uint reserved; \"Colour\"",
      "int blockCount; \"Exons\"",
      "int[blockCount] blockSizes; \"Exon sizes\"",
      "int[blockCount] chromStarts; \"Exon starts\""};
  std::string text = "table bed\n\"seqrake hits\"\n(\n";
  for (size_t i = 0; i < std::min(fields, kFields.size()); ++i) text += fmt::format("{}\n", kFields[i]);
  return text + ")\n" + '\0';
}

class BigBedWriter final : public ByteSink {
 public:
  BigBedWriter(ByteSink& out, const SequenceLengths& lengths) : out_(out), lengths_(lengths) {}

  void write(std::string_view text) override {
    for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
      line_ += text.substr(0, end);
      if (contains(line_, "\t")) add_row();  // a track line has no tab
      line_.clear();
      text.remove_prefix(end + 1);
    }
    line_ += text;
  }

  // The layout: header, zoom headers, autoSql, summary, sequence tree, then each section with its index.
  void finish() override {
    rows_.close_block();
    zooms_.finish();
    const std::vector<const bigbed::Zooms::Level*> levels = zooms_.useful_levels(rows_.records());
    const std::string schema = auto_sql(fields_);
    const uint64_t schema_offset = 64 + 24 * levels.size();
    const uint64_t summary_offset = schema_offset + schema.size();
    const std::string tree = bigbed::sequence_tree(sequences(), summary_offset + 40);
    const uint64_t rows_offset = summary_offset + 40 + tree.size();
    std::vector<std::string> indexes{rows_.index(rows_offset + 8)};

    std::string zoom_headers;
    uint32_t largest_block = std::max(1U, rows_.largest_block());
    uint64_t offset = rows_offset + 8 + rows_.size() + indexes.back().size();
    for (const bigbed::Zooms::Level* level : levels) {
      put(zoom_headers, level->bin_width, uint32_t{0}, offset, offset + 4 + level->section.size());
      indexes.push_back(level->section.index(offset + 4));
      offset += 4 + level->section.size() + indexes.back().size();
      largest_block = std::max(largest_block, level->section.largest_block());
    }

    constexpr uint32_t kMagic = 0x8789F2EB;
    std::string head;
    put(head, kMagic, uint16_t{4}, static_cast<uint16_t>(levels.size()), summary_offset + 40, rows_offset,
        rows_offset + 8 + rows_.size(), fields_, fields_, schema_offset, summary_offset, largest_block,
        uint64_t{0});
    head += zoom_headers + schema;
    const bigbed::Depth& total = zooms_.total();
    put(head, total.covered, total.least, total.most, total.sum, total.sum_of_squares);
    out_.write(head + tree);
    write_section(rows_.records(), rows_, indexes[0]);
    for (size_t i = 0; i < levels.size(); ++i) {
      write_section(static_cast<uint32_t>(levels[i]->section.records()), levels[i]->section, indexes[i + 1]);
    }
    write_value(kMagic);
  }

 private:
  void add_row() {
    const std::vector<std::string_view> fields = split(line_, '\t');
    const auto begin = fields.size() > 3 ? parse_number<uint32_t>(fields[1]) : std::nullopt;
    const auto end = fields.size() > 3 ? parse_number<uint32_t>(fields[2]) : std::nullopt;
    if (!begin || !end)
      fail_data("bigbed cannot hold positions from 2^32 on, as in {}; write .bed.gz", abbreviate(fields[0]));
    if (ids_.empty() || fields[0] != sequence_ || *begin < last_begin_) {
      sequence_ = fields[0];
      if (!ids_.emplace(sequence_, ids_.size()).second) fail_repeated(sequence_);
    }
    last_begin_ = *begin;
    fields_ = static_cast<uint16_t>(fields.size());
    const auto id = static_cast<uint32_t>(ids_.size() - 1);
    const auto tail_begin = static_cast<size_t>(fields[3].data() - line_.data());
    rows_.add(id, *begin, *end,
              {line_.c_str() + tail_begin, line_.size() - tail_begin + 1});  // with the zero byte
    zooms_.add_row(id, *begin, *end);
  }

  [[noreturn]] static void fail_repeated(std::string_view name) {
    fail_data("bigbed needs distinct record names, but {} is repeated", abbreviate(name));
  }

  std::vector<bigbed::Sequence> sequences() const {
    std::vector<bigbed::Sequence> list;
    for (const auto& [name, id] : ids_) {
      const auto length = lengths_.find(name);
      if (length == lengths_.end())
        fail_data("bigbed needs the length of {}, but there are too many sequences to list; write .bed.gz",
                  abbreviate(name));
      if (length->second == kRepeatedName) fail_repeated(name);
      if (length->second > std::numeric_limits<uint32_t>::max())
        fail_data("{} is too long for bigbed; write .bed.gz", abbreviate(name));
      list.push_back({name, id, static_cast<uint32_t>(length->second)});
    }
    return list;
  }

  template <typename Value>
  void write_value(Value value) {
    std::string bytes;
    put(bytes, value);
    out_.write(bytes);
  }

  template <typename Count>
  void write_section(Count count, const bigbed::Section& section, const std::string& index) {
    constexpr size_t kChunk = size_t{1} << 20;
    write_value(count);
    for (uint64_t at = 0; at < section.size(); at += kChunk) out_.write(section.read(at, kChunk));
    out_.write(index);
  }

  ByteSink& out_;
  const SequenceLengths& lengths_;
  std::string line_;
  std::map<std::string, uint32_t> ids_;
  std::string sequence_;
  uint32_t last_begin_ = 0;
  uint16_t fields_ = 6;
  bigbed::Section rows_;
  bigbed::Zooms zooms_;
};

}  // namespace

std::unique_ptr<ByteSink> bigbed_writer(ByteSink& out, const SequenceLengths& lengths) {
  return std::make_unique<BigBedWriter>(out, lengths);
}

}  // namespace seqrake
