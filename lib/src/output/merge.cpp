#include "output/merge.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "output/shard_mark.hpp"

namespace seqrake {
namespace {

struct Shard {
  std::string path;
  ShardMark mark;
};

std::vector<Shard> load_shards(const std::vector<std::string>& paths) {
  std::vector<Shard> shards;
  for (const std::string& path : paths) {
    check_readable(path);
    if (path == "-" || !regular_file_size(path))
      fail_usage("merge needs regular files, and {} is not one", display_name(path));
    shards.push_back({path, at_place(path, [&] { return read_shard_mark(path); })});
    const ShardMark& mark = shards.back().mark;
    if (mark.run != shards[0].mark.run || mark.count != shards[0].mark.count) {
      fail_data("{}: it is from another run than {}: the inputs, patterns, options or shard count differ",
                path, paths[0]);
    }
  }
  std::stable_sort(shards.begin(), shards.end(),
                   [](const Shard& a, const Shard& b) { return a.mark.number < b.mark.number; });
  const uint64_t count = shards[0].mark.count;
  for (size_t i = 0; i < std::max<uint64_t>(count, shards.size()); ++i) {
    if (i == shards.size() || shards[i].mark.number > i + 1)
      fail_data("shard {}/{} is missing", i + 1, count);
    if (shards[i].mark.number <= i)
      fail_data("{}: shard {}/{} is repeated; it is also in {}", shards[i].path, i, count,
                shards[i - 1].path);
  }
  return shards;
}

void merge_counts(const std::vector<Shard>& shards, ByteSink& out) {
  struct Row {
    std::string pattern;
    uint64_t hits = 0;
    uint64_t sequences = 0;
    std::string file;
  };
  std::vector<Row> rows;
  std::set<std::pair<uint64_t, uint64_t>> counted;
  for (const Shard& shard : shards) {
    std::string text;
    copy_shard_text(shard.path, shard.mark.header_bytes, shard.mark.rows_end,
                    [&](std::string_view bytes) { text += bytes; });
    LineCursor lines(text);
    for (std::string_view line; lines.next(line);) {
      const std::vector<std::string_view> fields = split(line, '\t');
      if (fields.size() < 3) fail_data("{}: line {}: not a row of counts", shard.path, lines.number() + 1);
      if (rows.size() < lines.number())
        rows.push_back(
            {std::string(fields[0]), 0, 0, fields.size() > 3 ? "\t" + std::string(fields[3]) : ""});
      rows[lines.number() - 1].hits += parse_number<uint64_t>(fields[1]).value_or(0);
      rows[lines.number() - 1].sequences += parse_number<uint64_t>(fields[2]).value_or(0);
    }
    for (const RecordRows& edge : shard.mark.edges) {
      for (const uint64_t row : edge.rows) {
        if (!counted.emplace(edge.record, row).second && row < rows.size()) --rows[row].sequences;
      }
    }
  }
  std::string text;
  for (const Row& row : rows)
    text += fmt::format("{}\t{}\t{}{}\n", row.pattern, row.hits, row.sequences, row.file);
  out.write(text);
}

}  // namespace

void merge_shards(const std::vector<std::string>& paths, DestinationOptions options,
                  std::optional<Format> format) {
  const std::vector<Shard> shards = load_shards(paths);
  const ShardMark& first = shards[0].mark;
  options.format = format == Format::bigbed && first.format == Format::bed ? Format::bigbed : first.format;
  const bool both_tables =
      format == Format::tsv && (first.format == Format::counts || first.format == Format::epcr);
  if (format && format != options.format && !both_tables) {
    fail_usage("the shards are {}, which cannot become {}; only bed converts, to bigbed",
               name_of(first.format), name_of(*format));
  }
  options.track_line = first.header_bytes > 0;
  check_destination(options, paths);

  SequenceLengths lengths;
  for (const Shard& shard : shards) {
    for (const auto& [name, length] : shard.mark.lengths) note_length(lengths, name, length);
  }
  Destination destination(options, lengths);
  const auto write = [&](std::string_view bytes) { destination.write(bytes); };
  copy_shard_text(shards[0].path, 0, first.header_bytes, write);
  if (first.format == Format::counts) {
    merge_counts(shards, destination);
  } else {
    for (const Shard& shard : shards)
      copy_shard_text(shard.path, shard.mark.header_bytes, shard.mark.rows_end, write);
  }
  destination.finish();
  destination.publish();
}

}  // namespace seqrake
