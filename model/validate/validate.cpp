// The validator's entry, and the rules that concern one path alone.
#include <fmt/core.h>

#include "model/problem.hpp"
#include "model/validate/plan_check.hpp"

namespace weft {
namespace {

/// Returns false if the path holds something that the other checks cannot look up.
bool check_places(PlanCheck& check, AgentId id) {
  const Path& path = check.plan.paths[id];
  const Agent& agent = check.problem.agents[id];
  const std::string who = describe_agent(check.problem, id);
  if (path.empty() && check.problem.objective == Objective::Targets) return true;
  if (std::ssize(path) <= agent.enters) {
    check.report({"empty-path", who + " has no path", {id}});
    return false;
  }
  for (Step step = 0; step < std::ssize(path); ++step) {
    if (step < agent.enters && path[step].valid()) {
      check.report({"early-entry",
                    fmt::format("{} is on the graph at step {}, but enters at step {}", who, step,
                                agent.enters),
                    {id},
                    {},
                    step});
      return false;
    }
    if (step >= agent.enters && !check.graph().contains(path[step])) {
      check.report(
          {"off-graph", fmt::format("{} is on no vertex at step {}", who, step), {id}, {}, step});
      return false;
    }
  }
  return true;
}

void check_moves(PlanCheck& check, AgentId id) {
  const Path& path = check.plan.paths[id];
  const Agent& agent = check.problem.agents[id];
  const Graph& graph = check.graph();
  if (path.empty()) return;
  if (const Vertex first = path[agent.enters]; first != agent.start) {
    check.report(
        {"wrong-start",
         fmt::format("{} is on {} at step {}, but starts on {}", describe_agent(check.problem, id),
                     graph.describe(first), agent.enters, graph.describe(agent.start)),
         {id},
         first,
         agent.enters});
  }
  for (Step step = agent.enters + 1; step < std::ssize(path); ++step) {
    if (path[step] == path[step - 1]) continue;
    ++check.result.costs.fuel;
    if (graph.has_edge(path[step - 1], path[step]) || check.full()) continue;
    check.report({"no-edge",
                  fmt::format("{} moves from {} to {} at step {}, along no edge",
                              describe_agent(check.problem, id), graph.describe(path[step - 1]),
                              graph.describe(path[step]), step),
                  {id},
                  path[step],
                  step});
  }
}

/// The step at which the last of `goals` is first visited.
Step last_first_visit(const Path& path, const std::vector<Vertex>& goals) {
  std::ptrdiff_t latest = 0;
  for (const Vertex goal : goals) {
    latest = std::max(latest, std::find(path.begin(), path.end(), goal) - path.begin());
  }
  return static_cast<Step>(latest);
}

Step agent_cost(const PlanCheck& check, AgentId id) {
  const Path& path = check.plan.paths[id];
  if (check.problem.kind == Kind::MultiGoal && check.problem.finish == Finish::Free) {
    return last_first_visit(path, check.problem.agents[id].goals);
  }
  return check.disappears[id] ? static_cast<Step>(path.size()) - 1 : last_move(path);
}

void check_discrete(PlanCheck& check) {
  const Problem& problem = check.problem;
  if (check.plan.paths.size() != problem.agents.size()) {
    return check.report(
        {"agent-count", fmt::format("the plan has {} paths for {} agents", check.plan.paths.size(),
                                    problem.agents.size())});
  }
  bool readable = true;
  for (const AgentId id : problem.agents.indices()) readable = check_places(check, id) && readable;
  if (!readable) return;

  check.disappears = disappearing_agents(problem, check.plan);
  Costs& costs = check.result.costs;
  for (const AgentId id : problem.agents.indices()) {
    check_moves(check, id);
    const Step cost = agent_cost(check, id);
    costs.soc += cost;
    costs.makespan = std::max<Cost>(costs.makespan, cost);
  }
  if (problem.kind == Kind::Deadlines) check_deadlines(check);
  check_collisions(check);
  check_goals(check);
  if (problem.kind == Kind::PickupDelivery) check_tasks(check);
}

}  // namespace

Step last_move(const Path& path) {
  Step step = std::max(0, static_cast<Step>(path.size()) - 1);
  while (step > 0 && path[step] == path[step - 1]) --step;
  return step;
}

Validation validate(const Problem& problem, const Plan& plan) {
  PlanCheck check{problem, plan};
  for (const StrayLocation& stray : plan.strays) {
    check.report(
        {"off-graph",
         fmt::format("agent {} is on {} at step {}", stray.agent.value(), stray.place, stray.step),
         {stray.agent},
         {},
         stray.step});
  }
  if (!plan.strays.empty()) return check.result;
  if (plan.timed()) {
    check_motion(check);
  } else {
    check_discrete(check);
  }
  return check.result;
}

}  // namespace weft
