// The validator's entry, and the rules that concern one path alone.
#include <fmt/format.h>

#include <utility>

#include "model/problem.hpp"
#include "model/validate/plan_check.hpp"

namespace weft {
namespace {

/// Reports what the other checks could not look up, and takes it off the graph in `path`. They can
/// then still find the plan's other errors.
void check_places(PlanCheck& check, AgentId id, Path& path) {
  const Agent& agent = check.problem.agents[id];
  const auto report = [&](const char* rule, const std::string& what, std::optional<double> step) {
    check.report({rule, describe_agent(check.problem, id) + what, {id}, {}, step});
  };
  if (path.empty() && check.problem.objective == Objective::Targets) return;
  if (std::ssize(path) <= agent.enters) {
    report("empty-path", " has no path", std::nullopt);
    path.assign(agent.enters + 1, Vertex());
    return;
  }
  bool reported = std::ranges::count(check.plan.strays, id, &StrayLocation::agent) > 0;
  for (Step step = 0; step < std::ssize(path); ++step) {
    if (step < agent.enters
            ? !path[step].valid()
            : check.graph().contains(path[step]) || check.graph().crossing(path[step]))
      continue;
    path[step] = Vertex();
    if (std::exchange(reported, true)) continue;
    if (step < agent.enters) {
      report("early-entry",
             fmt::format(" is on the graph at step {}, but enters at step {}", step, agent.enters),
             step);
    } else {
      report("off-graph", fmt::format(" is on no vertex at step {}", step), step);
    }
  }
}

void check_moves(PlanCheck& check, AgentId id) {
  const Path& path = check.plan.paths[id];
  const Agent& agent = check.problem.agents[id];
  const Graph& graph = check.graph();
  if (path.empty()) return;
  if (const Vertex first = path[agent.enters]; first.valid() && first != agent.start) {
    check.report(
        {"wrong-start",
         fmt::format("{} is on {} at step {}, but starts on {}", describe_agent(check.problem, id),
                     graph.describe(first), agent.enters, graph.describe(agent.start)),
         {id},
         first,
         agent.enters});
  }
  for (Step step = agent.enters + 1; step < std::ssize(path); ++step) {
    if (path[step] == path[step - 1] || !path[step].valid() || !path[step - 1].valid()) continue;
    ++check.result.costs.fuel;
    if (!graph.contains(path[step - 1]) || !graph.contains(path[step])) continue;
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

Step agent_cost(const PlanCheck& check, AgentId id) {
  const Path& path = check.plan.paths[id];
  if (check.problem.kind == Kind::MultiGoal && check.problem.finish == Finish::Free) {
    const auto end = end_of_tour(check.problem, check.problem.agents[id], path);
    return std::holds_alternative<Step>(end) ? std::get<Step>(end) : static_cast<Step>(path.size());
  }
  Step last = static_cast<Step>(path.size()) - 1;
  if (check.disappears[id]) return last;
  if (!check.problem.rules.turns) return last_move(path);
  const std::vector<Heading>& headings = check.plan.headings[id];
  while (last > 0 && headings[last] == headings[last - 1]) --last;
  return std::max(last, last_move(path));
}

/// Sees to it that there is a heading for each step. Inferred ones are checked like any others.
bool check_headings(PlanCheck& check, Plan& plan) {
  if (plan.headings.empty()) infer_headings(check.problem, plan);
  for (const AgentId id : plan.paths.indices()) {
    const std::size_t count = id.value() < plan.headings.count() ? plan.headings[id].size() : 0;
    if (count == plan.paths[id].size() && plan.headings.size() == plan.paths.size()) continue;
    check.report({"heading-count",
                  fmt::format("{} has {} headings for {} steps, among {} lists for {} agents",
                              describe_agent(check.problem, id), count, plan.paths[id].size(),
                              plan.headings.size(), plan.paths.size()),
                  {id}});
    return false;
  }
  return true;
}

/// `plan` is the one that the check refers to.
void check_discrete(PlanCheck& check, Plan& plan) {
  const Problem& problem = check.problem;
  if (check.plan.paths.size() != problem.agents.size()) {
    return check.report(
        {"agent-count", fmt::format("the plan has {} paths for {} agents", check.plan.paths.size(),
                                    problem.agents.size())});
  }
  for (const AgentId id : problem.agents.indices()) check_places(check, id, plan.paths[id]);
  if (problem.rules.turns && !check_headings(check, plan)) return;
  check.disappears = disappearing_agents(problem, check.plan);
  Costs& costs = check.result.costs;
  for (const AgentId id : problem.agents.indices()) {
    check_moves(check, id);
    const Step cost = check.result.agent_costs.emplace_back(agent_cost(check, id));
    costs.soc += cost;
    costs.makespan = std::max<Cost>(costs.makespan, cost);
  }
  if (problem.kind == Kind::Deadlines) check_deadlines(check);
  if (problem.rules.turns) check_turns(check);
  if (problem.graph->has_durations()) check_durations(check);
  check_collisions(check);
  check_reservations(check);
  check_goals(check);
  if (problem.kind == Kind::PickupDelivery) check_tasks(check);
}

}  // namespace

Step last_move(const Path& path) {
  Step step = std::max(0, static_cast<Step>(path.size()) - 1);
  while (step > 0 && path[step] == path[step - 1]) --step;
  return step;
}

Validation validate(const Problem& problem, const Plan& given) {
  Plan plan = given;
  PlanCheck check{problem, plan};
  for (const std::string& omission : plan.omissions) check.report({"incomplete", omission});
  for (const StrayLocation& stray : plan.strays) {
    check.report(
        {"off-graph",
         fmt::format("agent {} is on {} at step {}", stray.agent.value(), stray.place, stray.step),
         {stray.agent},
         {},
         stray.step});
  }
  if (plan.timed()) {
    check_motion(check);
  } else {
    check_discrete(check, plan);
  }
  return check.result;
}

}  // namespace weft
