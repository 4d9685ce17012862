// The hash tables for inner loops, where std::unordered_map spends its time allocating.
#pragma once

#include <tsl/robin_map.h>
#include <tsl/robin_set.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace weft {

/// Two non-negative numbers as one key.
constexpr std::uint64_t key_of(std::int32_t high, std::int32_t low) {
  return static_cast<std::uint64_t>(high) << 32 | static_cast<std::uint32_t>(low);
}

/// The tables index by the low bits, so those have to depend on all of the key.
struct Scatter {
  std::size_t operator()(std::uint64_t key) const {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    key = (key ^ key >> 23) * kGoldenRatio;
    return key ^ key >> 32;
  }
};

/// A reference to a value lasts until the next insertion.
template <class Value>
class FlatMap : public tsl::robin_map<std::uint64_t, Value, Scatter> {
 public:
  /// The value of `key`, or a default one.
  [[nodiscard]] Value get(std::uint64_t key) const {
    const auto found = this->find(key);
    return found == this->end() ? Value() : found->second;
  }
};

/// Numbers rows of one length, such as the joint states of some agents, from 0 in the order in
/// which they come. `Item` has no padding.
template <class Item>
class RowTable {
 public:
  using Row = std::span<const Item>;

  explicit RowTable(std::size_t width) : width_(width), numbers_(0, Rows{this}, Same{this}) {}
  RowTable(const RowTable&) = delete;
  RowTable& operator=(const RowTable&) = delete;

  [[nodiscard]] int size() const { return static_cast<int>(numbers_.size()); }
  /// Rows are kept in blocks and never move.
  [[nodiscard]] Row operator[](int number) const {
    return Row(blocks_[number / kBlockRows]).subspan(number % kBlockRows * width_, width_);
  }

  /// The row's number, and whether the row is new.
  std::pair<int, bool> insert(Row row) {
    // The row goes in on trial, so that one search both finds it and makes its place.
    if (size() == std::ssize(blocks_) * kBlockRows)
      blocks_.emplace_back().reserve(kBlockRows * width_);
    std::vector<Item>& block = blocks_.back();
    block.insert(block.end(), row.begin(), row.end());
    const auto [number, is_new] = numbers_.insert(size());
    if (!is_new) block.resize(block.size() - width_);
    return {*number, is_new};
  }

 private:
  static_assert(std::has_unique_object_representations_v<Item>);
  static constexpr int kBlockRows = 256;

  /// These two hash and compare numbers by their rows.
  struct Rows {
    const RowTable* table;
    std::size_t operator()(int number) const {
      const auto bytes = std::as_bytes((*table)[number]);
      return std::hash<std::string_view>()(
          {reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    }
  };
  struct Same {
    const RowTable* table;
    bool operator()(int a, int b) const { return std::ranges::equal((*table)[a], (*table)[b]); }
  };

  std::size_t width_;
  std::vector<std::vector<Item>> blocks_;
  tsl::robin_set<int, Rows, Same, std::allocator<int>, /*StoreHash=*/true> numbers_;
};

}  // namespace weft
