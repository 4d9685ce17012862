#include "mdd/mdd.hpp"

#include <algorithm>

namespace weft {

Mdd::Mdd(Motion& motion, Pruning pruning, const Budget& budget)
    : motion_(motion), pruning_(pruning), budget_(budget) {}

Step Mdd::pruning_bound(State state, Step limit) {
  if (pruning_ == Pruning::None) return 0;
  return pruning_ == Pruning::SpanningTree ? motion_.relaxed_to_go(state, limit)
                                           : motion_.to_go(state, limit);
}

void Mdd::grow(Step bound) {
  if (nodes_.empty()) {
    const Step cost = motion_.enters() + pruning_bound(motion_.start(), motion_.least_cost());
    frontier_[cost].push_back(add(motion_.start(), motion_.enters(), cost));
  }
  BudgetTicker ticker(budget_);
  const Step target = std::max(bound, bound_);
  while (!frontier_.empty() && frontier_.begin()->first <= target) {
    const auto level = frontier_.extract(frontier_.begin());
    bound_ = level.key();
    const int old = size();
    FlatMap<NodeId> added;
    added.reserve(level.mapped().size());
    for (const NodeId id : level.mapped()) {
      ticker.tick();
      expand(id, added);
    }
    for (int fresh = old; fresh < size(); ++fresh) {
      ticker.tick();
      expand(NodeId(fresh), added);
    }
  }
  bound_ = target;
}

void Mdd::forget() {
  bound_ = -1;
  nodes_ = decltype(nodes_)();
  arcs_ = decltype(arcs_)();
  layers_.clear();
  frontier_.clear();
}

NodeId Mdd::add(State state, Step step, Step cost) {
  const auto depth = static_cast<std::size_t>(step - motion_.enters());
  if (depth == layers_.size()) layers_.emplace_back();
  assert(cost >= step && (nodes_.empty() || nodes_.back().cost <= cost));
  Node node{state.at, state.stage, step, cost};
  node.facing = state.facing;
  // An agent that roams finds its place to rest later.
  if (motion_.can_finish(state) &&
      (motion_.ending() == Ending::Roam || step >= motion_.rests_from(state.at))) {
    node.finish = step + *motion_.price(node.vertex);
  }
  node.rank = static_cast<std::int32_t>(layers_[depth].size());
  node.first_arc = static_cast<std::int32_t>(arcs_.size());
  arcs_.resize(arcs_.size() + motion_.moves(state) + 1);
  if (nodes_.size() == nodes_.capacity()) budget_.reserve(4.0 * size() * sizeof(Node));
  return layers_[depth].emplace_back(nodes_.add(node));
}

[[gnu::flatten]] void Mdd::expand(NodeId id, FlatMap<NodeId>& added) {
  const Node from = nodes_[id];
  if (from.finish != kUnreachable && motion_.ending() == Ending::Roam) return;
  const Step step = from.step + 1;
  Step beyond = kUnreachable;
  // Arcs stay in the order of the moves, on which the clauses of stored models depend.
  int arcs = 0;
  int kept = from.arcs;
  const auto consider = [&](State state) {
    const Step to_go = pruning_bound(state, bound_ - step);
    if (to_go >= kUnreachable || !motion_.allows(from.vertex, state.at, step)) return;
    if (step + to_go > bound_) {
      beyond = std::min(beyond, step + to_go);
      return;
    }
    // A cheaper successor got its arc when the bound was its cost.
    assert(step + to_go >= from.cost);
    if (step + to_go < bound_) {
      ++arcs;
      --kept;
      return;
    }
    NodeId& next = added[motion_.number(state)];
    if (!next.valid()) next = add(state, step, bound_);
    const auto slot = arcs_.begin() + from.first_arc + arcs++;
    std::move_backward(slot, slot + kept, slot + kept + 1);
    *slot = next;
  };
  motion_.for_each_move(from.state(), consider);
  if (motion_.can_wait(from.state())) consider(from.state());
  assert(kept == 0);
  nodes_[id].arcs = arcs;
  nodes_[id].beyond = beyond;
  if (beyond != kUnreachable) frontier_[beyond].push_back(id);
}

int Mdd::size(Step bound) const {
  const auto within = [&](const Node& node) { return node.cost <= bound; };
  return static_cast<int>(std::partition_point(nodes_.begin(), nodes_.end(), within) -
                          nodes_.begin());
}

std::span<const NodeId> Mdd::layer(Step step, Step bound) const {
  const Step depth = step - motion_.enters();
  if (depth < 0 || depth >= std::ssize(layers_)) return {};
  const std::vector<NodeId>& all = layers_[depth];
  if (bound >= bound_) return all;
  const auto within = [&](NodeId id) { return nodes_[id].cost <= bound; };
  return {all.begin(), std::partition_point(all.begin(), all.end(), within)};
}

}  // namespace weft
