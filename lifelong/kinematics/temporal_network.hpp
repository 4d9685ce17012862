#pragma once

#include <map>
#include <optional>
#include <vector>

#include "base/budget.hpp"

namespace weft {

using EventId = Index<struct EventTag>;

/// A simple temporal network with lower bounds only. Each event has a level, and no event waits
/// for one of a higher level, so the levels can be solved one after the other.
class TemporalNetwork {
 public:
  EventId add_event(Step level, double not_before = 0) {
    levels_.push_back(level);
    return earliest_.add(not_before);
  }
  /// `later` happens at least `seconds` after `earlier`.
  void require(EventId earlier, EventId later, double seconds = 0) {
    arcs_[levels_[later]].push_back({earlier, later, seconds});
  }

  /// Finds the earliest times, by Bellman-Ford. Returns the level of a contradiction if it meets
  /// one.
  std::optional<Step> solve(const Budget& budget) {
    for (const auto& [level, arcs] : arcs_) {
      for (std::size_t round = 0; relax(arcs); ++round) {
        budget.check();
        if (round > arcs.size()) return level;
      }
    }
    return std::nullopt;
  }
  [[nodiscard]] double time(EventId event) const { return earliest_[event]; }

 private:
  struct Arc {
    EventId earlier;
    EventId later;
    double seconds = 0;
  };

  bool relax(const std::vector<Arc>& arcs) {
    bool changed = false;
    for (const Arc& arc : arcs) {
      if (earliest_[arc.later] >= earliest_[arc.earlier] + arc.seconds) continue;
      earliest_[arc.later] = earliest_[arc.earlier] + arc.seconds;
      changed = true;
    }
    return changed;
  }

  IndexVector<EventId, Step> levels_;
  IndexVector<EventId, double> earliest_;
  std::map<Step, std::vector<Arc>> arcs_;
};

}  // namespace weft
