#include "scan/est/gap_aligner.hpp"

#include <algorithm>
#include <optional>
#include <string_view>

#include "scan/est/gap_diagonals.hpp"

namespace seqrake {
namespace {

constexpr int kMatch = 2;
constexpr int kMismatch = -4;
constexpr int kGapOpen = -4;
constexpr int kGapExtend = -2;
constexpr int kDropOff = 50;
constexpr int kImpossible = -(1 << 28);
constexpr size_t kMostCells = 2'000'000;

struct SpliceSignal {
  std::string_view ends;  // an intron's first two and last two bases
  int score;
};
constexpr std::array<SpliceSignal, 4> kSignals = {{{"GTAG", -8}, {"GCAG", -14}, {"ATAC", -18}, {"", -26}}};

/// By two bases in reading order: bit s is set if signal s has them at an intron's near or far end.
using SignalTable = std::array<std::array<uint8_t, kNoBase + 1>, kNoBase + 1>;

SignalTable signal_table(bool far_end, bool minus_gene, bool backward) {
  SignalTable table{};
  for (auto& row : table) row.fill(1U << 3);
  for (size_t signal = 0; signal < 3; ++signal) {
    const auto base = [&](size_t place) {
      const size_t sense =
          std::string_view("ACGT").find(kSignals[signal].ends[minus_gene != backward ? 3 - place : place]);
      return minus_gene ? 3 - sense : sense;
    };
    table[base(far_end ? 2 : 0)][base(far_end ? 3 : 1)] |= static_cast<uint8_t>(1U << signal);
  }
  return table;
}

/// A row for each tag position and a column for each chosen diagonal.
class SplicedTable {
 public:
  SplicedTable(const Gap& gap, const std::vector<int>& diagonals, uint32_t max_intron, bool minus_gene)
      : gap_(gap),
        diagonals_(diagonals),
        max_intron_(max_intron),
        above_(diagonals.size() + 1, kImpossible),
        inserted_(above_),
        row_(above_) {
    const SignalTable donors = signal_table(false, minus_gene, gap.step < 0);
    const SignalTable acceptors = signal_table(true, minus_gene, gap.step < 0);
    for (size_t c = 0; c < diagonals.size(); ++c) {
      // Neighbouring diagonals pass the same places, a row apart.
      const int first = follows(c) ? static_cast<int>(gap.tag.size()) : 0;
      first_place_.push_back(places_.size() - static_cast<size_t>(first));
      for (int at = diagonals[c] + first; at <= diagonals[c] + std::ssize(gap.tag); ++at) {
        places_.push_back({gap.text(at - 1), donors[gap.text(at)][gap.text(at + 1)],
                           acceptors[gap.text(at - 2)][gap.text(at - 1)]});
      }
    }
  }

  GapAlignment align() {
    std::pair<size_t, size_t> best_cell(0, column_of(0));
    int best = 0;
    for (size_t row = 0; row <= gap_.tag.size(); ++row) {
      fill_row(row);
      const auto top =
          gap_.closed ? row_.begin() +
                            static_cast<ptrdiff_t>(column_of(gap_.length - static_cast<int>(gap_.tag.size())))
                      : std::max_element(row_.begin(), row_.end());
      if (gap_.closed || *top > best) {
        std::tie(best, best_cell) = std::pair(*top, std::pair(row, static_cast<size_t>(top - row_.begin())));
      } else if (*top < best - kDropOff) {
        break;
      }
      above_.swap(row_);
    }
    if (best < kImpossible / 2) return {{}, kImpossible};
    return {trace(best_cell.first, best_cell.second), best};
  }

 private:
  /// A boundary between two bases of the genome.
  struct Place {
    uint8_t base_before;
    uint8_t donors;
    uint8_t acceptors;
  };
  struct Cell {
    uint32_t donor = 0;
    char kind = 'M';
    bool insertion_goes_on = false;
    bool deletion_goes_on = false;
  };
  struct Donor {
    int score = kImpossible;
    uint32_t column = 0;
  };
  using Donors = std::array<Donor, kSignals.size()>;

  bool follows(size_t c) const {
    return c > 0 && c < diagonals_.size() && diagonals_[c - 1] + 1 == diagonals_[c];
  }
  size_t column_of(int diagonal) const {
    return static_cast<size_t>(std::lower_bound(diagonals_.begin(), diagonals_.end(), diagonal) -
                               diagonals_.begin());
  }

