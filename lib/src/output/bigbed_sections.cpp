#include "output/bigbed_sections.hpp"

#include <zlib.h>

#include <algorithm>
#include <tuple>

#include "base/fail.hpp"

namespace seqrake::bigbed {
namespace {

constexpr size_t kMostChildren = 256;

/// Writes a tree over `count` sorted items, root first, every node padded to `fan_out` entries.
/// `leaf(i)` writes an item; `branch(first, end, offset)` writes the entry for a child that covers those
/// items.
template <typename Leaf, typename Branch>
void write_tree(std::string& out, uint64_t out_offset, size_t count, size_t fan_out,
                std::pair<size_t, size_t> entry_sizes, Leaf&& leaf, Branch&& branch) {
  size_t per_entry = 1;
  while (per_entry * fan_out < count) per_entry *= fan_out;
  const auto node_size = [&](bool is_leaf) {
    return 4 + fan_out * (is_leaf ? entry_sizes.first : entry_sizes.second);
  };
  for (;; per_entry /= fan_out) {
    const bool is_leaf = per_entry == 1;
    const size_t per_node = per_entry * fan_out;
    const size_t nodes = std::max<size_t>(1, (count + per_node - 1) / per_node);
    const uint64_t next_level = out_offset + out.size() + nodes * node_size(is_leaf);
    for (size_t node = 0; node < nodes; ++node) {
      const size_t padded_end = out.size() + node_size(is_leaf);
      const size_t end = std::min(count, (node + 1) * per_node);
      put(out, static_cast<uint8_t>(is_leaf), uint8_t{0},
          static_cast<uint16_t>((end - node * per_node + per_entry - 1) / per_entry));
      for (size_t item = node * per_node; item < end; item += per_entry) {
        if (is_leaf) leaf(item);
        if (!is_leaf)
          branch(item, std::min(end, item + per_entry),
                 next_level + item / per_entry * node_size(per_entry == fan_out));
      }
      out.resize(padded_end);
    }
    if (is_leaf) return;
  }
}

}  // namespace

void Section::add(uint32_t sequence, uint32_t begin, uint32_t end, std::string_view tail) {
  if (open_records_ > 0 && (open_records_ == kRecordsPerBlock || blocks_.back().first_sequence != sequence))
    close_block();
  if (open_records_++ == 0) blocks_.push_back({sequence, begin, sequence, end, size_, 0});
  blocks_.back().end = std::max(blocks_.back().end, end);
  put(open_block_, sequence, begin, end);
  open_block_ += tail;
  ++records_;
}

void Section::close_block() {
  if (open_records_ == 0) return;
  uLongf size = compressBound(open_block_.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size,
                reinterpret_cast<const Bytef*>(open_block_.data()), open_block_.size(),
                Z_BEST_SPEED) != Z_OK) {
    throw std::bad_alloc();
  }
  if (size_ == 0) scratch_ = File::scratch();
  at_place("scratch file", [&] { scratch_.write({packed.data(), size}); });
  blocks_.back().size = size;
  size_ += size;
  largest_block_ = std::max(largest_block_, static_cast<uint32_t>(open_block_.size()));
  open_block_.clear();
  open_records_ = 0;
}

std::string Section::index(uint64_t data_offset) const {
  std::string out;
  const auto put_bounds = [&](size_t first, size_t end) {
    std::pair<uint32_t, uint32_t> furthest(0, 0);
    for (size_t i = first; i < end; ++i)
      furthest = std::max(furthest, {blocks_[i].last_sequence, blocks_[i].end});
    put(out, first < end ? blocks_[first].first_sequence : 0, first < end ? blocks_[first].begin : 0,
        furthest.first, furthest.second);
  };
  put(out, uint32_t{0x2468ACE0}, uint32_t{kMostChildren}, uint64_t{blocks_.size()});
  put_bounds(0, blocks_.size());
  put(out, data_offset + size_, kRecordsPerBlock, uint32_t{0});
  write_tree(
      out, data_offset + size_, blocks_.size(), kMostChildren, {32, 24},
      [&](size_t block) {
        put_bounds(block, block + 1);
        put(out, data_offset + blocks_[block].offset, blocks_[block].size);
      },
      [&](size_t first, size_t end, uint64_t child) {
        put_bounds(first, end);
        put(out, child);
      });
  return out;
}

std::string sequence_tree(std::vector<Sequence> sequences, uint64_t offset) {
  std::sort(sequences.begin(), sequences.end(),
            [](const Sequence& a, const Sequence& b) { return a.name < b.name; });
  size_t key_size = 1;
  for (const Sequence& sequence : sequences) key_size = std::max(key_size, sequence.name.size());
  const size_t fan_out = std::clamp<size_t>(sequences.size(), 1, kMostChildren);
  std::string out;
  put(out, uint32_t{0x78CA8C91}, static_cast<uint32_t>(fan_out), static_cast<uint32_t>(key_size), uint32_t{8},
      uint64_t{sequences.size()}, uint64_t{0});
  const auto put_key = [&](size_t i) {
    out += sequences[i].name + std::string(key_size - sequences[i].name.size(), '\0');
  };
  write_tree(
      out, offset, sequences.size(), fan_out, {key_size + 8, key_size + 8},
      [&](size_t i) {
        put_key(i);
        put(out, sequences[i].id, sequences[i].length);
      },
      [&](size_t first, size_t /*end*/, uint64_t child) {
        put_key(first);
        put(out, child);
      });
  return out;
}

}  // namespace seqrake::bigbed
