#pragma once

#include <map>
#include <span>

#include "base/budget.hpp"
#include "base/flat_map.hpp"
#include "model/motion/motion.hpp"
#include "weft/solve.hpp"

namespace weft {

using NodeId = Index<struct NodeTag>;

/// A multi-valued decision diagram that grows: the reachable (state, step) pairs from which one
/// agent may still finish within a cost bound. Nodes are numbered by the bound that admits them,
/// so the MDD of any lower bound is a prefix, of the whole and of each layer.
class Mdd {
 public:
  struct Node {
    Vertex vertex;
    Stage stage;
    Step step = 0;
    /// No path through this node costs less.
    Step cost = 0;
    /// The cost of finishing here; kUnreachable if the agent cannot.
    Step finish = kUnreachable;
    /// The least cost of a successor that the MDD does not hold; kUnreachable without one.
    Step beyond = kUnreachable;
    /// Its place in its layer.
    std::int32_t rank = 0;
    std::int32_t first_arc = 0;
    std::int32_t arcs = 0;
    int facing = 0;

    [[nodiscard]] State state() const { return {vertex, stage, facing}; }
  };
  static constexpr NodeId kRoot{0};

  Mdd(Motion& motion, Pruning pruning, const Budget& budget);
  Mdd(const Mdd&) = delete;
  Mdd& operator=(const Mdd&) = delete;
  virtual ~Mdd() = default;

  /// Adds the nodes of cost up to `bound`.
  virtual void grow(Step bound);
  /// Frees all nodes. Nothing may still refer to them.
  void forget();
  /// The MDD with every layer, of which this one may be an outline.
  [[nodiscard]] virtual const Mdd& full() const { return *this; }
  /// What a node of `full()` is called here; none if its layer is left out.
  [[nodiscard]] virtual NodeId from_full(NodeId id) const { return id; }
  [[nodiscard]] Step bound() const { return bound_; }
  /// The number of nodes of cost up to `bound`, among those grown.
  [[nodiscard]] int size(Step bound) const;
  [[nodiscard]] int size() const { return nodes_.count(); }

  /// Whether some nodes may be on no path, because the cost-to-go is only a bound.
  [[nodiscard]] bool has_dead_ends() const {
    return pruning_ == Pruning::None || pruning_ == Pruning::SpanningTree ||
           motion_.reserved() != nullptr;
  }
  [[nodiscard]] const Motion& motion() const { return motion_; }
  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  /// A wait is an arc too. A node that settles the cost of an agent that roams has none.
  [[nodiscard]] std::span<const NodeId> successors(NodeId id) const {
    return {arcs_.data() + nodes_[id].first_arc, static_cast<std::size_t>(nodes_[id].arcs)};
  }
  /// The nodes at a step whose cost is up to `bound`.
  [[nodiscard]] std::span<const NodeId> layer(Step step, Step bound) const;

 private:
  friend class Outline;

  NodeId add(State state, Step step, Step cost);
  /// Adds the arcs from a node to its successors of cost `bound_`. `added` has the nodes of that
  /// cost by the numbers of their states: a cost and a state fix the step.
  void expand(NodeId id, FlatMap<NodeId>& added);

  /// The lower bound on the cost-to-go that decides which nodes there are.
  Step pruning_bound(State state, Step limit);

  Motion& motion_;
  Pruning pruning_;
  const Budget& budget_;
  Step bound_ = -1;
  IndexVector<NodeId, Node> nodes_;
  std::vector<NodeId> arcs_;
  /// From the step at which the agent enters.
  std::vector<std::vector<NodeId>> layers_;

  /// Nodes by the cost at which they have to be expanded next.
  std::map<Step, std::vector<NodeId>> frontier_;
};

}  // namespace weft
