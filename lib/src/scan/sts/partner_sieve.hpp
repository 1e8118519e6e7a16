#pragma once

#include "scan/hit.hpp"

namespace seqrake {

/// Twice the pair, plus 1 if the site serves a minus product: primer 2 on the left, or primer 1 on the right.
inline uint32_t product_kind(const Hit& site) {
  return site.pattern ^ (site.strand == Strand::minus ? 1U : 0U);
}

/// Most primer sites in repeats have no partner nearby, and sorting them would take most of the time.
class PartnerSieve {
 public:
  explicit PartnerSieve(uint32_t largest_product);

  /// Keeps every site that may be one end of a product, and a few others.
  void drop_lone_sites(std::vector<Hit>& sites);

 private:
  unsigned tile_shift_;         // a product starts and ends in one tile of the text, or in two neighbours
  std::vector<uint8_t> sides_;  // by hashed kind plus tile: bit 0 for a left site, bit 1 for a right one
};

}  // namespace seqrake
