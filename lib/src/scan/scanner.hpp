#pragma once

#include <memory>
#include <string>

#include "scan/encoded_block.hpp"
#include "scan/hit.hpp"

namespace seqrake {

/// One thread's use of a scanner: holds the scratch space.
class ScanWorker {
 public:
  virtual ~ScanWorker() = default;
  /// Adds every hit that starts in `starts`, in any order and perhaps several times.
  virtual void scan(EncodedBlock& text, Range starts, HitList& found) = 0;
};

/// A compiled, immutable search. It knows nothing of files, threads or formats.
class Scanner {
 public:
  Scanner() = default;
  Scanner(const Scanner&) = delete;
  Scanner& operator=(const Scanner&) = delete;
  virtual ~Scanner() = default;

  virtual Alphabet text_alphabet() const = 0;
  virtual Reach reach() const = 0;
  virtual std::unique_ptr<ScanWorker> make_worker() const = 0;
  /// The engine in use and why.
  virtual std::string plan() const = 0;
  /// True if one scan spreads over all threads, so that only one block need be in memory.
  virtual bool is_parallel() const { return false; }
};

}  // namespace seqrake
