// SIPPwRT (Ma 2020, section 7.3): A* over (cell, heading, safe interval) in continuous time.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "lifelong/kinematics/motion_table.hpp"
#include "model/distances.hpp"

namespace weft {

/// A robot on a cell, facing one way, at a time.
struct Stance {
  Vertex cell;
  Compass heading = Compass::North;
  double time = 0;
};

struct MotionRequest {
  AgentId agent;
  /// No other robot comes to this cell later.
  Stance start;
  double radius = 0;
  double speed = 1;
  /// Seconds for a quarter turn.
  double turn = 1;
  /// One goal, or else whether a cell will do; and the distances to the nearest, if known.
  Vertex goal = {};
  const GoalDistances* distances = nullptr;
  std::function<bool(Vertex)> will_do = {};
  /// Cells that may not be entered.
  std::function<bool(Vertex)> barred = {};
};

class MotionSearch {
 public:
  MotionSearch(const Graph& graph, const MotionTable& table, const Budget& budget);

  /// The arrivals, cell by cell and without the start, that lead soonest to a goal where the robot
  /// can rest. Before each it turns, waits, and drives one cell at full speed.
  std::optional<std::vector<Stance>> find(const MotionRequest& request);

 private:
  using NodeId = Index<struct MotionNodeTag>;
  struct Node {
    Stance stance;
    /// The safe interval: how many of the cell's visits come before.
    int gap = 0;
    NodeId parent = {};
    NodeId next_on_cell = {};
    bool outdone = false;
  };
  struct Entry {
    /// Rounded, so that rounding errors do not break ties.
    std::int64_t bound;
    float to_go;
    NodeId node;
    bool operator<(const Entry& other) const {
      if (bound != other.bound) return bound > other.bound;
      return to_go != other.to_go ? to_go > other.to_go : node < other.node;
    }
  };
  struct Window {
    double opens;
    double closes;
  };

  [[nodiscard]] Compass heading_between(Vertex from, Vertex to) const;
  [[nodiscard]] double to_go(const Stance& stance) const;
  [[nodiscard]] Window departures(const Node& from, Drive drive) const;
  void drive_to(NodeId id, Vertex cell);
  void open(Node node);

  const Graph& graph_;
  const MotionTable& table_;
  BudgetTicker ticker_;
  IndexVector<NodeId, Node> nodes_;
  IndexVector<Vertex, NodeId> first_on_cell_;
  std::vector<Entry> open_;
  const MotionRequest* request_ = nullptr;
  /// By this time the goal's last visitor is clear of every way in. Earlier arrivals count as
  /// equal: proving that none is a little sooner would take a search of all that can be reached by
  /// then.
  double floor_ = 0;
};

}  // namespace weft
