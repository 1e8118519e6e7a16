#include "scan/est/gap_columns.hpp"

#include <algorithm>

namespace seqrake {
namespace {

constexpr int kBand = 10;
constexpr size_t kMostExonGuesses = 8;

struct ExonGuess {
  int length;
  int diagonal;
};

/// Exons too short or too noisy for the index, found by shorter words of the unaligned piece.
std::vector<ExonGuess> guess_exons(const Gap& gap) {
  const auto size = static_cast<int>(gap.tag.size());
  const int unexplained = size - (gap.closed ? 2 : 1) * kRealignedEdge;
  if (unexplained < (gap.closed ? 3 : 6)) return {};
  const int word = unexplained < 12 ? 6 : 8;
  const uint32_t mask = (1U << (2 * word)) - 1;

  std::vector<std::pair<uint32_t, int>> words;  // and where each ends in the tag
  std::vector<bool> present(mask + 1);
  uint32_t key = 0;
  for (int at = 0; at < size; ++at) {
    key = (key << 2 | (gap.tag[static_cast<size_t>(at)] & 3U)) & mask;
    if (at + 1 < word) continue;
    words.emplace_back(key, at + 1);
    present[key] = true;
  }
  std::sort(words.begin(), words.end());

  std::vector<ExonGuess> guesses;
  for (int at = 0; at < gap.length && guesses.size() < 10'000; ++at) {
    key = (key << 2 | (gap.text(at) & 3U)) & mask;
    if (at + 1 < word || !present[key]) continue;
    for (auto match = std::lower_bound(words.begin(), words.end(), std::pair(key, 0));
         match != words.end() && match->first == key; ++match) {
      const int diagonal = at + 1 - match->second;
      const auto agrees = [&](int i) {
        return i >= 0 && i < size && gap.tag[static_cast<size_t>(i)] == gap.text(diagonal + i);
      };
      if (agrees(match->second - word - 1)) continue;  // seen at an earlier word
      int end = match->second;
      while (agrees(end)) ++end;
      guesses.push_back({end - match->second + word, diagonal});
    }
  }
  std::stable_sort(guesses.begin(), guesses.end(),
                   [](const ExonGuess& a, const ExonGuess& b) { return a.length > b.length; });
  // Matches as short as chance gives are no use once there is a clearly longer one, or at an open end.
  const int least = guesses.empty() ? 0 : std::max(gap.closed ? 0 : 8, std::min(guesses[0].length - 4, 12));
  std::erase_if(guesses, [&](const ExonGuess& guess) { return guess.length < least; });
  guesses.resize(std::min(guesses.size(), kMostExonGuesses));
  return guesses;
}

}  // namespace

std::vector<int> gap_columns(const Gap& gap, bool spliced) {
  const auto size = static_cast<int>(gap.tag.size());
  std::vector<int> diagonals{0};
  if (gap.closed) diagonals.push_back(gap.length - size);
  if (spliced && gap.length > size + kShortestIntron) {
    for (const ExonGuess& guess : guess_exons(gap)) diagonals.push_back(guess.diagonal);
  }
  std::sort(diagonals.begin(), diagonals.end());
  std::vector<int> offsets;
  for (const int diagonal : diagonals) {
    const int first = std::max(diagonal - kBand, offsets.empty() ? 0 : offsets.back() + 1);
    for (int offset = first; offset <= std::min(diagonal + size + kBand, gap.length); ++offset)
      offsets.push_back(offset);
  }
  return offsets;
}

}  // namespace seqrake
