#pragma once

#include <algorithm>
#include <cstdint>
#include <memory_resource>
#include <vector>

#include "encoder/sat/sparse/clause_store.hpp"

namespace weft::sparse {

struct Watch {
  /// Another literal of the clause. If it is true, the clause need not be read.
  Code blocker;
  /// 0 for a binary clause, which is kept nowhere else.
  ClauseRef clause;
};

/// The clauses to look at when a literal becomes false. Most solvers live for milliseconds, so the
/// lists come from one pool, which is freed at once.
class WatchLists {
 public:
  struct List {
    Watch* data = nullptr;
    std::uint32_t size = 0;
    std::uint32_t capacity = 0;

    [[nodiscard]] Watch* begin() const { return data; }
    [[nodiscard]] Watch* end() const { return data + size; }
    void erase(Watch* first, Watch* last) {
      size = static_cast<std::uint32_t>(std::copy(last, end(), first) - data);
    }
  };

  void add_variable() {
    lists_.emplace_back();
    lists_.emplace_back();
  }
  [[nodiscard]] List& operator[](Code lit) { return lists_[lit]; }
  [[nodiscard]] auto begin() { return lists_.begin(); }
  [[nodiscard]] auto end() { return lists_.end(); }

  /// Moves no other literal's list.
  void add(Code lit, Watch watch) {
    List& list = lists_[lit];
    if (list.size == list.capacity) {
      list.capacity = std::max(4U, 2 * list.capacity);
      auto* const room =
          static_cast<Watch*>(pool_.allocate(list.capacity * sizeof(Watch), alignof(Watch)));
      std::copy(list.begin(), list.end(), room);
      list.data = room;
    }
    list.data[list.size++] = watch;
  }

 private:
  std::pmr::monotonic_buffer_resource pool_{1 << 14};
  std::vector<List> lists_ = std::vector<List>(2);
};

}  // namespace weft::sparse
