#pragma once

#include <algorithm>
#include <cassert>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

namespace weft {

/// A priority queue of numbers under small keys from 0, which may come in any order. Among equal
/// keys the newest comes out first.
class BucketQueue {
 public:
  struct Entry {
    int key;
    int item;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  [[nodiscard]] bool empty() const { return size_ == 0 && overflow_.empty(); }

  void push(int key, int item) {
    assert(key >= 0);
    if (key >= kBuckets) return overflow_.push({key, item});
    if (key >= std::ssize(buckets_)) buckets_.resize(key + 1);
    buckets_[key].push_back(item);
    lowest_ = std::min(lowest_, key);
    ++size_;
  }

  Entry pop() {
    if (size_ == 0) {
      const Entry entry = overflow_.top();
      overflow_.pop();
      return entry;
    }
    while (buckets_[lowest_].empty()) ++lowest_;
    const Entry entry{lowest_, buckets_[lowest_].back()};
    buckets_[lowest_].pop_back();
    if (--size_ == 0) lowest_ = kBuckets;
    return entry;
  }

  void clear() {
    for (; size_ > 0; ++lowest_) {
      size_ -= buckets_[lowest_].size();
      buckets_[lowest_].clear();
    }
    lowest_ = kBuckets;
    overflow_ = {};
  }

 private:
  static constexpr int kBuckets = 1 << 16;

  std::vector<std::vector<int>> buckets_;
  std::size_t size_ = 0;
  int lowest_ = kBuckets;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> overflow_;
};

}  // namespace weft
