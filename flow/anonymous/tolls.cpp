#include "flow/anonymous/tolls.hpp"

#include <algorithm>

namespace weft {
namespace {

void charge_tolls(const FlowDual& tolls, Step step, DistanceTable& costs) {
  for (auto place = tolls.places.lower_bound({step, Vertex(0)});
       place != tolls.places.end() && place->first.first == step; ++place) {
    costs[place->first.second] += place->second;
  }
}

}  // namespace

Detours::Detours(const Run& run, const FlowDual& tolls, Step most)
    : most_(most), end_price_(run.graph().size(), tolls.spare.value_or(kUnreachable)) {
  for (const auto& [target, price] : tolls.prices)
    end_price_[target] = std::min(end_price_[target], price);
  Step horizon = tolls.places.empty() ? 0 : tolls.places.rbegin()->first.first;
  for (const Agent& agent : run.problem.agents) horizon = std::max(horizon, agent.enters);
  look_ahead(run, tolls, horizon);
  // No step is free, so the cost of an agent's cheapest way also bounds its length.
  for (const Agent& agent : run.problem.agents) {
    const Step cheapest = ahead_[agent.enters][agent.start];
    horizon = std::max(horizon, agent.enters + cheapest + most);
  }
  look_ahead(run, tolls, horizon);
  look_behind(run, tolls);
}

/// `horizon` is at or after the last toll.
void Detours::look_ahead(const Run& run, const FlowDual& tolls, Step horizon) {
  const Graph& graph = run.graph();
  run.budget.reserve(2.0 * sizeof(Step) * graph.size() * horizon);
  std::vector<std::pair<Step, Vertex>> ends;
  for (const Vertex v : graph.vertices()) {
    if (end_price_[v] != kUnreachable) ends.emplace_back(end_price_[v], v);
  }
  const DistanceTable untolled = priced_distances(graph, std::move(ends));
  ahead_.assign(horizon + 1, end_price_);
  for (Step step = horizon; step >= 0; --step) {
    run.budget.check(graph.size() / 50);
    const DistanceTable& later = step == horizon ? untolled : ahead_[step + 1];
    for (const Vertex v : graph.vertices()) {
      Step& least = ahead_[step][v];
      least = std::min(least, 1 + later[v]);
      for (const Vertex to : graph.successors(v)) least = std::min(least, 1 + later[to]);
    }
    charge_tolls(tolls, step, ahead_[step]);
  }
}

void Detours::look_behind(const Run& run, const FlowDual& tolls) {
  const Graph& graph = run.graph();
  behind_.assign(ahead_.size(), DistanceTable(graph.size(), kUnreachable));
  for (const Agent& agent : run.problem.agents)
    behind_[agent.enters][agent.start] = -ahead_[agent.enters][agent.start];
  for (Step step = 0;; ++step) {
    run.budget.check(graph.size() / 50);
    charge_tolls(tolls, step, behind_[step]);
    if (step == horizon()) return;
    DistanceTable& later = behind_[step + 1];
    for (const Vertex v : graph.vertices()) {
      const Step paid = 1 + behind_[step][v];
      later[v] = std::min(later[v], paid);
      for (const Vertex to : graph.successors(v)) later[to] = std::min(later[to], paid);
    }
  }
}

bool Detours::allows(Move move) const {
  const auto [step, from, to] = move;
  if (!to.valid()) return behind_[step][from] + end_price_[from] <= most_;
  return step < horizon() && behind_[step][from] + 1 + ahead_[step + 1][to] <= most_;
}

}  // namespace weft
