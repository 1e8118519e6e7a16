#include <gtest/gtest.h>

#include "scan/sts/sts_scanner.hpp"
#include "scan/tags/rolling_fingerprint.hpp"
#include "support/brute_force.hpp"

namespace seqrake::test {
namespace {

constexpr std::array kEngines = {EngineChoice::automatic, EngineChoice::rabin_karp, EngineChoice::shift_or,
                                 EngineChoice::aho_corasick};

PatternSet pattern_set(const std::vector<std::string>& texts, Alphabet alphabet = Alphabet::dna) {
  PatternSet set(alphabet);
  for (const std::string& text : texts) set.add("", text);
  return set;
}

struct Problem {
  Alphabet alphabet;
  TagOptions options;
  std::vector<std::string> patterns;
  Records records;
};

Problem random_problem(Random& random, Alphabet alphabet, bool with_errors, bool edits) {
  Problem problem{alphabet, {}, {}, {}};
  TagOptions& options = problem.options;
  const bool dna = alphabet == Alphabet::dna;
  options.edits = edits;
  options.errors = with_errors ? random.between(1, random.one_in(6) ? 8 : 3) : 0;
  options.exact_start = random.one_in(3) ? random.between(1, 4) : 0;
  options.exact_end = random.one_in(3) ? random.between(1, 12) : 0;
  options.ambiguity = random.one_in(5) ? TextAmbiguity::match : TextAmbiguity::strict;
  options.strands =
      random.one_in(4) && dna ? static_cast<StrandChoice>(random.between(1, 2)) : StrandChoice::both;
  options.merge_palindromes = random.one_in(3);

  const unsigned least = with_errors ? options.errors + options.exact_start + options.exact_end + 1 : 1;
  const std::string_view plain = dna ? "ACGT" : "ACDEGNQ";
  std::vector<std::string> planted;
  for (unsigned count = random.between(1, 4); count > 0; --count) {
    std::string text = random.text(random.one_in(6) ? "AAAAAC" : plain,
                                   least + random.between(0, random.one_in(8) ? 150 : 25));
    if (random.one_in(6) && dna) text += mirrored(text);
    if (random.one_in(6) && !planted.empty() && planted.back().size() > least)
      text = planted.back().substr(1);
    planted.push_back(text);
    if (random.one_in(3))
      text = random.mutate(text, dna ? "NNRYSWKMBDHV" : "XBZ", random.between(1, text.size()), false);
    problem.patterns.push_back(text);
  }
  problem.records = random.records(alphabet, planted, options.errors);
  return problem;
}

void expect_brute_force_rows(Alphabet alphabet, bool with_errors, bool edits, unsigned rounds) {
  size_t hits = 0;
  for (unsigned seed = 0; seed < rounds; ++seed) {
    Random random(seed);
    use_instruction_set(seed);
    Problem problem = random_problem(random, alphabet, with_errors, edits);
    const ScanSetup setup = ScanSetup::random(random);
    const std::vector<Found> expected =
        brute_force_tags(problem.patterns, alphabet, problem.options, problem.records, setup);
    hits += expected.size();
    for (const EngineChoice engine : kEngines) {
      problem.options.engine = engine;
      const TagScanner scanner(pattern_set(problem.patterns, alphabet), problem.options);
      ASSERT_EQ(scan(scanner, problem.records, setup), expected) << "seed " << seed << ", " << scanner.plan();
    }
  }
  EXPECT_GT(hits, rounds);
}

TEST(Tags, ExactDnaEqualsBruteForce) { expect_brute_force_rows(Alphabet::dna, false, false, rounds(600)); }
TEST(Tags, DnaWithMismatchesEqualsBruteForce) {
  expect_brute_force_rows(Alphabet::dna, true, false, rounds(600));
}
TEST(Tags, DnaWithEditsEqualsBruteForce) { expect_brute_force_rows(Alphabet::dna, true, true, rounds(600)); }
TEST(Tags, ExactProteinEqualsBruteForce) {
  expect_brute_force_rows(Alphabet::protein, false, false, rounds(300));
}
TEST(Tags, ProteinWithMismatchesEqualsBruteForce) {
  expect_brute_force_rows(Alphabet::protein, true, false, rounds(300));
}
TEST(Tags, ProteinWithEditsEqualsBruteForce) {
  expect_brute_force_rows(Alphabet::protein, true, true, rounds(300));
}

// Every position is a hit of something, across stripes, strips and probe batches.
TEST(Tags, EveryWindowOfALongTextIsFound) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Random random(seed);
    use_instruction_set(seed);
    const Records records = {random.text("ACGT", 1000 + rounds(8000))};
    std::vector<std::string> patterns;
    for (size_t start = 0; start + 40 < records[0].size(); start += 1 + seed)
      patterns.push_back(records[0].substr(start, random.between(24, 40)));
    for (const EngineChoice engine : kEngines) {
      TagOptions options{seed % 3, seed == 2};
      options.engine = engine;
      const std::vector<Found> found = scan(TagScanner(pattern_set(patterns), options), records);
      ASSERT_EQ(found.size(), patterns.size());
      for (size_t i = 0; i < found.size(); ++i) {
        ASSERT_EQ(found[i],
                  (Found{0, i * (1 + seed), i * (1 + seed) + patterns[i].size(), i, Strand::plus, 0}));
      }
    }
  }
}

