#include "scan/sts/sts_scanner.hpp"

#include "scan/sts/partner_sieve.hpp"

namespace seqrake {
namespace {

constexpr size_t kMostSites = 200'000;

TagOptions on_both_strands(TagOptions options) {
  options.strands = StrandChoice::both;
  return options;
}

}  // namespace

class StsScanner::Worker final : public ScanWorker {
 public:
  explicit Worker(const StsScanner& scanner)
      : scanner_(scanner), site_worker_(scanner.sites_.make_worker()), sieve_(scanner.largest_product_) {}

  void scan(EncodedBlock& text, Range starts, HitList& found) override {
    // A shorter range cannot hold fewer sites than one product's window does.
    const bool may_shrink = found.limit != HitList::kUnlimited && starts.size() > scanner_.largest_product_;
    sites_.clear();
    sites_.limit = may_shrink ? kMostSites : HitList::kUnlimited;
    site_worker_->scan(text, widen(starts, 0, scanner_.largest_product_, text.block().size()), sites_);
    found.counts += sites_.counts;
    sieve_.drop_lone_sites(sites_.hits);
    sort_hits(sites_.hits, scratch_);  // drops sites found twice, which would multiply the products
    gather_right_sites();
    for (const Hit& site : sites_.hits) {
      if (site.strand == Strand::plus && starts.contains(site.span.begin))
        pair_with_right_sites(site, text, found);
    }
  }

 private:
  struct RightSite {
    uint64_t key;  // product kind, then end
    const Hit* site;
  };

  static uint64_t key_of(uint32_t kind, uint64_t end) { return uint64_t{kind} << 32 | end; }

  void gather_right_sites() {
    right_sites_.clear();
    for (const Hit& site : sites_.hits) {
      if (site.strand == Strand::minus)
        right_sites_.push_back({key_of(product_kind(site), site.span.end), &site});
    }
    std::sort(right_sites_.begin(), right_sites_.end(),
              [](const RightSite& a, const RightSite& b) { return a.key < b.key; });
  }

  uint32_t count_gaps(const Hit& site, EncodedBlock& text) const {
    const QuerySet& queries = scanner_.sites_.queries();
    if (!queries.options().edits || site.errors == 0) return 0;
    const std::string columns = align_hit(queries, queries[site.detail], text.codes() + site.span.begin,
                                          site.span.size(), site.errors);
    return site.errors - static_cast<uint32_t>(std::count(columns.begin(), columns.end(), 'X'));
  }

  void pair_with_right_sites(const Hit& left, EncodedBlock& text, HitList& found) const {
    const uint32_t kind = product_kind(left);
    const Strand strand = kind % 2 == 0 ? Strand::plus : Strand::minus;
    if (!includes(scanner_.strands_, strand)) return;
    const Segment& segment = text.block().segments[left.segment];
    const SizeRange size = scanner_.sizes_[kind / 2];
    const uint64_t first = key_of(kind, std::max(left.span.begin + size.low, left.span.end));
    const uint64_t last = key_of(
        kind, std::min(left.span.begin + std::min(size.high, segment.longest_hit()), segment.text.end));
    auto right = std::partition_point(right_sites_.begin(), right_sites_.end(),
                                      [&](const RightSite& site) { return site.key < first; });
    for (; right != right_sites_.end() && right->key <= last; ++right) {
      const Hit& other = *right->site;
      if (other.span.begin < left.span.begin) continue;
      const ProductDetail detail{strand == Strand::plus ? left.errors : other.errors,
                                 static_cast<uint16_t>(count_gaps(left, text) + count_gaps(other, text))};
      found.add({{left.span.begin, other.span.end},
                 kind / 2,
                 left.segment,
                 std::bit_cast<uint32_t>(detail),
                 static_cast<uint16_t>(left.errors + other.errors),
                 strand});
    }
  }

  const StsScanner& scanner_;
  std::unique_ptr<ScanWorker> site_worker_;
  HitList sites_;
  std::vector<Hit> scratch_;
  PartnerSieve sieve_;
  std::vector<RightSite> right_sites_;
};

StsScanner::StsScanner(const PrimerPairs& pairs, const StsOptions& options)
    : sites_(pairs.primers(), on_both_strands(options.primers)), strands_(options.primers.strands) {
  for (size_t pair = 0; pair < pairs.size(); ++pair) {
    const SizeRange expected = pairs.expected_size(pair);
    SizeRange size = options.unstated_size;
    if (expected.stated())
      size = {expected.low - std::min(expected.low, options.margin), expected.high + options.margin};
    for (const size_t primer : {2 * pair, 2 * pair + 1}) {
      size.low = std::max(size.low, static_cast<uint32_t>(pairs.primers().text(primer).size()));
    }
    sizes_.push_back(size);
    largest_product_ = std::max(largest_product_, size.high);
  }
}

Reach StsScanner::reach() const {
  return {sites_.reach().before, largest_product_ + sites_.reach().after, false};
}

std::unique_ptr<ScanWorker> StsScanner::make_worker() const { return std::make_unique<Worker>(*this); }

}  // namespace seqrake
