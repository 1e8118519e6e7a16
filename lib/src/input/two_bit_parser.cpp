// UCSC's .2bit, read front to back so that it can come through a pipe or a decompressor.
#include <algorithm>

#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

constexpr std::string_view kLittleEndianMagic = "\x43\x27\x41\x1A";
constexpr std::string_view kBigEndianMagic = "\x1A\x41\x27\x43";

/// Runs of N or of lower case, visited in order.
class Runs {
 public:
  struct Run {
    uint32_t start;
    uint32_t size;
  };

  Runs() = default;
  explicit Runs(std::vector<Run> runs) : runs_(std::move(runs)) {
    std::sort(runs_.begin(), runs_.end(), [](const Run& a, const Run& b) { return a.start < b.start; });
  }

  template <typename Change>
  void apply(uint64_t begin, uint64_t end, char* letters, Change change) {
    for (; next_ < runs_.size() && runs_[next_].start < end; ++next_) {
      const uint64_t run_end = uint64_t{runs_[next_].start} + runs_[next_].size;
      for (uint64_t at = std::max<uint64_t>(begin, runs_[next_].start); at < std::min(end, run_end); ++at) {
        letters[at - begin] = change(letters[at - begin]);
      }
      if (run_end > end) break;
    }
  }

 private:
  std::vector<Run> runs_;
  size_t next_ = 0;
};

class TwoBitParser final : public Parser {
 public:
  TwoBitParser(ByteStream stream, size_t chunk)
      : stream_(std::move(stream)),
        chunk_bytes_(chunk / 4 + 1),
        big_endian_(stream_.peek(4).starts_with(kBigEndianMagic)) {
    read_number(4);
    const uint64_t version = read_number(4);
    if (version > 1) fail_data(".2bit version {} is unknown", version);
    const uint64_t count = read_number(4);
    read_number(4);
    for (uint64_t i = 0; i < count; ++i) {
      const std::string name(first_word(read_bytes(read_number(1))));
      if (name.empty() || std::any_of(name.begin(), name.end(), is_control)) fail("a name is corrupt");
      index_.emplace_back(read_number(version == 0 ? 4 : 8), name);
    }
    std::sort(index_.rbegin(), index_.rend());
  }

  bool advance(RecordSink& sink) override {
    if (done_ == length_) {
      if (index_.empty()) {
        if (!stream_.peek().empty()) fail("data follows the last record");
        return false;
      }
      begin_record(sink);
    }
    unpack_chunk(sink);
    if (done_ == length_) sink.end_record();
    return true;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    fail_data(".2bit, byte {}: {}", stream_.position(), cause);
  }

  std::string_view read_bytes(size_t count) {
    const std::string_view bytes = stream_.peek(count).substr(0, count);
    if (bytes.size() < count) fail("truncated");
    stream_.consume(count);
    return bytes;
  }

  uint64_t read_number(size_t size) {
    const std::string_view bytes = read_bytes(size);
    uint64_t number = 0;
    for (size_t i = 0; i < size; ++i)
      number = number << 8 | static_cast<uint8_t>(bytes[big_endian_ ? i : size - 1 - i]);
    return number;
  }

  Runs read_runs() {
    std::vector<Runs::Run> runs;  // grown as data comes, since a corrupt count may be huge
    for (uint64_t left = read_number(4); left > 0; --left)
      runs.push_back({static_cast<uint32_t>(read_number(4)), 0});
    for (Runs::Run& run : runs) {
      run.size = static_cast<uint32_t>(read_number(4));
      if (uint64_t{run.start} + run.size > length_) fail("a mask is corrupt: it lies outside its record");
    }
    return Runs(std::move(runs));
  }

  void begin_record(RecordSink& sink) {
    const auto [offset, name] = index_.back();
    index_.pop_back();
    if (offset < stream_.position()) fail("the index is corrupt: records overlap");
    if (!stream_.skip(offset - stream_.position())) fail("truncated");
    length_ = read_number(4);
    done_ = 0;
    unknown_ = read_runs();
    masked_ = read_runs();
    read_number(4);
    sink.begin_record(name, false);
  }

  void unpack_chunk(RecordSink& sink) {
    static constexpr auto kFourLetters = [] {
      std::array<std::array<char, 4>, 256> table{};
      for (size_t i = 0; i < 1024; ++i) table[i / 4][i % 4] = "TCAG"[((i / 4) >> (6 - 2 * (i % 4))) & 3];
      return table;
    }();
    const uint64_t count = std::min<uint64_t>(length_ - done_, 4 * chunk_bytes_);
    const std::string_view packed = read_bytes((count + 3) / 4);
    char* letters = sink.residues().room_for(count);
    for (size_t i = 0; i < packed.size(); ++i) {
      std::memcpy(letters + 4 * i, kFourLetters[static_cast<uint8_t>(packed[i])].data(), 4);
    }
    unknown_.apply(done_, done_ + count, letters, [](char /*letter*/) { return 'N'; });
    masked_.apply(done_, done_ + count, letters,
                  [](char letter) { return static_cast<char>(letter | 0x20); });
    done_ += count;
    sink.residues().commit(count);
    sink.residues_added(count);
  }

  ByteStream stream_;
  size_t chunk_bytes_;
  bool big_endian_;
  std::vector<std::pair<uint64_t, std::string>> index_;  // offset and name, last record first
  Runs unknown_;
  Runs masked_;
  uint64_t length_ = 0;
  uint64_t done_ = 0;
};

}  // namespace

bool is_two_bit(std::string_view head) {
  return head.starts_with(kLittleEndianMagic) || head.starts_with(kBigEndianMagic);
}

std::unique_ptr<Parser> two_bit_parser(ByteStream stream, size_t chunk) {
  return std::make_unique<TwoBitParser>(std::move(stream), chunk);
}

}  // namespace seqrake