TEST(Tags, PiecesAroundAnOriginAreInOrder) {
  size_t split_hits = 0;
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    const Problem problem = random_problem(random, Alphabet::dna, seed % 2 == 0, false);
    ScanSetup setup = ScanSetup::random(random);
    setup.circular = setup.split_at_origin = true;
    std::vector<Found> expected;
    for (Found hit :
         brute_force_tags(problem.patterns, Alphabet::dna, problem.options, problem.records, setup)) {
      const size_t length = problem.records[hit.record].size();
      if (hit.end > length) {
        expected.push_back({hit.record, 0, hit.end - length, hit.pattern, hit.strand, hit.errors});
        hit.end = length;
        ++split_hits;
      }
      expected.push_back(hit);
    }
    std::sort(expected.begin(), expected.end());
    ASSERT_EQ(scan(TagScanner(pattern_set(problem.patterns), problem.options), problem.records, setup),
              expected)
        << "seed " << seed;
  }
  EXPECT_GT(split_hits, 0U);
}

TEST(Tags, ReverseComplementGivesMirroredRows) {
  for (unsigned seed = 0; seed < rounds(200); ++seed) {
    Random random(seed);
    Problem problem = random_problem(random, Alphabet::dna, true, seed % 2 == 0);
    problem.options.strands = StrandChoice::both;
    problem.options.merge_palindromes = false;
    const TagScanner scanner(pattern_set(problem.patterns), problem.options);
    std::vector<Found> expected = scan(scanner, problem.records);
    for (Found& hit : expected) {
      const size_t length = problem.records[hit.record].size();
      hit = {hit.record,
             length - hit.end,
             length - hit.start,
             hit.pattern,
             hit.strand == Strand::plus ? Strand::minus : Strand::plus,
             hit.errors};
    }
    std::sort(expected.begin(), expected.end());
    for (std::string& record : problem.records) record = reverse_complement(record);
    ASSERT_EQ(scan(scanner, problem.records), expected) << "seed " << seed;
  }
}

TEST(Tags, AlignmentsAccountForEveryResidueAndError) {
  for (unsigned seed = 0; seed < rounds(300); ++seed) {
    Random random(seed);
    Problem problem = random_problem(random, Alphabet::dna, true, true);
    problem.options.merge_palindromes = false;
    problem.options.strands = StrandChoice::both;
    const TagScanner scanner(pattern_set(problem.patterns), problem.options);
    for (const Found& hit : scan(scanner, problem.records)) {
      const std::string text =
          as_scanned(problem.records[hit.record].substr(hit.start, hit.end - hit.start), {});
      std::vector<uint8_t> codes;
      for (const char letter : text)
        codes.push_back(letter == '-' ? simd::kBlank : code_table(Alphabet::dna)[protein_code(letter)]);
      const bool minus = hit.strand == Strand::minus;
      const std::string pattern =
          minus ? mirrored(problem.patterns[hit.pattern]) : problem.patterns[hit.pattern];
      const Query& query = scanner.queries()[static_cast<uint32_t>(2 * hit.pattern + (minus ? 1 : 0))];
      size_t row = 0;
      size_t column = 0;
      unsigned errors = 0;
      for (const char operation : align_hit(scanner.queries(), query, codes.data(),
                                            static_cast<uint32_t>(codes.size()), hit.errors)) {
        if (operation == '=' || operation == 'X') {
          ASSERT_EQ(letters_match(pattern.at(row), text.at(column), Alphabet::dna, problem.options.ambiguity),
                    operation == '=')
              << "seed " << seed;
        }
        errors += operation != '=' ? 1 : 0;
        row += operation != 'D' ? 1 : 0;
        column += operation != 'I' ? 1 : 0;
      }
      ASSERT_EQ(std::tuple(row, column, errors), std::tuple(pattern.size(), text.size(), hit.errors))
          << "seed " << seed;
    }
  }
}

TEST(Tags, TwentyNsMakeFewKeys) {
  TagOptions options;
  options.engine = EngineChoice::aho_corasick;
  const TagScanner scanner(pattern_set({"GATTACA" + std::string(20, 'N') + "CC"}), options);
  EXPECT_EQ(scanner.plan(), "aho-corasick (2 keys, 15 states): forced by --engine");
}

