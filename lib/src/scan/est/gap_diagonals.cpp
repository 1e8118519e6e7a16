#include "scan/est/gap_diagonals.hpp"

#include <algorithm>
#include <bitset>

namespace seqrake {
namespace {

constexpr int kBand = 7;
constexpr size_t kMostExonGuesses = 6;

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
  std::bitset<size_t{1} << 16> present;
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
  const int least = guesses.empty() ? 0
                                    : std::max(gap.closed ? 0 : 9 + std::min(3, unexplained / 15),
                                               std::min(guesses[0].length - 3, 12));
  std::erase_if(guesses, [&](const ExonGuess& guess) {
    return guess.length < least || guess.diagonal <= kBand ||
           (gap.closed && guess.diagonal >= gap.length - size - kBand);
  });
  guesses.resize(std::min(guesses.size(), kMostExonGuesses));
  return guesses;
}

}  // namespace

std::vector<int> gap_diagonals(const Gap& gap, bool spliced) {
  const int last = gap.closed ? gap.length - static_cast<int>(gap.tag.size()) : 0;
  // Ends that no intron can join are joined by an insertion or deletion, across the diagonals between.
  std::vector<std::pair<int, int>> bands{{std::min(last, 0), last < kShortestIntron ? std::max(last, 0) : 0},
                                         {last, last}};
  if (spliced && gap.length > std::ssize(gap.tag) + kShortestIntron) {
    for (const ExonGuess& guess : guess_exons(gap)) bands.emplace_back(guess.diagonal, guess.diagonal);
  }
  std::sort(bands.begin(), bands.end());
  std::vector<int> diagonals;
  for (const auto& [low, high] : bands) {
    const int first = diagonals.empty() ? low - kBand : std::max(low - kBand, diagonals.back() + 1);
    for (int diagonal = first; diagonal <= high + kBand; ++diagonal) diagonals.push_back(diagonal);
  }
  return diagonals;
}

}  // namespace seqrake
