#include <gtest/gtest.h>

#include <map>

#include "base/text.hpp"
#include "scan/prosite/prosite_scanner.hpp"
#include "support/brute_force.hpp"

namespace seqrake::test {
namespace {

struct Element {
  std::string letters;
  bool excluded = false;
  unsigned least = 1;
  unsigned most = 1;
  char or_anchor = '\0';
};

struct Motif {
  std::vector<Element> elements;
  bool at_start = false;
  bool at_end = false;
  std::string text;
  std::string example;
};

Motif random_motif(Random& random, Alphabet alphabet) {
  const std::string_view letters = alphabet == Alphabet::dna ? "ACGT" : "ACDEGNQ";
  Motif motif{{}, random.one_in(10), random.one_in(10), "", ""};
  const unsigned count = random.between(3, 6);
  for (unsigned i = 0; i < count; ++i) {
    Element element{random.one_in(4) ? "X" : random.text(letters, random.between(1, 2))};
    if (alphabet == Alphabet::protein && random.one_in(12)) element.letters = random.text("BZ", 1);
    element.excluded = element.letters != "X" && random.one_in(6);
    if (i != 1 && i != 2 && !element.excluded && (i == 0 || i + 1 == count) && random.one_in(6)) {
      element.or_anchor = i == 0 ? '<' : '>';
    } else if (i != 1 && random.one_in(3)) {
      element.least = random.between(i == 2 ? 1 : 0, 3);
      element.most = element.least + random.between(0, random.one_in(6) ? 70 : 4);
    }
    const std::string anchor(element.or_anchor != '\0' ? 1 : 0, element.or_anchor);
    motif.text += fmt::format("{}{}{}{}{}", i > 0 ? "-" : "", element.excluded ? '{' : '[', element.letters,
                              anchor, element.excluded ? '}' : ']');
    if (element.least != 1 || element.most != 1)
      motif.text += fmt::format("({},{})", element.least, element.most);
    motif.example += random.text(element.excluded || element.letters == "X" ? letters : element.letters,
                                 random.between(element.least, element.most));
    motif.elements.push_back(element);
  }
  motif.text = fmt::format("{}{}{}", motif.at_start ? "<" : "", motif.text, motif.at_end ? ">" : "");
  return motif;
}

/// Tries every way to match, in the order that a backtracking matcher prefers.
class Backtracker {
 public:
  struct Way {
    size_t end;
    unsigned mismatches;
    unsigned unknowns;
  };

  Backtracker(const Motif& motif, Alphabet alphabet, const MatchRules& rules, const std::string& text,
              bool has_ends)
      : motif_(motif), alphabet_(alphabet), rules_(rules), text_(text), has_ends_(has_ends) {}

  std::vector<Way> ways_from(size_t start, size_t longest) {
    ways_.clear();
    limit_ = std::min(text_.size(), start + longest);
    if (!motif_.at_start || (has_ends_ && start == 0)) extend(0, {start, 0, 0});
    return ways_;
  }

 private:
  bool passes(const Element& element, char residue) const {
    const auto any_letter = [&](auto&& test) {
      return std::any_of(element.letters.begin(), element.letters.end(), test);
    };
    if (!is_upper(residue)) return false;
    if (alphabet_ == Alphabet::dna) {
      return std::ranges::all_of(std::string_view("ACGT"), [&](char base) {
        const bool meant = letters_match(residue, base, alphabet_);
        return !meant || any_letter([&](char letter) { return letters_match(letter, base, alphabet_); }) !=
                             element.excluded;
      });
    }
    if (!element.excluded)
      return any_letter([&](char letter) { return letters_match(letter, residue, alphabet_); });
    return !any_letter([&](char letter) {
      return letter == residue || (is_one_of(letter, "BZ") && letters_match(letter, residue, alphabet_));
    });
  }

