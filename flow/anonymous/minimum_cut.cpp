#include "flow/anonymous/minimum_cut.hpp"

#include <map>

#include "base/flat_map.hpp"
#include "flow/anonymous/bulk_search.hpp"

namespace weft {
namespace {

/// What the starts still reach in the residual network of a maximum flow. Each copy of a vertex is
/// an entry and an exit with an arc of capacity 1 between them, and all other arcs are unlimited.
class ResidualSearch {
 public:
  /// `paths` are the flow. Those of agents that stay end before the horizon if they only wait.
  ResidualSearch(const Graph& graph, const std::vector<Path>& paths, Step horizon, bool disappear,
                 const Budget& budget)
      : graph_(graph), horizon_(horizon), ticker_(budget) {
    const std::size_t copies = (static_cast<std::size_t>(horizon) + 1) * graph.size();
    budget.reserve(static_cast<double>(copies));
    flags_.resize(copies);
    for (const Path& path : paths) {
      const auto last = static_cast<Step>(path.size()) - 1;
      for (Step step = 0; step <= (disappear ? last : horizon); ++step) {
        const Vertex here = path[std::min(step, last)];
        if (!here.valid()) continue;
        flags({here, step}) |= kUsed;
        used_.push_back({here, step});
        if (step > 0) came_from_[key_of(here.value(), step)] = path[std::min(step - 1, last)];
      }
      if (disappear) ending_[path.back()].push_back(last);
    }
  }

  MinimumCut run(std::span<const Placed> starts) {
    for (const Placed start : starts) enter(start);
    while (!stack_.empty()) {
      ticker_.tick();
      const auto [at, step] = stack_.back();
      stack_.pop_back();
      if ((flags({at, step}) & kUsed) != 0) enter({at, step});
      if (const auto arrivals = ending_.extract(at)) {
        cut_.exits.push_back(at);
        for (const Step arrival : arrivals.mapped()) leave({at, arrival});
      }
      if (step == horizon_) continue;
      enter({at, step + 1});
      for (const Vertex next : graph_.successors(at)) enter({next, step + 1});
    }
    for (const Placed copy : used_) {
      if ((flags(copy) & (kEntered | kLeft)) == kEntered) cut_.places.push_back(copy);
    }
    return std::move(cut_);
  }

 private:
  static constexpr std::uint8_t kUsed = 1;
  static constexpr std::uint8_t kEntered = 2;
  static constexpr std::uint8_t kLeft = 4;

  std::uint8_t& flags(Placed copy) {
    return flags_[static_cast<std::size_t>(copy.from) * graph_.size() + copy.at.value()];
  }

  /// A copy that carries flow can be left only backward, along that flow.
  void enter(Placed copy) {
    if ((flags(copy) & kEntered) != 0) return;
    flags(copy) |= kEntered;
    if ((flags(copy) & kUsed) == 0) return leave(copy);
    const Vertex before = came_from_.get(key_of(copy.at.value(), copy.from));
    if (before.valid()) leave({before, copy.from - 1});
  }

  void leave(Placed copy) {
    if ((flags(copy) & kLeft) == 0) stack_.push_back(copy);
    flags(copy) |= kLeft;
  }

  const Graph& graph_;
  Step horizon_;
  BudgetTicker ticker_;
  std::vector<std::uint8_t> flags_;
  std::vector<Placed> used_;
  FlatMap<Vertex> came_from_;
  /// The steps at which agents disappear on each target that the search has not come to.
  std::map<Vertex, std::vector<Step>> ending_;
  std::vector<Placed> stack_;
  MinimumCut cut_;
};

}  // namespace

std::optional<MinimumCut> minimum_cut(const Problem& problem, const Team& team, Step horizon,
                                      const Budget& budget) {
  const bool disappear = team.at_goal == AtGoal::Disappear;
  std::vector<Placed> agents = placements(problem, team.agents);
  std::erase_if(agents, [&](Placed agent) { return agent.from > horizon; });
  BulkSearch search(*problem.graph, budget, /*guided=*/true);
  search.reset(agents, team.targets);
  search.configure(horizon, disappear ? BulkSearch::Sink::Exit : BulkSearch::Sink::Target,
                   FlowSearch::Bulk);
  std::vector<Placed> routed;
  for (const Placed agent : agents) {
    if (search.route(agent)) routed.push_back(agent);
  }
  if (routed.size() >= std::min(team.agents.size(), team.targets.size())) return std::nullopt;
  std::vector<Path> flow;
  std::vector<Path> paths = follow_moves(agents, search.moves());
  for (std::size_t i = 0; i < agents.size() && flow.size() < routed.size(); ++i) {
    const Placed next = routed[flow.size()];
    if (agents[i].at == next.at && agents[i].from == next.from) flow.push_back(std::move(paths[i]));
  }
  return ResidualSearch(*problem.graph, flow, horizon, disappear, budget).run(agents);
}

}  // namespace weft
