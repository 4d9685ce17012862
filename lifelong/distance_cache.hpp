#pragma once

#include <memory>

#include "base/budget.hpp"
#include "lifelong/tuning.hpp"
#include "model/distances.hpp"

namespace weft {

/// Distance tables for a run without end: they are dropped when they grow too many.
class DistanceCache {
 public:
  DistanceCache(const Graph& graph, const Budget& budget) : graph_(graph), budget_(budget) {
    clear();
  }

  /// Valid until the next `trim`.
  const GoalDistances& to(Vertex goal) {
    if (tables_[goal] == nullptr) {
      budget_.check();
      budget_.reserve(table_bytes());
      tables_[goal] = &shared_->to(goal);
      ++count_;
    }
    return *tables_[goal];
  }
  /// For many goals from one origin, which on an undirected graph takes one table.
  Step outward(Vertex origin, Vertex goal) {
    return graph_.directed() ? to(goal)[origin] : to(origin)[goal];
  }
  /// For a one-shot solver, whose goals must have been passed to `to`.
  Distances& shared() { return *shared_; }

  void trim() {
    if (count_ * table_bytes() > tuning::kMostDistanceBytes) clear();
  }

 private:
  [[nodiscard]] double table_bytes() const {
    return static_cast<double>(sizeof(Step)) * graph_.size();
  }
  void clear() {
    shared_ = std::make_unique<Distances>(graph_);
    tables_.assign(graph_.size(), nullptr);
    count_ = 0;
  }

  const Graph& graph_;
  const Budget& budget_;
  std::unique_ptr<Distances> shared_;
  IndexVector<Vertex, const GoalDistances*> tables_;
  int count_ = 0;
};

}  // namespace weft
