#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>
#include <vector>

namespace seqrake {

inline uint64_t load_word(const void* bytes) {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// Aligns to cache lines, and puts big tables on huge pages: random probes otherwise wait on the TLB.
template <typename T>
struct TableAllocator {
  using value_type = T;

  TableAllocator() = default;
  template <typename Other>
  explicit TableAllocator(const TableAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) {
    constexpr size_t kHugePage = size_t{2} << 20;
    const size_t wanted = count * sizeof(T);
    const size_t alignment = wanted >= kHugePage / 8 ? kHugePage : 64;
    const size_t bytes = (wanted + alignment - 1) / alignment * alignment;
    void* memory = std::aligned_alloc(alignment, bytes);
    if (memory == nullptr) throw std::bad_alloc();
    if (alignment == kHugePage) madvise(memory, bytes, MADV_HUGEPAGE);
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, size_t /*count*/) { std::free(memory); }
  bool operator==(const TableAllocator&) const = default;
};

template <typename T>
using Table = std::vector<T, TableAllocator<T>>;

/// A byte string that is written in place, with slack so that whole vectors can be stored at its end.
class ByteBuffer {
 public:
  static constexpr size_t kSlack = 128;

  ByteBuffer() = default;
  ByteBuffer(ByteBuffer&& other) noexcept { swap(other); }
  ByteBuffer& operator=(ByteBuffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ByteBuffer(const ByteBuffer&) = delete;
  ByteBuffer& operator=(const ByteBuffer&) = delete;
  ~ByteBuffer() { std::free(data_); }

  /// Makes room for `count` more bytes and returns where they go; `commit` keeps them.
  char* room_for(size_t count) {
    if (size_ + count + kSlack > capacity_) grow(size_ + count + kSlack);
    return data_ + size_;
  }
  void commit(size_t count) { size_ += count; }
  void commit_until(const char* end) { size_ = static_cast<size_t>(end - data_); }
  void truncate(size_t size) { size_ = size; }

  void append(std::string_view text) {
    std::copy(text.begin(), text.end(), room_for(text.size()));
    size_ += text.size();
  }
  void push_back(char byte) {
    *room_for(1) = byte;
    ++size_;
  }

  char* data() { return data_; }
  const char* data() const { return data_; }
  size_t size() const { return size_; }
  std::string_view view() const { return {data_, size_}; }

 private:
  void swap(ByteBuffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  // realloc remaps a chromosome-sized buffer, where a vector would hold two copies for a moment.
  void grow(size_t needed) {
    const size_t capacity = std::max(needed, capacity_ + capacity_ / 2);
    void* memory = std::realloc(data_, capacity);
    if (memory == nullptr) throw std::bad_alloc();
    data_ = static_cast<char*>(memory);
    capacity_ = capacity;
  }

  char* data_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

/// Many short strings in two allocations.
class StringPool {
 public:
  void push_back(std::string_view text) {
    bytes_.append(text);
    bounds_.push_back(static_cast<uint32_t>(bytes_.size()));
  }
  std::string_view operator[](size_t index) const {
    return {bytes_.data() + bounds_[index], bounds_[index + 1] - bounds_[index]};
  }
  size_t size() const { return bounds_.size() - 1; }
  /// All strings, joined.
  std::string_view bytes() const { return bytes_.view(); }

 private:
  ByteBuffer bytes_;
  std::vector<uint32_t> bounds_{0};
};

}  // namespace seqrake
