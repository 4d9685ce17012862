#include "search/anytime/lns.hpp"

#include <algorithm>
#include <cassert>

#include "search/anytime/tuning.hpp"

namespace weft {

NeighbourhoodSearch::NeighbourhoodSearch(const Run& run, const Motions& motions, PathSearch& search,
                                         Random& random, Plan plan)
    : run_(run),
      motions_(motions),
      search_(search),
      random_(random),
      sums_(run.problem.objective == Objective::Soc),
      table_(run.graph(), run.problem.rules),
      neighbourhoods_(run.graph(), motions, routes_, table_, random) {
  for (const AgentId agent : motions.indices()) {
    run.budget.check();
    const Step cost = motions[agent]->cost_of(plan.paths[agent]);
    routes_.add({std::move(plan.paths[agent]), cost});
    distances_.add(motions[agent]->least_cost());
    reserve(agent, routes_[agent]);
  }
  measure();
  tactics_.push_back({&Neighbourhoods::strangers, 1});
  for (const int size : tuning::kBlockerSizes)
    tactics_.push_back({&Neighbourhoods::blockers, size});
  for (const int size : tuning::kBystanderSizes)
    tactics_.push_back({&Neighbourhoods::bystanders, size});
  tactics_.push_back({&Neighbourhoods::strangers, tuning::kStrangers});
}

void NeighbourhoodSearch::reserve(AgentId agent, const Route& route) {
  table_.add(agent, route.path, motions_[agent]->parks());
  work_ += 1 + std::ssize(route.path) / tuning::kStepsPerWork;
}

void NeighbourhoodSearch::release(AgentId agent, const Route& route) {
  table_.remove(agent, route.path);
  work_ += 1 + std::ssize(route.path) / tuning::kStepsPerWork;
}

void NeighbourhoodSearch::measure() {
  total_ = makespan_ = 0;
  for (const Route& route : routes_) {
    total_ += route.cost;
    makespan_ = std::max(makespan_, route.cost);
  }
}

Plan NeighbourhoodSearch::plan() const {
  Plan plan;
  for (const Route& route : routes_) plan.paths.add(route.path);
  return plan;
}

NeighbourhoodSearch::Tactic& NeighbourhoodSearch::pick_tactic() {
  if (random_.chance(tuning::kExploration)) return tactics_[random_.below(std::ssize(tactics_))];
  const auto yield = [](const Tactic& tactic) { return tactic.gain / tactic.work; };
  double sum = 0;
  for (const Tactic& tactic : tactics_) sum += yield(tactic);
  double ticket = random_.fraction() * sum;
  for (Tactic& tactic : tactics_) {
    ticket -= yield(tactic);
    if (ticket < 0) return tactic;
  }
  return tactics_.back();
}

/// Draws agents in proportion to their delays, or for the makespan mostly those who end last.
AgentId NeighbourhoodSearch::pick_late_agent() {
  const bool last_only = !sums_ && random_.chance(tuning::kLastAgentChance);
  const auto weight = [&](AgentId agent) {
    const Step cost = routes_[agent].cost;
    return last_only && cost < makespan_ ? 0 : cost - distances_[agent];
  };
  Cost sum = 0;
  for (const AgentId agent : routes_.indices()) sum += weight(agent);
  work_ += routes_.count() / tuning::kAgentsPerWork;
  auto ticket = static_cast<Cost>(random_.fraction() * static_cast<double>(sum));
  for (const AgentId agent : routes_.indices()) {
    ticket -= weight(agent);
    if (ticket < 0) return agent;
  }
  return AgentId(random_.below(routes_.count()));
}

void NeighbourhoodSearch::step() {
  const std::int64_t before = work() + search_.work();
  Tactic& tactic = pick_tactic();
  std::vector<AgentId> agents = (neighbourhoods_.*tactic.choose)(pick_late_agent(), tactic.size);
  std::span<AgentId> shuffled = std::span(agents).subspan(!sums_ || random_.chance(0.5) ? 1 : 0);
  random_.shuffle(shuffled);
  const Cost gain = replan(agents);
  tactic.gain = tactic.gain * tuning::kTacticMemory + static_cast<double>(std::max<Cost>(0, gain));
  tactic.work =
      tactic.work * tuning::kTacticMemory + static_cast<double>(work() + search_.work() - before);
}

Cost NeighbourhoodSearch::replan(const std::vector<AgentId>& agents) {
  // The delay that the new paths may have between them.
  Cost slack = 0;
  for (const AgentId agent : agents) {
    slack += routes_[agent].cost - distances_[agent];
    release(agent, routes_[agent]);
  }
  // To bring in an agent that ends last, any delay of the others below the makespan is worth it.
  const bool hurries = !sums_ && routes_[agents[0]].cost == makespan_;
  std::vector<Route> fresh;
  for (const AgentId agent : agents) {
    Cost deadline = hurries ? kForever : std::min<Cost>(kForever, distances_[agent] + slack);
    if (!sums_) {
      const bool may_end_last = routes_[agent].cost == makespan_ && !(hurries && fresh.empty());
      deadline = std::min<Cost>(deadline, may_end_last ? makespan_ : makespan_ - 1);
    }
    std::optional<Route> route = search_.find({.motion = *motions_[agent],
                                               .table = table_,
                                               .deadline = static_cast<Step>(deadline),
                                               .most_work = search_.ample_work(),
                                               .random = &random_});
    if (!route) break;
    slack -= route->cost - distances_[agent];
    reserve(agent, *route);
    fresh.push_back(std::move(*route));
  }
  if (fresh.size() < agents.size()) {
    for (std::size_t i = 0; i < fresh.size(); ++i) release(agents[i], fresh[i]);
    for (const AgentId agent : agents) reserve(agent, routes_[agent]);
    return 0;
  }
  for (std::size_t i = 0; i < fresh.size(); ++i) routes_[agents[i]] = std::move(fresh[i]);
  [[maybe_unused]] const Cost old_total = total_;
  [[maybe_unused]] const Cost old_cost = cost();
  measure();
  assert(total_ == old_total - slack && cost() <= old_cost &&
         "the deadlines let no plan get worse");
  return slack;
}

}  // namespace weft
