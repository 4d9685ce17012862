#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

namespace weft::sparse {

/// A literal as a subscript: twice its variable, and one more if it is negative.
using Code = std::uint32_t;

constexpr Code negation(Code lit) { return lit ^ 1U; }
constexpr bool is_negative(Code lit) { return (lit & 1U) != 0; }
constexpr std::uint32_t variable_of(Code lit) { return lit >> 1U; }
constexpr Code positive(std::uint32_t variable) { return variable << 1U; }

/// Where a clause begins in the store. No clause begins at 0.
using ClauseRef = std::uint32_t;

/// Clauses back to back in one array, so that adding one allocates nothing.
class ClauseStore {
 public:
  enum class Kind : std::uint32_t {
    /// A model has to satisfy it.
    Required,
    /// It only helps propagation.
    Redundant,
    Learned,
    Dropped,
  };

  static constexpr ClauseRef kFirst = 1;
  /// The top bit is left free for those who keep a literal in the same word.
  static constexpr ClauseRef kMostRefs = 1U << 31U;

  ClauseRef add(std::span<const Code> lits, Kind kind) {
    if (words_.size() + kHeader + lits.size() >= kMostRefs) throw std::bad_alloc();
    const ClauseRef ref = end();
    words_.push_back(static_cast<std::uint32_t>(lits.size()) << 2U |
                     static_cast<std::uint32_t>(kind));
    words_.push_back(2);
    for (const Code lit : lits) words_.push_back(lit);
    return ref;
  }

  [[nodiscard]] std::span<Code> operator[](ClauseRef ref) {
    return {words_.data() + ref + kHeader, words_[ref] >> 2U};
  }
  [[nodiscard]] Kind kind(ClauseRef ref) const { return static_cast<Kind>(words_[ref] & 3U); }
  /// Where the last search for a literal to watch ended (Gent 2013).
  [[nodiscard]] std::uint32_t& resume_at(ClauseRef ref) { return words_[ref + 1]; }

  void drop(ClauseRef ref) {
    words_[ref] |= static_cast<std::uint32_t>(Kind::Dropped);
    wasted_ += after(ref) - ref;
  }
  [[nodiscard]] bool mostly_waste() const { return 2 * wasted_ > words_.size(); }

  [[nodiscard]] ClauseRef after(ClauseRef ref) const { return ref + kHeader + (words_[ref] >> 2U); }
  [[nodiscard]] ClauseRef end() const { return static_cast<ClauseRef>(words_.size()); }

 private:
  static constexpr std::uint32_t kHeader = 2;

  std::vector<std::uint32_t> words_ = std::vector<std::uint32_t>(kFirst);
  std::size_t wasted_ = 0;
};

}  // namespace weft::sparse
