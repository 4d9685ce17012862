// LaCAM (Okumura 2023): depth-first search over configurations, whose successors PIBT makes one at
// a time under more and more forced moves.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "base/flat_map.hpp"
#include "search/anytime/pibt.hpp"

namespace weft {

/// Restarts with room for twice as many configurations each time, so it finds a plan if there is
/// one and the reachable configurations fit in its share of memory.
class Lacam {
 public:
  Lacam(const Run& run, const Motions& motions, Random& random, const Traffic* traffic = nullptr);

  /// Makes one successor. Returns the plan when it is complete.
  std::optional<Plan> step();
  /// Whether every reachable configuration has been seen.
  [[nodiscard]] bool exhausted() const { return stack_.empty(); }

 private:
  struct Node {
    const Node* parent = nullptr;
    std::span<const State> places = {};
    /// Steps since each agent last stood where it could end.
    IndexVector<AgentId, Step> urgency = {};
    std::vector<AgentId> order = {};
    /// Counts through the moves of the first agents in `order`, one digit for each.
    std::vector<int> odometer = {};
    int first_move = 0;
  };

  void restart();
  void visit(const Configuration& places, const Node* parent);
  [[nodiscard]] int move_count(const Node& node, std::size_t rank) const;
  [[nodiscard]] std::vector<Vertex> forced_moves(const Node& node) const;
  void turn_odometer(Node& node) const;
  [[nodiscard]] Plan plan_to(const Node& last) const;

  const Run& run_;
  const Motions& motions_;
  Random& random_;
  Pibt pibt_;
  /// The farthest first.
  std::vector<AgentId> by_distance_;
  std::deque<Node> nodes_;
  /// Numbered as the nodes are.
  std::optional<RowTable<State>> seen_;
  std::vector<Node*> stack_;
  std::int64_t patience_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace weft