  void extend(size_t index, Way way) {
    if (!rules_.all_matches && !ways_.empty()) return;
    if (index == motif_.elements.size()) {
      if (!motif_.at_end || (has_ends_ && way.end == text_.size())) ways_.push_back(way);
      return;
    }
    const Element& element = motif_.elements[index];
    const bool may_vanish = has_ends_ && ((element.or_anchor == '<' && way.end == 0) ||
                                          (element.or_anchor == '>' && way.end == text_.size()));
    std::vector<Way> options;
    for (unsigned taken = 0; way.mismatches <= rules_.mismatches; ++taken, ++way.end) {
      if (taken >= element.least || may_vanish) options.push_back(way);
      if (taken == element.most || way.end == limit_) break;
      if (passes(element, text_[way.end])) continue;
      ++(rules_.max_x > 0 && text_[way.end] == 'X' ? way.unknowns : way.mismatches);
    }
    if (rules_.greedy || element.or_anchor != '\0') std::reverse(options.begin(), options.end());
    for (const Way& option : options) extend(index + 1, option);
  }

  const Motif& motif_;
  Alphabet alphabet_;
  const MatchRules& rules_;
  const std::string& text_;
  bool has_ends_;
  size_t limit_ = 0;
  std::vector<Way> ways_;
};

/// Matches in one reading of a record, in that reading's coordinates.
std::vector<Found> select_matches(const Motif& motif, Alphabet alphabet, const PrositeOptions& options,
                                  const std::string& text, bool circular, size_t longest) {
  Backtracker backtracker(motif, alphabet, options.rules, text, !circular);
  std::vector<Found> matches;
  size_t last_end = 0;
  for (size_t start = 0; start < text.size(); ++start) {
    std::map<size_t, unsigned> errors_by_end;
    for (const Backtracker::Way& way : backtracker.ways_from(start, longest)) {
      if (options.no_overlap && start < last_end) continue;
      const bool counts = way.unknowns <= options.rules.max_x;
      if (counts && (options.rules.all_matches || options.included || way.end > last_end)) {
        unsigned& errors = errors_by_end.try_emplace(way.end, way.mismatches).first->second;
        errors = std::min(errors, way.mismatches);
      }
      if (counts || options.no_overlap) last_end = std::max(last_end, way.end);
    }
    for (const auto& [end, errors] : errors_by_end)
      matches.push_back({0, start, end, 0, Strand::none, errors});
  }
  return matches;
}

std::string translated(const std::string& bases, const GeneticCode& code, bool drop_final_stop) {
  std::string protein;
  for (size_t at = 0; at + 3 <= bases.size(); at += 3) {
    const auto base = [&](size_t i) {
      return is_upper(bases[at + i]) ? code_table(Alphabet::dna)[protein_code(bases[at + i])] : simd::kBlank;
    };
    const uint8_t residue = code.translate(base(0), base(1), base(2));
    protein += residue != simd::kBlank              ? static_cast<char>('A' + residue - 1)
               : contains(bases.substr(at, 3), "-") ? '-'
                                                    : '*';
  }
  if (drop_final_stop && protein.ends_with('*')) protein.pop_back();
  return protein;
}

std::vector<Found> brute_force(const Motif& motif, Alphabet alphabet, const PrositeOptions& options,
                               const std::string& record, const ScanSetup& setup) {
  const std::string once = as_scanned(record, setup);
  const std::string text = setup.circular ? fmt::format("{0}{0}{0}{0}", once) : once;
  const size_t origin = setup.circular ? once.size() : 0;
  const size_t unit = options.genetic_code ? 3 : 1;
  const bool stranded = alphabet == Alphabet::dna || unit == 3;
  static const GeneticCode code(1);
  std::vector<Found> found;
  for (size_t reading = 0; reading < (stranded ? 2 * unit : 1); ++reading) {
    const bool minus = reading >= unit;
    const size_t phase = reading % unit;
    std::string read = (minus ? mirrored(text) : text).substr(std::min(phase, text.size()));
    if (unit == 3) read = translated(read, code, !setup.circular);
    for (Found hit : select_matches(motif, alphabet, options, read, setup.circular, once.size() / unit)) {
      std::tie(hit.start, hit.end) = std::pair(phase + unit * hit.start, phase + unit * hit.end);
      if (minus) std::tie(hit.start, hit.end) = std::pair(text.size() - hit.end, text.size() - hit.start);
      if (hit.start < origin || hit.start >= origin + once.size()) continue;
      found.push_back({0, hit.start - origin, hit.end - origin, 0,
                       !stranded ? Strand::none
                       : minus   ? Strand::minus
                                 : Strand::plus,
                       hit.errors});
    }
  }
  return found;
}

std::string back_translated(const std::string& protein) {
  std::string bases;
  for (const char residue : protein)
    bases += std::string_view("GCTTGTGATGAAGGTAATCAANNN")
                 .substr(3 * std::min<size_t>(7, std::string_view("ACDEGNQ").find(residue)), 3);
  return bases;
}

void expect_prosite_rows(Alphabet alphabet, bool translate, unsigned rounds) {
  size_t hits = 0;
  for (unsigned seed = 0; seed < rounds; ++seed) {
    Random random(seed);
    use_instruction_set(seed);
    ScanSetup setup = ScanSetup::random(random);
    PrositeOptions options;
    options.rules.all_matches = random.one_in(3);
    options.rules.mismatches = options.rules.all_matches ? random.between(0, 1) : 0;
    options.rules.max_x = options.rules.mismatches == 0 && alphabet == Alphabet::protein && random.one_in(3)
                              ? random.between(1, 2)
                              : 0;
    options.rules.greedy = !random.one_in(3);
    options.included = random.one_in(3);
    options.no_overlap = !options.rules.all_matches && !setup.circular && random.one_in(3);
    if (translate) options.genetic_code = 1;

    std::vector<Motif> motifs;
    std::vector<std::string> planted;
    PrositeLibrary library(alphabet);
    for (unsigned count = random.between(1, 3); count > 0; --count) {
      motifs.push_back(random_motif(random, alphabet));
      library.add("", motifs.back().text);
      planted.push_back(translate ? back_translated(motifs.back().example) : motifs.back().example);
    }
    const Records records = random.records(translate ? Alphabet::dna : alphabet, planted, 0);
    std::vector<Found> expected;
    for (size_t i = 0; i < records.size() * motifs.size(); ++i) {
      for (Found hit :
           brute_force(motifs[i % motifs.size()], alphabet, options, records[i / motifs.size()], setup)) {
        std::tie(hit.record, hit.pattern) = std::pair(i / motifs.size(), i % motifs.size());
        expected.push_back(hit);
      }
    }
    std::sort(expected.begin(), expected.end());
    hits += expected.size();
    ASSERT_EQ(scan(PrositeScanner(library, options), records, setup), expected)
        << "seed " << seed << ": " << library.names().bytes();
  }
  EXPECT_GT(hits, rounds);
}

TEST(Prosite, ProteinEqualsBruteForce) { expect_prosite_rows(Alphabet::protein, false, rounds(1000)); }
TEST(Prosite, DnaEqualsBruteForce) { expect_prosite_rows(Alphabet::dna, false, rounds(300)); }
TEST(Prosite, SixFramesEqualBruteForce) { expect_prosite_rows(Alphabet::protein, true, rounds(300)); }

// A backtracking matcher would try 200^4 ways at each start.
TEST(Prosite, NestedRangesDoNotBacktrack) {
  PrositeLibrary library(Alphabet::protein);
  library.add("", "A-x(0,200)-A-x(0,200)-A-x(0,200)-A-x(0,200)-C");
  const std::vector<Found> found = scan(PrositeScanner(library, {}), {std::string(20'000, 'A') + "C"});
  EXPECT_EQ(found, (std::vector<Found>{{0, 20'001 - 805, 20'001, 0, Strand::none, 0}}));
}

TEST(Prosite, MatchesThatDoNotOverlapGoRoundACircle) {
  PrositeLibrary library(Alphabet::protein);
  library.add("", "C-x-H");
  PrositeOptions options;
  options.no_overlap = true;
  ScanSetup setup;
  setup.circular = true;
  EXPECT_EQ(scan(PrositeScanner(library, options), {"HCCHHACA"}, setup),
            (std::vector<Found>{{0, 1, 4, 0, Strand::none, 0}, {0, 6, 9, 0, Strand::none, 0}}));
}

}  // namespace
}  // namespace seqrake::test
