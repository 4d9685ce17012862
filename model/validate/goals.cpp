#include <fmt/format.h>

#include <map>

#include "model/problem.hpp"
#include "model/validate/plan_check.hpp"

namespace weft {
namespace {

void report_wrong_end(PlanCheck& check, AgentId agent, const std::string& wanted) {
  const Path& path = check.plan.paths[agent];
  if (!path.back().valid()) return;
  const auto step = static_cast<Step>(path.size()) - 1;
  check.report(
      {"wrong-end",
       fmt::format("{} ends on {} at step {}, not on {}", describe_agent(check.problem, agent),
                   check.graph().describe(path.back()), step, wanted),
       {agent},
       path.back(),
       step});
}

void check_team(PlanCheck& check, const Team& team) {
  const Graph& graph = check.graph();
  std::map<Vertex, int> open;
  for (const Vertex target : team.targets) ++open[target];
  for (const AgentId agent : team.agents) {
    const auto target = open.find(check.plan.paths[agent].back());
    if (target != open.end() && target->second > 0) {
      --target->second;
    } else if (team.agents.size() <= team.targets.size()) {
      report_wrong_end(check, agent,
                       team.targets.size() == 1 ? "its goal " + graph.describe(team.targets[0])
                                                : "a free target of its own");
    }
  }
  if (team.agents.size() <= team.targets.size()) return;
  for (const auto& [target, missing] : open) {
    if (missing == 0) continue;
    check.report({"missed-target",
                  fmt::format("no agent of its team ends on the target {}", graph.describe(target)),
                  {},
                  target});
  }
}

void check_tour(PlanCheck& check, AgentId id) {
  const Agent& agent = check.problem.agents[id];
  const Path& path = check.plan.paths[id];
  const auto report_missed = [&](Vertex goal, std::string_view how) {
    check.report({"missed-goal",
                  fmt::format("{} never visits its goal {}{}", describe_agent(check.problem, id),
                              check.graph().describe(goal), how),
                  {id},
                  goal});
  };
  const auto end = end_of_tour(check.problem, agent, path);
  if (check.problem.ordered && std::holds_alternative<Vertex>(end)) {
    report_missed(std::get<Vertex>(end), " after those that are listed before it");
  }
  for (const Vertex goal : agent.goals) {
    if (!check.problem.ordered && std::ranges::find(path, goal) == path.end())
      report_missed(goal, "");
  }
  if (check.problem.finish == Finish::Return && path.back() != agent.start) {
    report_wrong_end(check, id, "its start " + check.graph().describe(agent.start));
  }
  if (check.problem.finish != Finish::Stay) return;
  if (check.problem.ordered && path.back() != agent.goals.back()) {
    report_wrong_end(check, id, "its last goal " + check.graph().describe(agent.goals.back()));
  } else if (std::find(agent.goals.begin(), agent.goals.end(), path.back()) == agent.goals.end()) {
    report_wrong_end(check, id, "one of its goals");
  }
}

}  // namespace

std::variant<Step, Vertex> end_of_tour(const Problem& problem, const Agent& agent,
                                       const Path& path) {
  auto latest = path.begin();
  for (const Vertex goal : agent.goals) {
    const auto visit = std::find(problem.ordered ? latest : path.begin(), path.end(), goal);
    if (visit == path.end()) return goal;
    latest = std::max(latest, visit);
  }
  return static_cast<Step>(latest - path.begin());
}

void check_goals(PlanCheck& check) {
  for (const Team& team : teams_of(check.problem)) check_team(check, team);
  if (check.problem.kind != Kind::MultiGoal) return;
  for (const AgentId agent : check.problem.agents.indices()) check_tour(check, agent);
}

}  // namespace weft
