#include "flow/assignment/priced_distances.hpp"

#include "flow/assignment/assignment.hpp"
#include "flow/tuning.hpp"

namespace weft {
namespace {

std::optional<Assignment> assign_by_distance(const Graph& graph, std::span<const Vertex> starts,
                                             std::span<const Vertex> targets,
                                             const Budget& budget) {
  if (starts.size() < 2 || starts.size() > targets.size() ||
      targets.size() > tuning::kMostPricedTargets)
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
  std::vector<std::pair<Step, Vertex>> prices;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    prices.emplace_back(std::min<Cost>(-assignment->column_potential[i], graph.size()), targets[i]);
  }
  return priced_distances(graph, std::move(prices));
}

}  // namespace weft
