#pragma once

#include "output/batch.hpp"

namespace seqrake {

/// What a command says about its hits beyond their place.
class HitColumns {
 public:
  virtual ~HitColumns() = default;

  virtual const StringPool& pattern_names() const = 0;
  /// From 0 to 1000.
  virtual uint32_t score(const HitView& view) const = 0;
  /// Lets a writer skip the call above.
  virtual bool exact_hits_score_full() const { return true; }
  /// The command's own TSV headings, each after a tab.
  virtual std::string headings() const = 0;
  virtual void add_fields(const HitView& view, ByteBuffer& out) const = 0;
  /// A Sequence Ontology term, for GFF3.
  virtual std::string_view feature_type() const = 0;
  virtual bool is_spliced() const { return false; }
};

/// The share of a pattern's positions that are right, in thousandths.
constexpr uint32_t error_score(size_t length, size_t errors) {
  return static_cast<uint32_t>(1000 * (length - errors) / length);
}

}  // namespace seqrake
