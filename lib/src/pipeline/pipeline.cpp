#include "pipeline/pipeline.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <chrono>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "pipeline/ordered_queue.hpp"

namespace seqrake {
namespace {

class Stopwatch {
 public:
  explicit Stopwatch(double& seconds) : seconds_(seconds) {}
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() {
    seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  double& seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A hit's piece after a circle's origin sorts among the hits that start there, so no range may end between.
uint32_t legal_range_end(EncodedBlock& text, uint32_t end) {
  const Segment& segment = text.block().segments[text.segment_at(end - 1)];
  const bool before_origin = segment.circle != 0 && end > segment.owned.begin && segment.coordinate(end) <= 0;
  return before_origin ? end + static_cast<uint32_t>(1 - segment.coordinate(end)) : end;
}

class Pipeline {
 public:
  Pipeline(const Scanner& scanner, const PipelineOptions& options, HitSink& sink)
      : scanner_(scanner),
        options_(options),
        whole_records_(scanner.reach().whole_records),
        sink_(sink),
        reader_(options.read),
        queue_((4 + 2 * size_t{options.threads}) * limits::kMebibyte,
               [this](Batch& batch) { commit(batch); }) {}

  PipelineStats run() {
    // The thread that reads a block goes straight on to scan it, while it is still in that core's cache.
    tbb::parallel_pipeline(
        scanner_.is_parallel() ? 1 : options_.threads,
        tbb::make_filter<void, Job>(tbb::filter_mode::serial_in_order, [&](tbb::flow_control& flow) {
          Job job = guarded([&] { return read(); });
          if (!job.block) flow.stop();
          return job;
        }) & tbb::make_filter<Job, void>(tbb::filter_mode::parallel, [&](const Job& job) {
          guarded([&] { scan(job); });
        }));
    for (const auto& lane : idle_lanes_) {
      stats_.scan_seconds += lane->scan_seconds;
      stats_.format_seconds += lane->format_seconds;
    }
    return stats_;
  }

 private:
  struct Job {
    uint64_t number = 0;
    std::shared_ptr<const Block> block;
  };

  /// What one running scan needs.
  struct Lane {
    std::unique_ptr<ScanWorker> worker;
    EncodedBlock text;
    std::vector<Hit> scratch;
    uint32_t step = ~uint32_t{0};  // the starts to scan at once; shrinks where hits are dense
    size_t recent_hits = 0;        // the most in a batch, fading
    double scan_seconds = 0;
    double format_seconds = 0;
  };

  template <typename Work>
  std::invoke_result_t<Work> guarded(Work&& work) {
    try {
      return work();
    } catch (...) {
      queue_.abandon();
      throw;
    }
  }

  Job read() {
    const Stopwatch stopwatch(stats_.read_seconds);
    options_.on_block();
    return {blocks_read_++, reader_.next()};
  }

  std::unique_ptr<Lane> take_lane() {
    const std::lock_guard lock(lanes_mutex_);
    if (idle_lanes_.empty())
      return std::make_unique<Lane>(
          Lane{scanner_.make_worker(), {scanner_.text_alphabet(), options_.skip_masked}, {}});
    std::unique_ptr<Lane> lane = std::move(idle_lanes_.back());
    idle_lanes_.pop_back();
    return lane;
  }

  size_t hit_limit(const Block& block) const {
    uint32_t longest_name = 0;
    for (const Segment& segment : block.segments) longest_name = std::max(longest_name, segment.name.size());
    return std::min(options_.most_hits_at_once,
                    8 * limits::kMebibyte / (40 + longest_name + options_.row_bytes) + 16);
  }

  void scan(const Job& job) {
    std::unique_ptr<Lane> lane = take_lane();
    lane->text.reset(*job.block);
    const size_t limit = hit_limit(*job.block);
    Range rest{job.block->segments.front().owned.begin, job.block->segments.back().owned.end};
    do {
      Batch batch{job.block, {}, {}, false};
      batch.found.hits.reserve(std::min(limit, 2 * lane->recent_hits));
      if (rest.size() > 0) rest.begin = scan_some(*lane, rest, limit, batch.found);
      lane->recent_hits = std::max(batch.found.hits.size(), lane->recent_hits * 7 / 8);
      batch.ends_block = rest.size() == 0;
      {
        const Stopwatch stopwatch(lane->format_seconds);
        arrange_hits(batch, options_.split_at_origin, lane->scratch);
        sink_.prepare(batch);
      }
      if (!queue_.submit(job.number, std::move(batch))) break;
    } while (rest.size() > 0);
    tell_of_strays(lane->text);
    const std::lock_guard lock(lanes_mutex_);
    idle_lanes_.push_back(std::move(lane));
  }

  /// Scans as much of `rest` as gives at most `limit` hits, and returns where it stopped.
  uint32_t scan_some(Lane& lane, Range rest, size_t limit, HitList& found) const {
    const Stopwatch stopwatch(lane.scan_seconds);
    while (true) {
      const uint32_t count = whole_records_ ? rest.size() : std::min(lane.step, rest.size());
      const uint32_t end = std::min(rest.end, legal_range_end(lane.text, rest.begin + count));
      found.clear();
      found.limit = whole_records_ || count == 1 ? HitList::kUnlimited : limit;
      try {
        lane.worker->scan(lane.text, {rest.begin, end}, found);
      } catch (const TooManyHits&) {
        lane.step = std::max(1U, count / 4);
        continue;
      }
      // Aiming well below the limit saves rescans, and keeps hits and rows in cache.
      if (8 * found.hits.size() < limit && count == lane.step) lane.step *= 2;
      if (3 * found.hits.size() > limit) lane.step = std::max(1U, count / 2);
      return end;
    }
  }

  void tell_of_strays(const EncodedBlock& text) {
    const std::optional<uint32_t> stray = text.first_stray();
    if (!stray || told_of_strays_.exchange(true)) return;
    const Block& block = text.block();
    options_.read.notify(fmt::format(
        "{}: record {} has the letter {}, which is no nucleotide code; such letters match nothing",
        display_name(options_.read.paths[block.file]),
        abbreviate(block.name(block.segments[text.segment_at(*stray)])),
        describe_byte(block.text.data()[*stray])));
  }

  void commit(Batch& batch) {
    const Stopwatch stopwatch(stats_.write_seconds);
    stats_.counts += batch.found.counts;
    stats_.hits += batch.found.hits.size();
    for (size_t i = 0; batch.ends_block && i < batch.block->segments.size(); ++i) {
      const Segment& segment = batch.block->segments[i];
      stats_.records += segment.closes ? 1 : 0;
      stats_.residues += static_cast<uint64_t>(segment.coordinate(segment.owned.end) -
                                               std::max<int64_t>(0, segment.coordinate(segment.owned.begin)));
    }
    sink_.commit(batch);
  }

  const Scanner& scanner_;
  const PipelineOptions& options_;
  bool whole_records_;
  HitSink& sink_;
  BlockReader reader_;
  OrderedQueue queue_;
  uint64_t blocks_read_ = 0;
  std::mutex lanes_mutex_;
  std::vector<std::unique_ptr<Lane>> idle_lanes_;
  std::atomic<bool> told_of_strays_ = false;
  PipelineStats stats_;
};

}  // namespace

PipelineStats run_pipeline(const Scanner& scanner, PipelineOptions options, HitSink& sink) {
  BlockOptions& blocks = options.read.blocks;
  const Reach needed = scanner.reach();
  blocks.reach = {blocks.reach.before + needed.before, blocks.reach.after + needed.after,
                  needed.whole_records};
  blocks.drop_final_stop = scanner.text_alphabet() == Alphabet::protein;
  options.read.expected.alphabet = scanner.text_alphabet();
  PipelineStats stats;
  tbb::task_arena(static_cast<int>(options.threads)).execute([&] {
    stats = Pipeline(scanner, options, sink).run();
  });
  return stats;
}

void with_threads(unsigned threads, const std::function<void()>& work) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

}  // namespace seqrake
