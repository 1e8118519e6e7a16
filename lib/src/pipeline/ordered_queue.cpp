#include "pipeline/ordered_queue.hpp"

namespace seqrake {
namespace {

size_t weight_of(const Batch& batch) {
  const size_t block =
      batch.block->text.size() + batch.block->segments.size() * sizeof(Segment) + batch.block->names.size();
  return sizeof(Batch) + batch.rows.size() + batch.found.hits.capacity() * sizeof(Hit) +
         (batch.ends_block ? block : 0);
}

}  // namespace

bool OrderedQueue::submit(uint64_t block_number, Batch batch) {
  std::unique_lock lock(mutex_);
  waiting_bytes_ += weight_of(batch);
  waiting_.emplace(block_number, std::move(batch));
  if (!draining_) drain(lock);
  // The oldest block's thread waits for its own batches only, so someone can always go on.
  progressed_.wait(
      lock, [&] { return abandoned_ || waiting_bytes_ <= byte_budget_ || !waiting_.contains(block_number); });
  return !abandoned_;
}

void OrderedQueue::drain(std::unique_lock<std::mutex>& lock) {
  draining_ = true;
  while (!abandoned_ && !waiting_.empty() && waiting_.begin()->first == next_block_) {
    Batch batch = std::move(waiting_.extract(waiting_.begin()).mapped());
    const size_t weight = weight_of(batch);
    if (batch.ends_block) ++next_block_;
    lock.unlock();
    commit_(batch);
    batch = {};
    lock.lock();
    waiting_bytes_ -= weight;
    progressed_.notify_all();
  }
  draining_ = false;
}

void OrderedQueue::abandon() {
  const std::lock_guard lock(mutex_);
  abandoned_ = true;
  progressed_.notify_all();
}

}  // namespace seqrake
