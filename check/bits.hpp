#pragma once

#include <algorithm>
#include <array>

#include "check/problem.hpp"

namespace weft::checker {

/// A matrix of bits: a relation between the nodes of two layers.
class Bits {
 public:
  /// All zeros.
  Bits(int rows, int columns, Meter& meter)
      : rows_(rows), columns_(columns), stride_(columns / kWord + 1) {
    constexpr std::size_t kMostWords = 1 << 25;
    if (rows * stride_ > kMostWords) throw OutOfReach("two layers of an MDD are too wide to pair");
    meter.spend(rows * stride_ + 64);
    words_.resize(rows * stride_);
  }

  [[nodiscard]] bool test(int row, int column) const {
    return (words_[index(row, column)] & bit(column)) != 0;
  }
  void set(int row, int column, bool value = true) {
    std::uint64_t& word = words_[index(row, column)];
    word = value ? word | bit(column) : word & ~bit(column);
  }
  void fill() {
    std::ranges::fill(words_, ~std::uint64_t{0});
    for (int row = 0; row < rows_; ++row) words_[index(row, columns_)] = bit(columns_) - 1;
  }
  [[nodiscard]] bool any_in(int row) const {
    return std::ranges::any_of(std::span(&words_[index(row, 0)], stride_), std::identity());
  }
  void intersect(const Bits& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) words_[word] &= other.words_[word];
  }

  /// The rows are the tails of `arcs`. Gives each of the `heads` the bits of all its tails.
  [[nodiscard]] Bits pushed(const Arcs& arcs, int heads, Meter& meter) const {
    Bits result(heads, columns_, meter);
    for (int tail = 0; tail < arcs.tails(); ++tail) {
      for (const int head : arcs.of(tail)) result.merge(head, *this, tail);
    }
    return result;
  }

  /// The rows are the heads of `arcs`. Gives each tail the bits of all its heads.
  [[nodiscard]] Bits pulled(const Arcs& arcs, Meter& meter) const {
    Bits result(arcs.tails(), columns_, meter);
    for (int tail = 0; tail < arcs.tails(); ++tail) {
      for (const int head : arcs.of(tail)) result.merge(tail, *this, head);
    }
    return result;
  }

  [[nodiscard]] Bits transposed(Meter& meter) const {
    Bits result(columns_, rows_, meter);
    for (int top = 0; top < rows_; top += kWord) {
      for (int left = 0; left < columns_; left += kWord) {
        Block block{};
        for (int i = 0; i < kWord && top + i < rows_; ++i) block[i] = words_[index(top + i, left)];
        transpose<kWord / 2>(block, 0xffffffff);
        for (int i = 0; i < kWord && left + i < columns_; ++i) {
          result.words_[result.index(left + i, top)] = block[i];
        }
      }
    }
    return result;
  }

 private:
  static constexpr int kWord = 64;
  using Block = std::array<std::uint64_t, kWord>;

  static std::uint64_t bit(int column) { return std::uint64_t{1} << column % kWord; }
  [[nodiscard]] std::size_t index(int row, int column) const {
    return row * stride_ + column / kWord;
  }
  void merge(int row, const Bits& other, int other_row) {
    std::uint64_t* to = &words_[index(row, 0)];
    for (const std::uint64_t word : std::span(&other.words_[index(other_row, 0)], stride_)) {
      *to++ |= word;
    }
  }

  /// In every square of twice the side, exchanges the upper right and the lower left quarter; then
  /// does so with half the side. `mask` selects the columns of the left quarters.
  template <int Side>
  static void transpose(Block& block, std::uint64_t mask) {
    for (int top = 0; top < kWord; top += 2 * Side) {
      for (int row = top; row < top + Side; ++row) {
        const std::uint64_t difference = (block[row] >> Side ^ block[row + Side]) & mask;
        block[row] ^= difference << Side;
        block[row + Side] ^= difference;
      }
    }
    if constexpr (Side > 1) transpose<Side / 2>(block, mask ^ mask << Side / 2);
  }

  int rows_;
  int columns_;
  std::size_t stride_;
  std::vector<std::uint64_t> words_;
};

}  // namespace weft::checker
