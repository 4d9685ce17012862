#include "flow/anonymous/arrivals.hpp"

#include <algorithm>
#include <cassert>

#include "flow/assignment/priced_distances.hpp"
#include "flow/unit_flow.hpp"

namespace weft {
namespace {

/// A copy of the graph for each step before the horizon, with an arrival and a departure node for
/// each vertex. One more copy stands for all later steps and has room for everyone, so a cheapest
/// flow that does not use it is also the cheapest without a horizon.
class ArrivalNetwork {
 public:
  /// Costs are reduced by `guide`, as in A*. Its value on a target acts as a price there.
  ArrivalNetwork(const Run& run, const Team& team, const DistanceTable& guide, Step horizon)
      : graph_(run.graph()),
        guide_(guide),
        horizon_(horizon),
        room_(graph_.size(), 0),
        spares_(std::max(0, run.problem.agents.count() - static_cast<int>(team.targets.size()))) {
    for (const Vertex target : team.targets) ++room_[target];
    for (const Agent& agent : run.problem.agents)
      spare_price_ = std::max(spare_price_, height(agent.start));
  }

  [[nodiscard]] std::int64_t size() const {
    return std::int64_t{2} * graph_.size() * (horizon_ + 1) + 1;
  }
  [[nodiscard]] int arrival(Vertex v, Step step) const {
    return 2 * (step * graph_.size() + v.value());
  }

  [[nodiscard]] int demand(int node) const {
    if (node == spare_exit()) return spares_;
    return node % 2 == 1 && step_of(node) == horizon_ ? room_[vertex(node)] : 0;
  }

  template <class Visit>
  void arcs(int node, Visit visit) const {
    using enum UnitFlow::Capacity;
    const Vertex v = vertex(node);
    const Step step = step_of(node);
    if (node == spare_exit() || (step == horizon_ && node % 2 == 1)) return;
    if (step < horizon_ && node % 2 == 0) return visit(node + 1, 0, One);
    if (spares_ > 0) visit(spare_exit(), std::max(0, spare_price_ - height(v)), Unlimited);
    if (guide_[v] == kUnreachable) return;
    const Step next = std::min(step + 1, horizon_);
    if (step < horizon_) visit(arrival(v, next), 1, Unlimited);
    for (const Vertex to : graph_.successors(v)) {
      if (guide_[to] != kUnreachable)
        visit(arrival(to, next), 1 + guide_[to] - guide_[v], Unlimited);
    }
    if (room_[v] > 0) visit(exit(v), 0, Unlimited);
  }

  /// None if the flow passes the horizon.
  [[nodiscard]] std::optional<Arrivals> read(const UnitFlow& flow) const {
    Arrivals arrivals;
    bool fits = true;
    flow.for_each_unit([&](int tail, int head) {
      const Vertex v = vertex(tail);
      const Step step = step_of(tail);
      fits = fits && step < horizon_;
      if (tail % 2 == 0) {
        const Step toll = flow.potential(head) - flow.potential(tail);
        if (toll > 0) arrivals.tolls.places[{step, v}] = toll;
      } else if (head == spare_exit() || head == exit(v)) {
        arrivals.moves.push_back({step, v, Vertex()});
        arrivals.cost += step;
      } else if (vertex(head) != v) {
        arrivals.moves.push_back({step, v, vertex(head)});
      }
    });
    if (!fits) return std::nullopt;
    for (const Vertex v : graph_.vertices()) {
      if (room_[v] > 0) arrivals.tolls.prices[v] = guide_[v] - flow.potential(exit(v));
    }
    if (spares_ > 0) arrivals.tolls.spare = spare_price_ - flow.potential(spare_exit());
    return arrivals;
  }

 private:
  /// The last copy needs no departure nodes, so their numbers serve the targets.
  [[nodiscard]] int exit(Vertex target) const { return arrival(target, horizon_) + 1; }
  [[nodiscard]] int spare_exit() const { return static_cast<int>(size() - 1); }
  [[nodiscard]] Vertex vertex(int node) const { return Vertex(node / 2 % graph_.size()); }
  [[nodiscard]] Step step_of(int node) const { return node / 2 / graph_.size(); }
  [[nodiscard]] Step height(Vertex v) const { return guide_[v] == kUnreachable ? 0 : guide_[v]; }

  const Graph& graph_;
  const DistanceTable& guide_;
  Step horizon_;
  IndexVector<Vertex, int> room_;
  int spares_;
  Step spare_price_ = 0;
};

/// Prices on the targets change no flow's rank if all targets are used.
DistanceTable guide_for(const Run& run, const Team& team) {
  if (!run.uses(Technique::GuidedFlow)) return DistanceTable(run.graph().size(), 0);
  if (team.agents.size() != team.targets.size()) return distances_to(run.graph(), team.targets);
  std::vector<Vertex> starts;
  for (const Agent& agent : run.problem.agents) starts.push_back(agent.start);
  return priced_distances(run.graph(), starts, team.targets, run.budget);
}

/// Two agents that would trade places wait, and trade roles.
void drop_swaps(std::vector<Move>& moves) {
  std::ranges::sort(moves);
  const std::vector<Move> all = moves;
  std::erase_if(moves, [&](Move move) {
    return std::ranges::binary_search(all, Move{move.step, move.to, move.from});
  });
}

}  // namespace

std::optional<Arrivals> earliest_arrivals(const Run& run, const Team& team) {
  const DistanceTable guide = guide_for(run, team);
  const std::vector<Placed> agents = placements(run.problem);
  Step horizon = 0;
  for (const auto [at, from] : agents)
    horizon = std::max(horizon, from + 1 + (guide[at] == kUnreachable ? 0 : 2 * guide[at]));
  UnitFlow flow(run.budget);
  for (++horizon;; horizon *= 2) {
    const ArrivalNetwork network(run, team, guide, horizon);
    flow.reset(network.size());
    for (const auto [at, from] : agents) {
      if (!flow.route(network, network.arrival(at, from))) return std::nullopt;
    }
    if (std::optional<Arrivals> arrivals = network.read(flow)) {
      assert(std::ranges::count(arrivals->moves, Vertex(), &Move::to) == std::ssize(agents) &&
             "flow is conserved, so every agent leaves exactly once");
      drop_swaps(arrivals->moves);
      return arrivals;
    }
  }
}

}  // namespace weft
