#include "scan/tags/rabin_karp.hpp"

#include <cmath>

#include "scan/tags/rolling_fingerprint.hpp"

namespace seqrake {
namespace {

// A DNA window fits a word and is its own radix-4 fingerprint. Protein rolls modulo the prime 2^56 - 5.
using ProteinFingerprint = RollingFingerprint<32, (uint64_t{1} << 56) - 5>;

constexpr uint32_t kProbesAtOnce = 2048;

// A DNA entry holds as many bases as it can, and in its top byte how many bits of a word they leave unused.
// If they are a whole exact query, a plain window that has them is a hit. In place of an offset it then
// has this bit, the pattern and the strand, so that the hit costs no further cache miss.
constexpr uint32_t kWholeQuery = 1U << 31;
constexpr unsigned kUnusedBitsShift = 56;

bool holds_key(const KeyTable::Entry& entry, uint64_t window) {
  return (entry.key ^ window) << (entry.key >> kUnusedBitsShift) == 0;
}

/// `hits` has room for every match. Collecting them there keeps the hit list's bookkeeping out of the loop.
void verify_matches(const KeyTable::Entry* entries, std::span<const KeyTable::Match> matches, uint32_t origin,
                    Hit* hits, Verifier& verifier) {
  Hit* out = hits;
  uint32_t site_position = ~uint32_t{0};
  Verifier::PlainSite site{};
  for (const KeyTable::Match match : matches) {
    const KeyTable::Entry entry = entries[match.entry];
    const uint32_t position = origin + match.position;
    if (entry.offset < kWholeQuery) {
      verifier.check(entry.query, int64_t{position} - entry.offset);
      continue;
    }
    if (std::exchange(site_position, position) != position) site = verifier.plain_site(position);
    const uint32_t length = 32 - static_cast<uint32_t>(entry.key >> kUnusedBitsShift) / 2;
    if (length > site.plain_length) {
      verifier.check(entry.query, position);
      continue;
    }
    const uint32_t pattern = (entry.offset - kWholeQuery) >> 2;
    const auto strand = static_cast<Strand>(entry.offset & 3);
    *out++ = {{position, position + length}, pattern, site.segment, entry.query, 0, strand};
  }
  verifier.accept({hits, out});
}

/// Counts the bits of a word that has only even ones. Baseline x86-64 has no instruction for it.
uint32_t count_even_bits(uint64_t bits) {
  bits = (bits + (bits >> 2)) & 0x3333333333333333;
  return static_cast<uint32_t>(((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

double probe_nanoseconds(double keys) {
  const size_t bytes = 4 * BloomFilter::word_count(static_cast<size_t>(keys));
  const double arithmetic = 26.0 / std::max(16U, simd::instruction_set().vector_bytes);
  return arithmetic + (bytes <= (32U << 10) ? 0 : bytes <= (512U << 10) ? 0.2 : bytes <= (8U << 20) ? 2 : 5);
}

/// The best stride for keys of one length, and what filtering then costs per text position.
std::pair<unsigned, double> choose_stride(const QuerySet& queries, unsigned length, double keys) {
  if (queries.alphabet() == Alphabet::protein) return {1, 5 + probe_nanoseconds(keys)};
  std::pair best(1U, probe_nanoseconds(keys));
  for (const unsigned stride : {2U, 3U, 4U, 6U, 8U, 12U, 16U}) {
    const double windows = keys * stride;
    if (stride + 5 > length || windows > 4e7) break;
    const double in_repeats = std::min(0.15, keys * 1e-6);
    const double passing =
        std::min(1.0, 0.015 + in_repeats + 2 * windows * std::pow(4.0, stride - 1.0 - length));
    const double behind_gate = probe_nanoseconds(keys) + 10.0 / stride;
    const double cost = probe_nanoseconds(windows) / stride + passing * behind_gate + windows * 5e-8;
    if (cost < best.second) best = {stride, cost};
  }
  return best;
}

}  // namespace

// Fewer passes mean shorter keys and more candidates; a dynamic program over the lengths weighs the two.
RabinKarp::Layout RabinKarp::lay_out(const QuerySet& queries, const KeyCensus& census) {
  const Seeder seeder(queries);
  std::vector<Layout> from_length(census.size() + 1);
  for (auto length = static_cast<unsigned>(census.size() - 1); length > 0; --length) {
    Layout& best = from_length[length];
    if (census[length] == 0) {
      best = from_length[length + 1];
      continue;
    }
    double keys = 0;
    for (size_t longest = length; longest < census.size(); ++longest) {
      if (census[longest] == 0) continue;
      keys += census[longest];
      const auto [stride, filtering] = choose_stride(queries, length, keys);
      const double cost = from_length[longest + 1].nanoseconds + 0.05 + filtering +
                          keys * seeder.key_rate(length) * (verify_nanoseconds(queries) + 6);
      if (!best.passes.empty() && cost >= best.nanoseconds) continue;
      best = {from_length[longest + 1].passes, cost};
      best.passes.push_back({length, stride, keys});
    }
  }
  return from_length[1];
}

RabinKarp::RabinKarp(const QuerySet& queries, const std::vector<Seed>& seeds, const Layout& layout)
    : queries_(queries), seeder_(queries) {
  unsigned longer_pass = SeedSymbols::kLongestKey + 1;
  for (const Pass& pass : layout.passes) {
    std::vector<Seed> members;
    members.reserve(seeds.size());
    for (const Seed& seed : seeds) {
      if (seed.length < pass.key_length || seed.length >= longer_pass) continue;
      // A whole query is filed under its first bases, unless those are a run such as AAAA or CACA.
      const uint8_t* first = queries.codes(queries[seed.query]);
      const bool stays_whole =
          is_whole(seed) && (seed.length == pass.key_length ||
                             !std::equal(first + 2, first + std::max(2U, pass.key_length), first));
      members.push_back(stays_whole ? seed : seeder_.shortened(seed, pass.key_length));
      most_offset_ = std::max(most_offset_, members.back().offset);
    }
    add_index(pass, members);
    longer_pass = pass.key_length;
  }
  const TagOptions& options = queries.options();
  if (queries.alphabet() == Alphabet::dna && options.errors > 0 && !options.edits) pack_queries();
}

void RabinKarp::pack_queries() {
  packed_queries_.resize(queries_.size());
  for (uint32_t number = 0; number < queries_.size(); ++number) {
    const Query& query = queries_[number];
    for (uint32_t at = 0; at < std::min(query.length, SeedSymbols::kLongestKey); ++at) {
      const uint8_t code = queries_.codes(query)[at];
      packed_queries_[number].bases |= uint64_t{seeder_.symbols().of_text[code]} << (2 * at);
      packed_queries_[number].plain |= uint64_t{std::has_single_bit(code)} << (2 * at);
    }
  }
}

bool RabinKarp::is_whole(const Seed& seed) const {
  const Query& query = queries_[seed.query];
  return query.plain && queries_.options().errors == 0 && seed.length == query.length;
}

void RabinKarp::add_index(const Pass& pass, const std::vector<Seed>& seeds) {
  const bool dna = queries_.alphabet() == Alphabet::dna;

  const ProteinFingerprint fingerprint(pass.key_length);
  const auto enumerate = [&](auto&& visit) {
    for (const Seed& seed : seeds) {
      const Query& query = queries_[seed.query];
      const uint32_t offset = is_whole(seed)
                                  ? kWholeQuery | query.pattern << 2 | static_cast<uint32_t>(query.strand)
                                  : seed.offset;
      seeder_.for_each_key(seed, [&](uint64_t key) {
        if (dna) key |= uint64_t{64 - 2U * seed.length} << kUnusedBitsShift;
        if (!dna) key = fingerprint.of([symbols = key](size_t i) { return (symbols >> (5 * i)) & 31; });
        visit(KeyTable::Entry{key, seed.query, offset});
      });
    }
  };
  KeyTable table(static_cast<size_t>(pass.keys), dna ? base_mask(pass.key_length) : ~uint64_t{0}, enumerate);

  BloomFilter gate;
  if (pass.stride > 1) {
    gate = BloomFilter(table.entries().size() * pass.stride, base_mask(pass.key_length - pass.stride + 1));
    gate.insert([&](auto&& visit) {
      for (const KeyTable::Entry& entry : table.entries()) {
        for (unsigned shift = 0; shift < pass.stride; ++shift) visit(entry.key >> (2 * shift));
      }
    });
  }
  indexes_.push_back({pass, std::move(table), std::move(gate)});
}

void RabinKarp::scan(Range starts, EngineScratch& scratch, Verifier& verifier) const {
  const Range positions =
      widen(starts, queries_.drift(), int64_t{most_offset_} + queries_.drift(), verifier.text_size());
  if (queries_.alphabet() == Alphabet::protein) {
    for (const Index& index : indexes_) scan_amino_acids(index, positions, verifier);
    return;
  }
  constexpr size_t kOverhang = 64;  // a stride and a key
  scratch.packed.resize(
      std::max(scratch.packed.size(), (positions.size() + kOverhang) / 4 + 2 * ByteBuffer::kSlack));
  simd::kernels().pack_bases(verifier.codes() + positions.begin, positions.size() + kOverhang,
                             scratch.packed.data());
  for (const Index& index : indexes_) scan_bases(index, positions, scratch, verifier);
}

void RabinKarp::scan_bases(const Index& index, Range positions, EngineScratch& scratch,
                           Verifier& verifier) const {
  const simd::Kernels& kernels = simd::kernels();
  const uint8_t* packed = scratch.packed.data();
  const uint32_t stride = index.pass.stride;
  scratch.gate_survivors.resize(kProbesAtOnce);
  scratch.survivors.resize(std::max(scratch.survivors.size(), size_t{kProbesAtOnce} * stride));
  uint32_t* gated = scratch.gate_survivors.data();
  uint32_t* survivors = scratch.survivors.data();

  const uint32_t probes = (positions.size() + 2 * stride - 2) / stride;
  for (uint32_t done = 0; done < probes; done += kProbesAtOnce) {
    const uint32_t count = std::min(kProbesAtOnce, probes - done);
    size_t kept = 0;
    if (stride == 1) {
      kept = kernels.probe_every(packed, index.table.filter(), done, count, 1, survivors);
    } else {
      kept = kernels.probe_every(packed, index.gate.view(), done * stride, count, stride, gated);
      kept = kernels.probe_before(packed, index.table.filter(), gated, kept, stride, survivors);
    }
    check_buckets(index.table, packed, positions.begin, {survivors, kept}, scratch, verifier);
  }
}

void RabinKarp::check_buckets(const KeyTable& table, const uint8_t* packed, uint32_t origin,
                              std::span<const uint32_t> survivors, EngineScratch& scratch,
                              Verifier& verifier) const {
  const auto has_key = [packed](uint32_t at, const KeyTable::Entry& entry) {
    return holds_key(entry, simd::packed_window(packed, at));
  };
  if (!packed_queries_.empty()) {
    // Short seeds match by chance all the time. The packed text never overstates the mismatches.
    const auto is_close = [&, errors = queries_.options().errors](uint32_t at, const KeyTable::Entry& entry) {
      const PackedQuery& query = packed_queries_[entry.query];
      const uint64_t changes = simd::packed_window(packed, at - std::min(at, entry.offset)) ^ query.bases;
      return count_even_bits((changes | changes >> 1) & query.plain) <= errors;
    };
    return table.look_up(packed, survivors, is_close, [&](std::span<const KeyTable::Match> matches) {
      for (const auto [at, number] : matches) {
        const KeyTable::Entry& entry = table.entries()[number];
        if (has_key(at, entry)) verifier.check(entry.query, int64_t{origin} + at - entry.offset);
      }
    });
  }
  scratch.certain_hits.resize(KeyTable::kMostMatches);
  table.look_up(packed, survivors, has_key, [&](std::span<const KeyTable::Match> matches) {
    verify_matches(table.entries().data(), matches, origin, scratch.certain_hits.data(), verifier);
  });
}

void RabinKarp::scan_amino_acids(const Index& index, Range positions, Verifier& verifier) const {
  const uint8_t* codes = verifier.codes() + positions.begin;
  const simd::CodeTable& symbol_of = seeder_.symbols().of_text;
  const auto symbol = [&](size_t at) { return uint64_t{symbol_of[codes[at]]}; };
  ProteinFingerprint(index.pass.key_length).roll(positions.size(), symbol, [&](size_t at, uint64_t key) {
    if (!index.table.filter().may_hold(key)) return;
    for (const KeyTable::Entry& entry : index.table.bucket(key)) {
      if (entry.key == key)
        verifier.check(entry.query, static_cast<int64_t>(positions.begin + at) - entry.offset);
    }
  });
}

std::string RabinKarp::describe() const {
  std::string passes;
  for (const Index& index : indexes_) {
    passes += fmt::format("{}{} keys of length {} at stride {}", passes.empty() ? "" : "; ",
                          index.table.entries().size(), index.pass.key_length, index.pass.stride);
  }
  return fmt::format("rabin-karp ({})", passes);
}

}  // namespace seqrake
