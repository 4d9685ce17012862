#include "flow/assignment/priced_distances.hpp"

#include "flow/assignment/assignment.hpp"
#include "flow/bucket_queue.hpp"

namespace weft {
namespace {

std::optional<Assignment> assign_by_distance(const Graph& graph, std::span<const Vertex> starts,
                                             std::span<const Vertex> targets,
                                             const Budget& budget) {
  constexpr std::size_t kMostTargets = 1000;
  if (starts.size() < 2 || starts.size() > targets.size() || targets.size() > kMostTargets)
    return std::nullopt;
  CostMatrix costs(static_cast<int>(starts.size()), static_cast<int>(targets.size()));
  for (int column = 0; column < costs.columns(); ++column) {
    budget.check();
    const DistanceTable distance = distances_to(graph, targets.subspan(column, 1));
    for (int row = 0; row < costs.rows(); ++row) {
      if (distance[starts[row]] != kUnreachable) costs.at(row, column) = distance[starts[row]];
    }
  }
  return min_cost_assignment(costs, budget);
}

}  // namespace

DistanceTable priced_distances(const Graph& graph, std::span<const Vertex> starts,
                               std::span<const Vertex> targets, const Budget& budget) {
  const std::optional<Assignment> assignment = assign_by_distance(graph, starts, targets, budget);
  if (!assignment) return distances_to(graph, targets);
  DistanceTable table(graph.size(), kUnreachable);
  BucketQueue queue;
  const auto offer = [&](Vertex v, Cost cost) {
    if (cost >= table[v]) return;
    table[v] = static_cast<Step>(cost);
    queue.push(table[v], v.value());
  };
  for (std::size_t i = 0; i < targets.size(); ++i) {
    offer(targets[i], std::min<Cost>(-assignment->column_potential[i], graph.size()));
  }
  while (!queue.empty()) {
    const auto [cost, v] = queue.pop();
    if (cost != table[Vertex(v)]) continue;
    for (const Vertex next : graph.predecessors(Vertex(v))) offer(next, cost + 1);
  }
  return table;
}

}  // namespace weft