TEST(Tags, PlannerSplitsAMixedSet) {
  Random random(1);
  std::vector<std::string> patterns = {"GANTC", "RGCGCY"};
  EXPECT_TRUE(TagScanner(pattern_set(patterns), {}).plan().starts_with("shift-or"));
  while (patterns.size() < 3000) patterns.push_back(random.text("ACGT", 25));
  simd::force_instruction_set("");
  const std::string plan = TagScanner(pattern_set(patterns), {}).plan();
  EXPECT_NE(plan.find("rabin-karp (5996 keys of length 25"), std::string::npos) << plan;
}

TEST(RollingFingerprint, TextbookCaseHasOneMatchAndThreeSpuriousHits) {
  constexpr std::string_view kText = "31415926535";
  const auto digits_of = [](std::string_view text) {
    return [text](size_t at) { return static_cast<uint64_t>(text[at] - '0'); };
  };
  const RollingFingerprint<10, 11> fingerprint(2);
  std::vector<size_t> matches;
  std::vector<size_t> spurious;
  fingerprint.roll(kText.size() - 1, digits_of(kText), [&](size_t shift, uint64_t value) {
    if (value == fingerprint.of(digits_of("26")))
      (kText.substr(shift, 2) == "26" ? matches : spurious).push_back(shift);
  });
  EXPECT_EQ(matches, std::vector<size_t>{6});
  EXPECT_EQ(spurious, (std::vector<size_t>{3, 4, 5}));
}

std::vector<Found> brute_force_products(const std::vector<std::string>& primers,
                                        const std::vector<SizeRange>& sizes, TagOptions options,
                                        const Records& records, const ScanSetup& setup) {
  const StrandChoice strands = std::exchange(options.strands, StrandChoice::both);
  const std::vector<Found> sites = brute_force_tags(primers, Alphabet::dna, options, records, setup);
  std::vector<Found> products;
  for (const Found& left : sites) {
    for (const Found& right : sites) {
      const Strand strand = left.pattern % 2 == 0 ? Strand::plus : Strand::minus;
      if (left.record != right.record || left.pattern != (right.pattern ^ 1U) ||
          left.strand != Strand::plus || right.strand != Strand::minus)
        continue;
      const size_t length = records[left.record].size();
      const size_t lap = setup.circular && right.start < left.start ? length : 0;
      if (right.start + lap < left.start || right.end + lap < left.end || !includes(strands, strand))
        continue;
      const size_t size = right.end + lap - left.start;
      const SizeRange allowed = sizes[left.pattern / 2];
      if (size <
              std::max({size_t{allowed.low}, primers[left.pattern].size(), primers[right.pattern].size()}) ||
          size > std::min<size_t>(allowed.high, length))
        continue;
      products.push_back(
          {left.record, left.start, left.start + size, left.pattern / 2, strand, left.errors + right.errors});
    }
  }
  std::sort(products.begin(), products.end());
  return products;
}

TEST(Sts, ProductsEqualBruteForce) {
  size_t products = 0;
  for (unsigned seed = 0; seed < rounds(500); ++seed) {
    Random random(seed);
    use_instruction_set(seed);
    StsOptions options{{random.between(0, 2), random.one_in(2), 0, random.between(0, 2),
                        static_cast<StrandChoice>(random.between(0, 2))},
                       random.between(0, 20),
                       {random.between(1, 30), 120}};
    options.primers.engine = random.pick(kEngines);
    PrimerPairs pairs;
    std::vector<std::string> primers;
    std::vector<SizeRange> sizes;
    for (unsigned count = random.between(1, 2); count > 0; --count) {
      for (int side = 0; side < 2; ++side)
        primers.push_back(random.text(random.one_in(4) ? "ACGTACGTRN" : "ACGT", random.between(6, 14)));
      const uint32_t size = random.one_in(2) ? 0 : random.between(21, 70);
      pairs.add("", primers[primers.size() - 2], primers.back(), {size, size}, "");
      sizes.push_back(size == 0 ? options.unstated_size
                                : SizeRange{size - options.margin, size + options.margin});
    }
    const Records records = random.records(Alphabet::dna, primers, 0, 30);
    const ScanSetup setup = ScanSetup::random(random);
    const std::vector<Found> expected = brute_force_products(primers, sizes, options.primers, records, setup);
    products += expected.size();
    ASSERT_EQ(scan(StsScanner(pairs, options), records, setup), expected) << "seed " << seed;
  }
  EXPECT_GT(products, rounds(500));
}

}  // namespace
}  // namespace seqrake::test
