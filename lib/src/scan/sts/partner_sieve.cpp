#include "scan/sts/partner_sieve.hpp"

#include <bit>

namespace seqrake {

PartnerSieve::PartnerSieve(uint32_t largest_product)
    : tile_shift_(static_cast<unsigned>(std::bit_width(largest_product))) {}

void PartnerSieve::drop_lone_sites(std::vector<Hit>& sites) {
  sides_.assign(std::bit_ceil(16 * sites.size()), 0);
  uint8_t* sides = sides_.data();
  const size_t mask = sides_.size() - 1;
  const auto slot_of = [shift = tile_shift_](const Hit& site) {
    return (product_kind(site) * 0x9E3779B97F4A7C15 >> 32) + (site.span.begin >> shift);
  };
  const auto side_of = [](const Hit& site) { return site.strand == Strand::plus ? 0U : 1U; };
  for (const Hit& site : sites) sides[slot_of(site) & mask] |= static_cast<uint8_t>(1U << side_of(site));
  std::erase_if(sites, [&](const Hit& site) {
    const size_t first = slot_of(site) - side_of(site);
    return ((sides[first & mask] | sides[(first + 1) & mask]) & (2U >> side_of(site))) == 0;
  });
}

}  // namespace seqrake
