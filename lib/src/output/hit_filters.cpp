// Sinks that choose among a pattern's hits, or speak of patterns that have none.
#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "output/hit_sink.hpp"

namespace seqrake {
namespace {

class FirstHitsOnly final : public HitSink {
 public:
  FirstHitsOnly(HitSinkPointer next, const StringPool& names, uint64_t limit, Notify notify)
      : next_(std::move(next)),
        names_(names),
        limit_(limit),
        notify_(std::move(notify)),
        seen_(names.size()) {}

  void commit(Batch& batch) override {
    std::erase_if(batch.found.hits, [&](const Hit& hit) { return ++seen_[hit.pattern] > limit_; });
    next_->prepare(batch);
    next_->commit(batch);
  }

  void finish() override {
    constexpr size_t kMostListed = 50;
    next_->finish();
    std::string listed;
    size_t cut = 0;
    for (size_t pattern = 0; pattern < seen_.size(); ++pattern) {
      if (seen_[pattern] <= limit_ || ++cut > kMostListed) continue;
      listed +=
          fmt::format("{}{} ({} rows)", cut > 1 ? ", " : "", abbreviate(names_[pattern]), seen_[pattern]);
    }
    if (cut > kMostListed)
      listed += fmt::format(" and {} more; --format counts without the limit lists all", cut - kMostListed);
    if (cut > 0) notify_(fmt::format("--max-hits {} cut the rows of {}", limit_, listed));
  }

 private:
  HitSinkPointer next_;
  const StringPool& names_;
  uint64_t limit_;
  Notify notify_;
  std::vector<uint64_t> seen_;
};

class BestHitsOnly final : public HitSink {
 public:
  BestHitsOnly(HitSinkPointer next, size_t patterns, bool needs_text)
      : next_(std::move(next)), needs_text_(needs_text), best_(patterns, std::numeric_limits<int>::min()) {}

  void commit(Batch& batch) override {
    for (const Hit& hit : batch.found.hits)
      best_[hit.pattern] = std::max(best_[hit.pattern], batch.found.placements[hit.detail].score);
    drop_beaten(batch);
    if (!needs_text_ || batch.found.hits.empty()) {
      auto outline = std::make_shared<Block>();
      outline->names.append(batch.block->names.view());
      outline->segments = batch.block->segments;
      outline->file = batch.block->file;
      batch.block = std::move(outline);
    }
    held_.push_back(std::move(batch));
  }

  void finish() override {
    for (Batch& batch : held_) {
      drop_beaten(batch);
      next_->prepare(batch);
      next_->commit(batch);
      batch = {};
    }
    next_->finish();
  }

 private:
  void drop_beaten(Batch& batch) const {
    std::erase_if(batch.found.hits, [&](const Hit& hit) {
      return batch.found.placements[hit.detail].score < best_[hit.pattern];
    });
  }

  HitSinkPointer next_;
  bool needs_text_;
  std::vector<int> best_;
  std::vector<Batch> held_;
};

class UnplacedCounter final : public HitSink {
 public:
  UnplacedCounter(size_t patterns, Notify notify) : placed_(patterns), notify_(std::move(notify)) {}

  void commit(Batch& batch) override {
    for (const Hit& hit : batch.found.hits) placed_[hit.pattern] = true;
  }
  void finish() override {
    const auto unplaced = std::count(placed_.begin(), placed_.end(), false);
    notify_(fmt::format("{} of {} tags found no place{}", unplaced, placed_.size(),
                        unplaced > 0 ? "; --format counts shows which" : ""));
  }

 private:
  std::vector<bool> placed_;
  Notify notify_;
};

}  // namespace

HitSinkPointer first_hits_only(HitSinkPointer next, const StringPool& names, uint64_t limit, Notify notify) {
  return std::make_unique<FirstHitsOnly>(std::move(next), names, limit, std::move(notify));
}
HitSinkPointer best_hits_only(HitSinkPointer next, size_t patterns, bool needs_text) {
  return std::make_unique<BestHitsOnly>(std::move(next), patterns, needs_text);
}
HitSinkPointer unplaced_counter(size_t patterns, Notify notify) {
  return std::make_unique<UnplacedCounter>(patterns, std::move(notify));
}

}  // namespace seqrake
