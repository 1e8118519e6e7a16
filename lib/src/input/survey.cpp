#include "input/survey.hpp"

#include "base/text.hpp"
#include "input/parser.hpp"

namespace seqrake {
namespace {

class Surveyor final : public RecordSink {
 public:
  Surveyor(Survey& survey, const std::set<std::string, std::less<>>& names_sought)
      : survey_(survey), names_sought_(names_sought) {}

  void begin_record(std::string_view name, bool /*circular*/) override {
    survey_.checksum = extend_checksum(survey_.checksum, name);
    if (names_sought_.contains(name)) survey_.names_found.emplace(name);
  }
  ByteBuffer& residues() override { return discarded_; }
  void residues_added(size_t count) override {
    survey_.end.slot += count;
    discarded_.truncate(0);
  }
  void end_record() override {
    ++survey_.end.record;
    survey_.checksum = extend_checksum(survey_.checksum, std::to_string(++survey_.end.slot));
  }

 private:
  Survey& survey_;
  const std::set<std::string, std::less<>>& names_sought_;
  ByteBuffer discarded_;
};

uint32_t sample_content(uint32_t checksum, const std::string& path, uint64_t size) {
  constexpr uint64_t kSamples = 64;
  constexpr uint64_t kSampleBytes = 16384;
  const File file = File::open_to_read(path);
  for (uint64_t at = 0; at < size; at += std::max(kSampleBytes, size / kSamples)) {
    checksum = extend_checksum(checksum, file.read_at(at, kSampleBytes));
  }
  return checksum;
}

void survey_input(const std::string& path, Survey& survey, Surveyor& surveyor) {
  survey.inputs.push_back({survey.end, FastaIndex::load(path)});
  survey.checksum = sample_content(survey.checksum, path, regular_file_size(path).value_or(0));
  if (const std::optional<FastaIndex>& index = survey.inputs.back().index) {
    for (const FastaIndex::Record& record : index->records()) {
      surveyor.begin_record(record.name, false);
      surveyor.residues_added(record.length);
      surveyor.end_record();
    }
    return;
  }
  const auto parser = open_parser(ByteStream(file_source(File::open_to_read(path))), path,
                                  ByteStream::kDefaultChunk, [](const std::string&) {});
  while (parser->advance(surveyor)) {
  }
}

}  // namespace

Survey survey_inputs(const std::vector<std::string>& paths,
                     const std::set<std::string, std::less<>>& names_sought) {
  Survey survey;
  Surveyor surveyor(survey, names_sought);
  for (const std::string& path : paths) {
    if (path == "-" || !regular_file_size(path)) {
      fail_usage("--shard needs regular files, and {} is not one", display_name(path));
    }
    at_place(path, [&] { survey_input(path, survey, surveyor); });
  }
  return survey;
}

Share even_share(const Survey& survey, uint64_t number, uint64_t count) {
  const uint64_t total = survey.end.slot;
  const auto cut = [&](uint64_t shares) { return total / count * shares + total % count * shares / count; };
  return {cut(number - 1), number == count ? kEndless : cut(number), 1};
}

}  // namespace seqrake
