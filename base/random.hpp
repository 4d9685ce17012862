#pragma once

#include <cstdint>
#include <random>
#include <utility>

namespace weft {

/// Seeded choices that are the same with every standard library, which the standard
/// distributions and std::shuffle are not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to count - 1. The bias of the remainder is below 2^-32.
  int below(std::int64_t count) {
    return static_cast<int>(engine_() % static_cast<std::uint64_t>(count));
  }
  /// From low to high, both included.
  int between(int low, int high) { return low + below(high - low + 1); }
  /// From 0 up to, but without, 1.
  double fraction() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
  bool chance(double probability) { return fraction() < probability; }

  template <class Items>
  const auto& pick(const Items& items) {
    return *(std::begin(items) + below(std::ssize(items)));
  }
  template <class Items>
  void shuffle(Items& items) {
    for (auto left = std::ssize(items); left > 1; --left) {
      std::iter_swap(std::begin(items) + (left - 1), std::begin(items) + below(left));
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace weft
