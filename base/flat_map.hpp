#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace weft {

/// Two non-negative numbers as one key.
constexpr std::uint64_t key_of(std::int32_t high, std::int32_t low) {
  return static_cast<std::uint64_t>(high) << 32 | static_cast<std::uint32_t>(low);
}

/// A hash table for the innermost loops, where std::unordered_map spends its time allocating.
/// Keys are never erased, and the key with every bit set is reserved.
template <class Value>
class FlatMap {
 public:
  /// The value of `key`, or a default one.
  [[nodiscard]] Value get(std::uint64_t key) const {
    return slots_.empty() ? Value() : slots_[place(key)].value;
  }

  /// Inserts a default value if the key is new. The reference lasts until the next insertion.
  Value& operator[](std::uint64_t key) {
    if (2 * size_ >= slots_.size()) enlarge();
    Slot& slot = slots_[place(key)];
    size_ += slot.key == kFree ? 1 : 0;
    slot.key = key;
    return slot.value;
  }

  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr std::uint64_t kFree = ~std::uint64_t{0};
  static constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  static constexpr int kFirstBits = 6;

  struct Slot {
    std::uint64_t key = kFree;
    Value value = Value();
  };

  [[nodiscard]] std::size_t place(std::uint64_t key) const {
    std::size_t at = (key ^ key >> 23) * kGoldenRatio >> (64 - bits_);
    while (slots_[at].key != key && slots_[at].key != kFree) at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  void enlarge() {
    bits_ = slots_.empty() ? kFirstBits : bits_ + 2;
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::size_t{1} << bits_))) {
      if (slot.key != kFree) slots_[place(slot.key)] = slot;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  int bits_ = 0;
};

}  // namespace weft
