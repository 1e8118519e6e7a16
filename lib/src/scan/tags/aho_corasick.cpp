#include "scan/tags/aho_corasick.hpp"

#include <cmath>

namespace seqrake {
namespace {

// Each step waits for a load, so several stretches of the text are walked at once.
constexpr uint32_t kStreams = 8;
constexpr uint32_t kStepsAtOnce = 512;

}  // namespace

AhoCorasick::Estimate AhoCorasick::estimate(const QuerySet& queries, const KeyCensus& census) {
  const Seeder seeder(queries);
  const double fan_out = queries.alphabet() == Alphabet::dna ? 4 : 18;
  double keys = 0;
  double states = 0;
  double visited_states = 0;  // the text seldom gets deeper than where the trie stops branching
  double candidates = 0;
  for (auto length = static_cast<unsigned>(census.size() - 1); length > 0; --length) {
    keys += census[length];
    const double possible = std::pow(fan_out, length);
    states += std::min(keys, possible);
    if (possible < 64 * keys) visited_states += std::min(keys, possible);
    candidates += census[length] * seeder.key_rate(length);
  }
  const double row_bytes = 4 << seeder.symbols().bits;
  const double busy_bytes = visited_states * std::max(row_bytes, 48.0);
  const double step = busy_bytes < 64e3 ? 1.3 : busy_bytes < 1e6 ? 1.7 : busy_bytes < 16e6 ? 5 : 12;
  return {step + states * 6e-7 + candidates * (verify_nanoseconds(queries) + 3),
          states * (row_bytes + 12) + keys * sizeof(Output)};
}

AhoCorasick::AhoCorasick(const QuerySet& queries, const std::vector<Seed>& seeds)
    : queries_(queries), symbols_(queries), next_(size_t{1} << symbols_.bits), first_output_(1), outputs_(1) {
  const Seeder seeder(queries);
  for (const Seed& seed : seeds) {
    seeder.for_each_key(seed, [&](uint64_t key) { insert(key, seed); });
    most_seed_end_ = std::max(most_seed_end_, seed.window().end);
  }
  link_states();
}

// Until link_states, next_ holds plain state numbers, and 0 where the trie has no edge.
void AhoCorasick::insert(uint64_t key, const Seed& seed) {
  const size_t width = size_t{1} << symbols_.bits;
  uint32_t state = 0;
  for (unsigned depth = 0; depth < seed.length; ++depth, key >>= symbols_.bits) {
    const size_t edge = state * width + (key & (width - 1));
    if (next_[edge] == 0) {
      next_[edge] = static_cast<uint32_t>(first_output_.size());
      first_output_.push_back(kNone);
      next_.resize(next_.size() + width);
    }
    state = next_[edge];
  }
  outputs_.push_back({seed.query, seed.window().end, first_output_[state]});
  first_output_[state] = static_cast<uint32_t>(outputs_.size() - 1);
}

// Breadth first, so that a state's failure target is complete before the state needs it.
void AhoCorasick::link_states() {
  const size_t width = size_t{1} << symbols_.bits;
  std::vector<uint32_t> failure(first_output_.size());
  std::vector<uint32_t> queue{0};
  for (size_t head = 0; head < queue.size(); ++head) {
    const uint32_t state = queue[head];
    uint32_t* tail = &first_output_[state];
    while (*tail != kNone) tail = &outputs_[*tail].next;
    if (state != 0) *tail = first_output_[failure[state]];

    for (size_t symbol = 0; symbol < width; ++symbol) {
      uint32_t& target = next_[state * width + symbol];
      const uint32_t fallback = state == 0 ? 0 : next_[failure[state] * width + symbol];
      if (target == 0) {
        target = fallback;
      } else {
        failure[target] = fallback;
        queue.push_back(target);
      }
    }
  }
  for (uint32_t& target : next_)
    target = target << (symbols_.bits + 1) | (first_output_[target] != kNone ? 1 : 0);
}

void AhoCorasick::scan(Range starts, EngineScratch& scratch, Verifier& verifier) const {
  const Range ends =
      widen(starts, queries_.drift(), int64_t{most_seed_end_} + queries_.drift(), verifier.text_size() + 1);
  const uint32_t stretch = (ends.size() + kStreams - 1) / kStreams;
  const uint8_t* codes = verifier.codes() + ends.begin;
  const uint32_t* next = next_.data();
  const simd::CodeTable symbol_of = symbols_.of_text;

  std::array<uint32_t, kStreams> states{};
  const auto step = [&](uint32_t stream, int64_t at) {
    states[stream] = next[states[stream] / 2 + symbol_of[codes[int64_t{stream} * stretch + at]]];
  };
  for (int64_t at = -int64_t{symbols_.longest}; at < 0; ++at) {
    for (uint32_t stream = 0; stream < kStreams; ++stream) step(stream, at);
  }

  // Every state is written down, and those with outputs are picked out afterwards: a branch in the
  // walk would throw away the loads in flight.
  scratch.survivors.resize(std::max<size_t>(scratch.survivors.size(), size_t{kStreams} * kStepsAtOnce));
  scratch.gate_survivors.resize(size_t{kStreams} * kStepsAtOnce);
  uint32_t* visited = scratch.survivors.data();
  uint32_t* reporting = scratch.gate_survivors.data();
  for (uint32_t first = 0; first < stretch; first += kStepsAtOnce) {
    const uint32_t steps = std::min(kStepsAtOnce, stretch - first);
    size_t count = 0;
    for (uint32_t at = 0; at < steps; ++at) {
      uint32_t any = 0;
#pragma GCC unroll 8
      for (uint32_t stream = 0; stream < kStreams; ++stream) {
        step(stream, first + at);
        any |= visited[at * kStreams + stream] = states[stream];
      }
      reporting[count] = at;
      count += any & 1;
    }
    for (const uint32_t at : std::span(reporting, count)) {
      uint32_t streams = 0;
      for (uint32_t stream = 0; stream < kStreams; ++stream)
        streams |= (visited[at * kStreams + stream] & 1) << stream;
      for (; streams != 0; streams &= streams - 1) {
        const auto stream = static_cast<uint32_t>(std::countr_zero(streams));
        const int64_t end = ends.begin + int64_t{stream} * stretch + first + at + 1;
        for (uint32_t output = first_output_[visited[at * kStreams + stream] >> (symbols_.bits + 1)];
             output != kNone; output = outputs_[output].next) {
          verifier.check(outputs_[output].query, end - outputs_[output].seed_end);
        }
      }
    }
  }
}

std::string AhoCorasick::describe() const {
  return fmt::format("aho-corasick ({} keys, {} states)", outputs_.size() - 1, first_output_.size());
}

}  // namespace seqrake