  void fill_row(size_t row) {
    Donors donors{};
    uint32_t next_donor = 0;
    int deleted = kImpossible;
    cells_.resize((row + 1) * diagonals_.size());
    for (size_t c = 0; c < diagonals_.size(); ++c) {
      const Place place = places_[first_place_[c] + row];
      const int offset = diagonals_[c] + static_cast<int>(row);
      Cell cell;
      int score = row > 0       ? above_[c] + pair_score(gap_.tag[row - 1], place.base_before)
                  : offset == 0 ? 0
                                : kImpossible;

      for (; max_intron_ > 0 && diagonals_[next_donor] + kShortestIntron <= diagonals_[c]; ++next_donor) {
        for (unsigned signals = places_[first_place_[next_donor] + row].donors; signals != 0;
             signals &= signals - 1) {
          Donor& donor = donors[static_cast<size_t>(std::countr_zero(signals))];
          if (row_[next_donor] >= donor.score) donor = {row_[next_donor], next_donor};
        }
      }
      if (next_donor > 0) offer_introns(donors, place.acceptors, diagonals_[c], score, cell);

      cell.insertion_goes_on = inserted_[c + 1] > above_[c + 1] + kGapOpen;
      inserted_[c] =
          follows(c + 1) ? std::max(inserted_[c + 1], above_[c + 1] + kGapOpen) + kGapExtend : kImpossible;
      cell.deletion_goes_on = follows(c) && deleted > row_[c - 1] + kGapOpen;
      deleted = follows(c) ? std::max(deleted, row_[c - 1] + kGapOpen) + kGapExtend : kImpossible;
      if (inserted_[c] > score) std::tie(score, cell.kind) = std::pair(inserted_[c], 'I');
      if (deleted > score) std::tie(score, cell.kind) = std::pair(deleted, 'D');
      row_[c] = offset >= 0 && offset <= gap_.length ? score : kImpossible;
      cells_[row * diagonals_.size() + c] = cell;
    }
  }

  void offer_introns(const Donors& donors, unsigned signals, int diagonal, int& score, Cell& cell) const {
    for (; signals != 0; signals &= signals - 1) {
      const auto signal = static_cast<size_t>(std::countr_zero(signals));
      const auto length = static_cast<uint32_t>(diagonal - diagonals_[donors[signal].column]);
      // A longer intron offers more chances of a lucky match, so it has to earn more.
      const int candidate =
          donors[signal].score + kSignals[signal].score - static_cast<int>(std::bit_width(length));
      if (length > max_intron_ || candidate <= score) continue;
      score = candidate;
      cell = {donors[signal].column, 'N'};
    }
  }

  static int pair_score(uint8_t tag, uint8_t text) {
    if (tag == kUnknownBase || text == kUnknownBase) return -1;
    return tag == text ? kMatch : kMismatch;
  }

  std::vector<Operation> trace(size_t row, size_t column) const {
    std::vector<Operation> operations;
    char forced = '\0';
    while (row > 0 || diagonals_[column] != 0) {
      const Cell cell = cells_[row * diagonals_.size() + column];
      const char kind = forced != '\0' ? forced : cell.kind;
      forced =
          (kind == 'I' && cell.insertion_goes_on) || (kind == 'D' && cell.deletion_goes_on) ? kind : '\0';
      if (operations.empty() || operations.back().kind != kind) operations.push_back({kind, 0});
      operations.back().length += kind == 'N' ? diagonals_[column] - diagonals_[cell.donor] : 1;
      if (kind == 'M' || kind == 'I') --row;
      column = kind == 'N' ? cell.donor : kind == 'I' ? column + 1 : kind == 'D' ? column - 1 : column;
    }
    std::reverse(operations.begin(), operations.end());
    return operations;
  }

  const Gap& gap_;
  const std::vector<int>& diagonals_;
  uint32_t max_intron_;
  std::vector<Place> places_;
  std::vector<size_t> first_place_;
  std::vector<int> above_;
  std::vector<int> inserted_;
  std::vector<int> row_;
  std::vector<Cell> cells_;
};

/// For a gap too large to align: both sides count as unaligned.
GapAlignment skip_gap(const Gap& gap) {
  if (!gap.closed) return {};
  return {{{'I', static_cast<int>(gap.tag.size())}, {gap.length >= kShortestIntron ? 'N' : 'D', gap.length}},
          kGapExtend * static_cast<int>(gap.tag.size())};
}

/// An open end that matches but for one base, well inside it, needs no table.
std::optional<GapAlignment> align_plain_end(const Gap& gap) {
  const auto size = static_cast<int>(gap.tag.size());
  if (gap.closed || size > gap.length) return std::nullopt;
  int mismatches = 0;
  for (int at = 0; at < size; ++at) {
    if (gap.tag[static_cast<size_t>(at)] != gap.text(at) && (++mismatches > 1 || at + 4 > size))
      return std::nullopt;
  }
  return GapAlignment{{{'M', size}}, kMatch * (size - mismatches) + kMismatch * mismatches};
}

}  // namespace

std::array<GapAlignment, 2> align_gap(const Gap& gap, uint32_t max_intron) {
  if (const std::optional<GapAlignment> plain = align_plain_end(gap)) return {*plain, *plain};
  const std::vector<int> diagonals = gap_diagonals(gap, max_intron > 0);
  const auto align = [&](bool minus_gene) {
    if (diagonals.size() * (gap.tag.size() + 1) > kMostCells) return skip_gap(gap);
    GapAlignment alignment = SplicedTable(gap, diagonals, max_intron, minus_gene).align();
    return alignment.score == kImpossible ? skip_gap(gap) : alignment;
  };
  const GapAlignment for_plus_gene = align(false);
  const bool may_splice = max_intron > 0 && diagonals.back() >= kShortestIntron;
  return {for_plus_gene, may_splice ? align(true) : for_plus_gene};
}

}  // namespace seqrake
