#include "scan/est/tag_index.hpp"

namespace seqrake {
namespace {

/// The length of the run of one base, with a few errors, that the sequence starts with; 0 if it is short.
template <typename Iterator>
uint32_t tail_length(Iterator begin, Iterator end, uint8_t base) {
  int score = 0;
  int best = 5;
  uint32_t length = 0;
  for (Iterator at = begin; at != end && score > best - 14; ++at) {
    score += *at == base ? 1 : *at == kUnknownBase ? 0 : -4;
    if (score > best) std::tie(best, length) = std::pair(score, static_cast<uint32_t>(at - begin + 1));
  }
  return length;
}

Range body_of(const std::vector<uint8_t>& bases) {
  const uint32_t head = tail_length(bases.begin(), bases.end(), 3);
  const uint32_t tail = tail_length(bases.rbegin(), bases.rend(), 0);
  return {head, std::max(head, static_cast<uint32_t>(bases.size()) - tail)};
}

/// Mostly a repeat of one or two bases: such a seed is everywhere and places nothing.
bool is_simple(uint64_t key) {
  const uint64_t changes = (key ^ (key >> 4)) & base_mask(TagIndex::kSeed - 2);
  const uint64_t changed = (changes | changes >> 1) & 0x5555555555555555;
  return (changed & (changed - 1)) == 0;
}

}  // namespace

TagIndex::TagIndex(const PatternSet& tags, StrandChoice strands) : seeds_(load(tags, strands)) {}

KeyTable TagIndex::load(const PatternSet& tags, StrandChoice strands) {
  std::vector<uint8_t> bases;
  for (uint32_t pattern = 0; pattern < tags.size(); ++pattern) {
    bases.clear();
    for (const char letter : tags.text(pattern)) {
      bases.push_back(std::min(kUnknownBase, base_of_code(code_table(Alphabet::dna)[protein_code(letter)])));
    }
    for (const Strand strand : {Strand::plus, Strand::minus}) {
      if (includes(strands, strand)) {
        tags_.push_back({static_cast<uint32_t>(bases_.size()), static_cast<uint32_t>(bases.size()), pattern,
                         strand, body_of(bases)});
        bases_.insert(bases_.end(), bases.begin(), bases.end());
      }
      std::reverse(bases.begin(), bases.end());
      for (uint8_t& base : bases) base = base < kUnknownBase ? static_cast<uint8_t>(3 - base) : base;
    }
  }

  return {bases_.size() / kTagStep, base_mask(kSeed), [&](auto&& visit) {
            for (uint32_t query = 0; query < tags_.size(); ++query) {
              const OrientedTag& tag = tags_[query];
              uint64_t key = 0;
              uint32_t known = 0;
              for (uint32_t at = tag.body.begin; at < tag.body.end; ++at) {
                const uint8_t base = bases_[tag.bases_begin + at];
                known = base < kUnknownBase ? known + 1 : 0;
                key = key >> 2 | uint64_t{base & 3U} << (2 * (kSeed - 1));
                if (known < kSeed || at % kTagStep != 0 || is_simple(key)) continue;
                visit(KeyTable::Entry{key, query, at + 1 - kSeed});
              }
            }
          }};
}

}  // namespace seqrake
