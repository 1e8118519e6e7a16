#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <mutex>

#include "output/batch.hpp"

namespace seqrake {

/// Hands batches on in the order of their blocks. Whichever thread supplies the next one does the handing on.
/// A thread may run ahead of a slow block until the waiting batches fill the budget; then it waits.
class OrderedQueue {
 public:
  OrderedQueue(size_t byte_budget, std::function<void(Batch&)> commit)
      : byte_budget_(byte_budget), commit_(std::move(commit)) {}

  /// Blocks are numbered from 0. False once the queue is abandoned.
  bool submit(uint64_t block_number, Batch batch);
  /// Releases every waiting thread, after a failure.
  void abandon();

 private:
  void drain(std::unique_lock<std::mutex>& lock);

  size_t byte_budget_;
  std::function<void(Batch&)> commit_;
  std::mutex mutex_;
  std::condition_variable progressed_;
  std::multimap<uint64_t, Batch> waiting_;  // keeps equal keys in the order they came
  size_t waiting_bytes_ = 0;
  uint64_t next_block_ = 0;
  bool draining_ = false;
  bool abandoned_ = false;
};

}  // namespace seqrake
