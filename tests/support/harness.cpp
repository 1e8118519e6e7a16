#include "support/harness.hpp"

#include "pipeline/pipeline.hpp"

namespace seqrake::test {
namespace {

class Collector final : public HitSink {
 public:
  void commit(Batch& batch) override {
    for (const Hit& hit : batch.found.hits) {
      const HitView view(batch, hit);
      const Locus locus =
          split ? view.piece() : Locus{view.wrapped().begin, view.wrapped().begin + hit.span.size()};
      found.push_back({view.segment.record, locus.begin, locus.end, hit.pattern, hit.strand, hit.errors});
    }
  }
  bool split = false;
  std::vector<Found> found;
};

}  // namespace

std::ostream& operator<<(std::ostream& out, const Found& found) {
  return out << fmt::format("r{}:{}-{}{} p{} e{}", found.record, found.start, found.end,
                            strand_sign(found.strand), found.pattern, found.errors);
}

std::string Random::text(std::string_view letters, size_t length) {
  std::string text(length, ' ');
  for (char& letter : text) letter = pick(letters);
  return text;
}

std::string Random::mutate(std::string text, std::string_view letters, unsigned count, bool indels) {
  for (; count > 0 && !text.empty(); --count) {
    const unsigned kind = indels ? between(0, 2) : 0;
    const size_t at = between(0, text.size() - 1);
    text.replace(at, kind == 1 ? 0 : 1, kind == 2 ? 0 : 1, pick(letters));
  }
  return text;
}

Records Random::records(Alphabet alphabet, const std::vector<std::string>& planted, unsigned errors,
                        unsigned most_pieces) {
  const bool dna = alphabet == Alphabet::dna;
  const std::string_view common = dna ? "ACGT" : "ACDEGNQ";
  const std::string_view odd = dna ? "NNRYKBUXacgt-" : "XXBZacd-U";
  Records records(between(1, 4));
  for (std::string& record : records) {
    for (unsigned pieces = between(0, most_pieces); pieces > 0; --pieces) {
      const unsigned kind = between(0, 9);
      if (kind < 3) {
        record += text(common, between(1, 30));
      } else if (kind == 3) {
        const std::string unit = text(one_in(3) ? odd : common, between(1, 3));
        for (unsigned copies = between(2, 12); copies > 0; --copies) record += unit;
      } else if (kind == 4) {
        record += text(odd, between(1, 2));
      } else {
        const std::string copy =
            mutate(pick(planted), one_in(4) ? odd : common, between(0, errors + 1), one_in(2));
        record += dna && one_in(2) ? reverse_complement(copy) : copy;
      }
    }
    if (one_in(2) && !record.empty())
      std::rotate(record.begin(), record.begin() + between(0, record.size() - 1), record.end());
  }
  return records;
}

ScanSetup ScanSetup::random(Random& random) {
  ScanSetup setup;
  if (!random.one_in(4)) setup.block_size = random.between(1, 200);
  if (random.one_in(3)) setup.most_hits_at_once = random.between(1, 20);
  setup.line_width = random.between(1, 130);
  setup.threads = random.between(1, 2);
  setup.circular = random.one_in(4);
  setup.skip_masked = random.one_in(4);
  return setup;
}

std::string to_fasta(const Records& records, size_t line_width) {
  std::string fasta;
  for (size_t i = 0; i < records.size(); ++i) {
    fasta += fmt::format(">r{}\n", i);
    for (size_t at = 0; at < records[i].size(); at += line_width)
      fasta += records[i].substr(at, line_width) + "\n";
  }
  return fasta;
}

std::vector<Found> scan(const Scanner& scanner, const Records& records, const ScanSetup& setup) {
  const std::string fasta = to_fasta(records, setup.line_width);
  PipelineOptions options;
  options.read.paths = {"memory"};
  options.read.content = fasta;
  options.read.blocks.block_size = setup.block_size;
  options.read.blocks.all_circular = setup.circular;
  options.threads = setup.threads;
  options.skip_masked = setup.skip_masked;
  options.most_hits_at_once = setup.most_hits_at_once;
  Collector collector;
  options.split_at_origin = collector.split = setup.split_at_origin;
  with_threads(setup.threads, [&] { run_pipeline(scanner, options, collector); });
  return collector.found;
}

void use_instruction_set(unsigned round) {
  const auto& sets = simd::available_instruction_sets();
  simd::force_instruction_set(sets[round % sets.size()].name);
}

}  // namespace seqrake::test
