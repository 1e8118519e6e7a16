#include "scan/est/gap_aligner.hpp"

#include <algorithm>
#include <string_view>

#include "scan/est/gap_columns.hpp"

namespace seqrake {
namespace {

constexpr int kMatch = 2;
constexpr int kMismatch = -4;
constexpr int kGapOpen = -4;
constexpr int kGapExtend = -2;
constexpr int kDropOff = 60;
constexpr int kImpossible = -(1 << 28);
constexpr size_t kMostCells = 2'000'000;

struct SpliceSignal {
  std::string_view ends;  // an intron's first two and last two bases
  int score;
};
constexpr std::array<SpliceSignal, 4> kSignals = {{{"GTAG", -8}, {"GCAG", -14}, {"ATAC", -18}, {"", -26}}};

/// Bit s is set if the two bases at `offset` are those that signal s has at an intron's near or far end.
uint8_t signals_at(const Gap& gap, int offset, bool far_end, bool minus_gene) {
  const bool mirrored = minus_gene != (gap.step < 0);
  uint8_t found = 1U << 3;
  for (size_t signal = 0; signal < 3; ++signal) {
    bool fits = true;
    for (int i = 0; i < 2; ++i) {
      const int place = i + (far_end ? 2 : 0);
      const size_t base = std::string_view("ACGT").find(
          kSignals[signal].ends[static_cast<size_t>(mirrored ? 3 - place : place)]);
      fits = fits && gap.text(offset + i) == (minus_gene ? 3 - base : base);
    }
    if (fits) found |= static_cast<uint8_t>(1U << signal);
  }
  return found;
}

class SplicedTable {
 public:
  SplicedTable(const Gap& gap, const std::vector<int>& offsets, uint32_t max_intron, bool minus_gene)
      : gap_(gap),
        max_intron_(max_intron),
        above_(offsets.size(), kImpossible),
        inserted_(offsets.size(), kImpossible),
        row_(offsets.size()) {
    for (size_t c = 0; c < offsets.size(); ++c) {
      const int offset = offsets[c];
      columns_.push_back({offset, gap.text(offset - 1), c > 0 && offsets[c - 1] + 1 == offset,
                          signals_at(gap, offset, false, minus_gene),
                          signals_at(gap, offset - 2, true, minus_gene)});
    }
  }

  GapAlignment align() {
    std::pair<size_t, size_t> best_cell(0, 0);
    int best = 0;
    for (size_t row = 0; row <= gap_.tag.size(); ++row) {
      fill_row(row);
      const auto top = std::max_element(row_.begin(), row_.end());
      if (gap_.closed) {
        std::tie(best, best_cell) = std::pair(row_.back(), std::pair(row, row_.size() - 1));
      } else if (*top > best) {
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
  struct Column {
    int offset;
    uint8_t base;  // the one before this boundary
    bool follows;  // no genome is skipped since the column before
    uint8_t donors;
    uint8_t acceptors;
  };
  struct Cell {
    uint32_t donor : 22;
    uint32_t kind : 8;
    uint32_t insertion_goes_on : 1;
    uint32_t deletion_goes_on : 1;
  };
  struct Donor {
    int score = kImpossible;
    size_t column = 0;
  };

  void fill_row(size_t row) {
    std::array<Donor, kSignals.size()> donors{};
    size_t next_donor = 0;
    int deleted = kImpossible;
    for (size_t c = 0; c < columns_.size(); ++c) {
      const Column& column = columns_[c];
      Cell cell{0, 'M', 0, 0};
      int score = row == 0 && c == 0 ? 0 : kImpossible;
      const auto offer = [&](int candidate, unsigned char kind) {
        if (candidate <= score) return false;
        score = candidate;
        cell.kind = kind;
        return true;
      };
      if (row > 0 && column.follows) offer(above_[c - 1] + pair_score(gap_.tag[row - 1], column.base), 'M');

      for (; max_intron_ > 0 && columns_[next_donor].offset + kShortestIntron <= column.offset;
           ++next_donor) {
        for (unsigned signals = columns_[next_donor].donors; signals != 0; signals &= signals - 1) {
          Donor& donor = donors[static_cast<size_t>(std::countr_zero(signals))];
          if (row_[next_donor] >= donor.score) donor = {row_[next_donor], next_donor};
        }
      }
      for (unsigned signals = next_donor > 0 ? column.acceptors : 0; signals != 0; signals &= signals - 1) {
        const auto signal = static_cast<size_t>(std::countr_zero(signals));
        const auto length = static_cast<uint32_t>(column.offset - columns_[donors[signal].column].offset);
        // A longer intron offers more chances of a lucky match, so it has to earn more.
        const int candidate =
            donors[signal].score + kSignals[signal].score - static_cast<int>(std::bit_width(length));
        if (length <= max_intron_ && offer(candidate, 'N')) cell.donor = donors[signal].column & 0x3FFFFFU;
      }

      cell.insertion_goes_on = inserted_[c] > above_[c] + kGapOpen;
      inserted_[c] = std::max(kImpossible, std::max(inserted_[c], above_[c] + kGapOpen) + kGapExtend);
      offer(inserted_[c], 'I');
      cell.deletion_goes_on = column.follows && deleted > row_[c - 1] + kGapOpen;
      deleted = column.follows ? std::max(deleted, row_[c - 1] + kGapOpen) + kGapExtend : kImpossible;
      offer(deleted, 'D');
      row_[c] = score;
      cells_.push_back(cell);
    }
  }

  static int pair_score(uint8_t tag, uint8_t text) {
    if (tag == kUnknownBase || text == kUnknownBase) return -1;
    return tag == text ? kMatch : kMismatch;
  }

  std::vector<Operation> trace(size_t row, size_t column) const {
    std::vector<Operation> operations;
    char forced = '\0';
    while (row > 0 || column > 0) {
      const Cell cell = cells_[row * columns_.size() + column];
      const char kind = forced != '\0' ? forced : static_cast<char>(cell.kind);
      forced = (kind == 'I' && cell.insertion_goes_on != 0) || (kind == 'D' && cell.deletion_goes_on != 0)
                   ? kind
                   : '\0';
      if (operations.empty() || operations.back().kind != kind) operations.push_back({kind, 0});
      operations.back().length += kind == 'N' ? columns_[column].offset - columns_[cell.donor].offset : 1;
      if (kind == 'M' || kind == 'I') --row;
      if (kind != 'I') column = kind == 'N' ? cell.donor : column - 1;
    }
    std::reverse(operations.begin(), operations.end());
    return operations;
  }

  const Gap& gap_;
  uint32_t max_intron_;
  std::vector<Column> columns_;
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

}  // namespace

std::array<GapAlignment, 2> align_gap(const Gap& gap, uint32_t max_intron) {
  const std::vector<int> offsets = gap_columns(gap, max_intron > 0);
  std::array<GapAlignment, 2> alignments;
  for (size_t minus_gene = 0; minus_gene < 2; ++minus_gene) {
    GapAlignment& alignment = alignments[minus_gene];
    const bool fits = offsets.size() * (gap.tag.size() + 1) <= kMostCells;
    if (fits) alignment = SplicedTable(gap, offsets, max_intron, minus_gene != 0).align();
    if (!fits || alignment.score == kImpossible) alignment = skip_gap(gap);
    const bool may_splice =
        max_intron > 0 && offsets.back() >= kShortestIntron + (gap.closed ? std::ssize(gap.tag) - 10 : 0);
    if (!may_splice) return {alignment, alignment};
  }
  return alignments;
}

}  // namespace seqrake
