#include "flow/anonymous/makespan_bound.hpp"

#include "flow/tuning.hpp"

namespace weft {
namespace {

/// Routes agents until only `spare` are left. An agent without an augmenting path has none for
/// as long as the horizon stands, so the flow falls short once more than `spare` have failed.
bool route_all_but(std::ptrdiff_t spare, BulkSearch& search, std::vector<Placed>& unrouted) {
  for (std::ptrdiff_t failed = 0; std::ssize(unrouted) > spare;) {
    if (failed > spare) return false;
    Placed& next = unrouted[unrouted.size() - 1 - failed];
    if (search.route(next)) {
      next = unrouted.back();
      unrouted.pop_back();
    } else {
      ++failed;
    }
  }
  return true;
}

/// Works on copies. To Bulk Search an endless horizon is no dearer than another.
bool ever_routable(std::ptrdiff_t spare, BulkSearch search, std::vector<Placed> unrouted,
                   BulkSearch::Sink sink) {
  search.configure(Timelines::kForever - 1, sink, FlowSearch::Bulk);
  return route_all_but(spare, search, unrouted);
}

}  // namespace

Step FlowBound::steps(std::span<const Placed> agents, std::span<const Vertex> goals, Step at_least,
                      AtGoal at_goal, const std::function<void(Step)>& proven) {
  using Sink = BulkSearch::Sink;
  const Sink sink = at_goal == AtGoal::Stay ? Sink::Target : Sink::Exit;
  const auto spare = std::max<std::ptrdiff_t>(0, std::ssize(agents) - std::ssize(goals));
  search_.reset(agents, goals);
  unrouted_.assign(agents.rbegin(), agents.rend());
  for (const Placed& agent : agents) at_least = std::max(at_least, agent.from);

  Step horizon = at_least;
  for (;; ++horizon) {
    if (proven) proven(horizon);
    search_.configure(horizon, sink, mode_);
    if (route_all_but(spare, search_, unrouted_)) break;
    if (horizon == at_least + tuning::kHorizonsBeforeDoubt &&
        !ever_routable(spare, search_, unrouted_, sink)) {
      return kUnreachable;
    }
  }
  if (at_goal == AtGoal::Disappear) return horizon;
  // Augmenting never gives up a target. If a spare agent finds no place now, then it is caught
  // between agents that enter, and more time does not help.
  search_.configure(horizon, Sink::Anywhere, mode_);
  return route_all_but(0, search_, unrouted_) ? horizon : kUnreachable;
}

}  // namespace weft
