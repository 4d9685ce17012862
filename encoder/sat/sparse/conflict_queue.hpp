#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace weft::sparse {

/// The variables that took part in conflicts, the most recent first: the variable-move-to-front
/// order of Biere and Fröhlich (2015). It knows only those that were bumped since `clear`.
class ConflictQueue {
 public:
  /// Variables count from 1, and 0 stands for none.
  void resize(std::size_t variables) { links_.resize(variables + 1); }

  void clear() {
    cleared_at_ = clock_;
    front_ = search_ = 0;
  }

  /// Moves assigned variables to the front, in the order that they had among themselves.
  void bump(std::span<std::uint32_t> variables) {
    std::ranges::sort(variables, {}, [&](std::uint32_t v) { return links_[v].stamp; });
    for (const std::uint32_t variable : variables) {
      Link& link = links_[variable];
      if (variable != front_) {
        if (link.stamp > cleared_at_) {
          if (search_ == variable) search_ = link.older;
          links_[link.newer].older = link.older;
          links_[link.older].newer = link.newer;
        }
        link.older = front_;
        links_[front_].newer = variable;
        front_ = variable;
      }
      link.stamp = ++clock_;
    }
  }

  void note_unassigned(std::uint32_t variable) {
    if (links_[variable].stamp > std::max(cleared_at_, links_[search_].stamp)) search_ = variable;
  }

  /// The most recent variable that is not assigned, or 0.
  template <class IsAssigned>
  std::uint32_t next(IsAssigned is_assigned) {
    while (search_ != 0 && is_assigned(search_)) search_ = links_[search_].older;
    return search_;
  }

 private:
  struct Link {
    std::uint32_t older = 0;
    std::uint32_t newer = 0;
    std::uint64_t stamp = 0;
  };

  std::vector<Link> links_;
  std::uint32_t front_ = 0;
  /// All that are more recent than this one are assigned.
  std::uint32_t search_ = 0;
  std::uint64_t clock_ = 0;
  std::uint64_t cleared_at_ = 0;
};

}  // namespace weft::sparse
