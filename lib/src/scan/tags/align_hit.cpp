#include "scan/tags/edit_matcher.hpp"

namespace seqrake {
namespace {

/// One operation a column, last column first. `matches(i, j)` compares pattern i with text j.
template <typename Matches>
std::string trace_edits(int rows, int columns, int edits, Matches&& matches) {
  // reach[e][d]: the most rows aligned with e edits on diagonal d. Edits go as late as they can.
  const int width = 2 * edits + 3;
  std::vector<int> table(static_cast<size_t>(edits + 1LL) * static_cast<size_t>(width), -(1 << 28));
  const auto reach = [&](int level, int diagonal) -> int& {
    return table[static_cast<size_t>(int64_t{level} * width + diagonal + edits + 1)];
  };
  const auto entry = [&](int level, int diagonal) {
    std::pair best(level == 0 ? 0 : -(1 << 28), '=');
    if (level == 0) return best;
    for (const std::pair<int, char>& step :
         {std::pair(reach(level - 1, diagonal) + 1, 'X'), std::pair(reach(level - 1, diagonal + 1) + 1, 'I'),
          std::pair(reach(level - 1, diagonal - 1), 'D')}) {
      if (step.first > best.first && step.first <= std::min(rows, columns - diagonal)) best = step;
    }
    return best;
  };
  for (int level = 0; level <= edits; ++level) {
    for (int diagonal = -level; diagonal <= level; ++diagonal) {
      int row = entry(level, diagonal).first;
      while (row >= 0 && row < std::min(rows, columns - diagonal) && matches(row, row + diagonal)) ++row;
      reach(level, diagonal) = row;
    }
  }
  std::string operations;
  for (int level = edits, diagonal = columns - rows; level >= 0; --level) {
    const auto [row, operation] = entry(level, diagonal);
    operations.append(static_cast<size_t>(reach(level, diagonal) - row), '=');
    if (level > 0) operations += operation;
    diagonal += operation == 'I' ? 1 : operation == 'D' ? -1 : 0;
  }
  return operations;
}

}  // namespace

std::string align_hit(const QuerySet& queries, const Query& query, const uint8_t* text, uint32_t text_length,
                      uint32_t errors) {
  const uint8_t* pattern = queries.codes(query);
  const auto matches = [&](ptrdiff_t row, ptrdiff_t column) {
    return holds(queries.matches()[pattern[row]], text[column]);
  };
  std::string operations;
  if (!queries.options().edits || errors == 0) {
    for (uint32_t i = 0; i < query.length; ++i) operations += matches(i, i) ? '=' : 'X';
    return operations;
  }

  // Aligned along the pattern's own strand, so that a mirrored site gets the mirrored alignment.
  const Range core = queries.core(query);
  const auto rows = static_cast<int>(core.size());
  const auto columns = static_cast<int>(text_length + core.size() - query.length);
  const ptrdiff_t first = core.begin;
  operations = trace_edits(rows, columns, static_cast<int>(errors), [&](int row, int column) {
    return query.reversed ? matches(first + rows - 1 - row, first + columns - 1 - column)
                          : matches(first + row, first + column);
  });
  if (!query.reversed) std::reverse(operations.begin(), operations.end());
  return std::string(core.begin, '=') + operations + std::string(query.length - core.end, '=');
}

}  // namespace seqrake
