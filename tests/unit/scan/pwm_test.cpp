#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "scan/pwm/pwm_scanner.hpp"
#include "support/brute_force.hpp"

namespace seqrake::test {
namespace {

Matrix random_matrix(Random& random, size_t width) {
  Matrix matrix{"m", "", std::vector<BaseValues>(width)};
  for (BaseValues& column : matrix.columns) {
    for (double& count : column) count = random.one_in(2) ? 0 : random.between(0, 40);
    column[random.between(0, 3)] += random.between(1, 200);
  }
  return matrix;
}

double exact_score(const Matrix& matrix, const ScoringOptions& options, const std::string& word) {
  double score = 0;
  for (size_t i = 0; i < word.size(); ++i) {
    const size_t base = std::string_view("ACGT").find(word[i]);
    const double total = std::accumulate(matrix.columns[i].begin(), matrix.columns[i].end(), 0.0);
    score += std::log2((matrix.columns[i][base] + options.pseudocount * options.background[base]) /
                       (total + options.pseudocount) / options.background[base]);
  }
  return score;
}

std::string consensus(const Matrix& matrix) {
  std::string word;
  for (const BaseValues& column : matrix.columns)
    word += "ACGT"[std::max_element(column.begin(), column.end()) - column.begin()];
  return word;
}

uint32_t loss_of(const ScoredMatrix& scored, const std::string& word) {
  uint32_t loss = 0;
  for (size_t i = 0; i < word.size(); ++i) loss += scored.losses()[i][std::string_view("ACGT").find(word[i])];
  return loss;
}

TEST(Pwm, PvaluesAgreeWithEnumeration) {
  for (unsigned seed = 0; seed < rounds(20); ++seed) {
    Random random(seed);
    const Matrix matrix = random_matrix(random, random.between(3, 6));
    const ScoringOptions options{{0.3, 0.2, 0.2, 0.3}, 0.1, ScoringOptions::Cutoff::pvalue, 0.05};
    const ScoredMatrix scored(matrix, options);
    struct Word {
      std::string letters;
      double score = 0;
      double chance = 1;
    };
    std::vector<Word> words(size_t{1} << (2 * scored.width()));
    for (size_t number = 0; number < words.size(); ++number) {
      for (size_t i = 0; i < scored.width(); ++i) {
        words[number].letters += "ACGT"[(number >> (2 * i)) & 3];
        words[number].chance *= options.background[(number >> (2 * i)) & 3];
      }
      words[number].score = exact_score(matrix, options, words[number].letters);
    }
    std::sort(words.begin(), words.end(), [](const Word& a, const Word& b) { return a.score > b.score; });
    std::vector<double> tails{0};
    for (const Word& word : words) tails.push_back(tails.back() + word.chance);
    const auto tail = [&](double score) {
      return tails[static_cast<size_t>(
          std::partition_point(words.begin(), words.end(),
                               [&](const Word& word) { return word.score >= score; }) -
          words.begin())];
    };
    for (const Word& word : words) {
      const uint32_t loss = loss_of(scored, word.letters);
      if (loss > scored.most_loss()) {
        ASSERT_GT(tail(word.score - 0.01), options.threshold) << "seed " << seed;
        continue;
      }
      const double pvalue = std::pow(10.0, scored.log10_pvalue(loss));
      ASSERT_LE(pvalue, std::min(options.threshold, tail(word.score - 0.01)) * 1.001) << "seed " << seed;
      ASSERT_GE(pvalue, std::max(word.chance, tail(word.score + 0.01)) * 0.999) << "seed " << seed;
    }
  }
}

std::vector<Found> score_every_window(const Matrix& matrix, const ScoredMatrix& scored,
                                      const ScoringOptions& options, const std::string& record,
                                      const ScanSetup& setup) {
  std::string text = as_scanned(setup.circular ? record + record : record, setup);
  std::replace(text.begin(), text.end(), 'U', 'T');
  std::vector<Found> found;
  for (size_t start = 0;
       start < record.size() && start + scored.width() <= text.size() && scored.width() <= record.size();
       ++start) {
    const std::string window = text.substr(start, scored.width());
    if (window.find_first_not_of("ACGT") != std::string::npos) continue;
    for (const Strand strand : {Strand::plus, Strand::minus}) {
      const std::string word = strand == Strand::plus ? window : mirrored(window);
      const bool hit = options.cutoff == ScoringOptions::Cutoff::pvalue
                           ? loss_of(scored, word) <= scored.most_loss()
                           : exact_score(matrix, options, word) >= options.threshold;
      if (hit) found.push_back({0, start, start + word.size(), 0, strand, 0});
    }
  }
  return found;
}

/// Scans records that hold the matrices' best words, and returns how many hits there were.
size_t expect_every_hit(const PwmScanner& scanner, const std::vector<Matrix>& matrices,
                        const ScoringOptions& options, Random& random, uint32_t pieces) {
  std::vector<std::string> best_words(matrices.size());
  std::transform(matrices.begin(), matrices.end(), best_words.begin(), consensus);
  const Records records = random.records(Alphabet::dna, best_words, 4, pieces);
  const ScanSetup setup = ScanSetup::random(random);
  std::vector<Found> expected;
  for (size_t record = 0; record < records.size(); ++record) {
    for (uint32_t number = 0; number < matrices.size(); ++number) {
      for (Found hit : score_every_window(matrices[number], scanner.matrices()[number], options,
                                          records[record], setup)) {
        hit.record = record;
        hit.pattern = number;
        expected.push_back(hit);
      }
    }
  }
  std::sort(expected.begin(), expected.end());
  EXPECT_EQ(scan(scanner, records, setup), expected);
  return expected.size();
}

TEST(Pwm, ShuffleFilterLosesNoHit) {
  size_t hits = 0;
  for (unsigned seed = 0; seed < rounds(200) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    use_instruction_set(seed);
    const std::vector<Matrix> matrices{random_matrix(random, random.between(1, 33))};
    ScoringOptions options;
    options.cutoff = random.one_in(2) ? ScoringOptions::Cutoff::pvalue : ScoringOptions::Cutoff::min_score;
    options.threshold = options.cutoff == ScoringOptions::Cutoff::pvalue ? std::pow(0.1, random.between(1, 5))
                                                                         : random.between(0, 20) - 9.99;
    const PwmScanner scanner(matrices, options, StrandChoice::both);
    hits += expect_every_hit(scanner, matrices, options, random, random.one_in(8) ? 500 : 12);
  }
  EXPECT_GT(hits, rounds(200));
}

TEST(Pwm, WordIndexLosesNoHit) {
  size_t hits = 0;
  for (unsigned seed = 0; seed < rounds(12) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    use_instruction_set(seed);
    std::vector<Matrix> matrices(24);
    for (Matrix& matrix : matrices) matrix = random_matrix(random, random.between(5, 26));
    ScoringOptions options;
    options.cutoff = random.one_in(2) ? ScoringOptions::Cutoff::pvalue : ScoringOptions::Cutoff::min_score;
    options.threshold =
        options.cutoff == ScoringOptions::Cutoff::pvalue ? std::pow(0.1, random.between(4, 5)) : 7.01;
    const PwmScanner scanner(matrices, options, StrandChoice::both);
    ASSERT_GT(scanner.indexed(), 10U);
    hits += expect_every_hit(scanner, matrices, options, random, seed % 4 == 0 ? 300 : 30);
  }
  EXPECT_GT(hits, 20 * rounds(12));
}

// Random text seldom reaches the edge of the allowance, where a wrong weight would lose a hit.
TEST(Pwm, SomeWindowHoldsEachWordAtTheThreshold) {
  size_t split_covers = 0;
  for (unsigned seed = 0; seed < rounds(60); ++seed) {
    Random random(seed);
    const Matrix matrix = random_matrix(random, random.between(11, 30));
    const ScoredMatrix scored(matrix, {});
    std::string word = consensus(matrix);
    for (uint32_t changes = random.between(0, 8); changes > 0; --changes)
      word[random.between(0, static_cast<uint32_t>(word.size()) - 1)] = "ACGT"[random.between(0, 3)];
    const WordCover cover = cover_with_words({0, Strand::plus, scored.losses(), loss_of(scored, word)});
    uint32_t words = 0;
    bool held = false;
    for (const WordWindow& window : cover.windows) {
      uint32_t packed = 0;
      for (size_t i = WordWindow::kBases; i-- > 0;) {
        packed = packed << 2 | static_cast<uint32_t>(
                                   std::string_view("ACGT").find(word[cover.span_begin + window.shift + i]));
      }
      window.for_each_word([&](uint32_t listed) {
        ++words;
        held = held || listed == packed;
      });
    }
    ASSERT_TRUE(held) << "seed " << seed;
    ASSERT_LE(words, cover.most_words) << "seed " << seed;
    split_covers += cover.windows.size() - 1;
  }
  EXPECT_GT(split_covers, rounds(60) / 4);
}

}  // namespace
}  // namespace seqrake::test
