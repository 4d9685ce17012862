#include "flow/assignment/team_assignment.hpp"

#include "model/problem.hpp"

namespace weft {

std::optional<Assignment> assign_targets(const Run& run, const Team& team, Step latest) {
  CostMatrix costs(static_cast<int>(team.agents.size()), static_cast<int>(team.targets.size()));
  for (int column = 0; column < costs.columns(); ++column) {
    run.budget.check();
    const GoalDistances& distances = run.distances.to(team.targets[column]);
    for (int row = 0; row < costs.rows(); ++row) {
      const Agent& agent = run.problem.agents[team.agents[row]];
      const Step distance = distances[agent.start];
      if (agent.enters + distance <= latest) costs.at(row, column) = distance;
    }
  }
  return min_cost_assignment(costs, run.budget);
}

std::optional<Problem> with_assigned_targets(const Run& run) {
  const Problem& problem = run.problem;
  if (problem.teams.empty() || has_late_entries(problem)) return std::nullopt;
  const std::vector<Team> teams = teams_of(problem);
  Problem mapf{Kind::Mapf, problem.objective, problem.graph, problem.rules, problem.agents};
  mapf.rules.at_goal = *teams.front().at_goal;
  for (const Team& team : teams) {
    const std::optional<Assignment> assignment = assign_targets(run, team);
    if (!assignment || team.at_goal != mapf.rules.at_goal) return std::nullopt;
    for (std::size_t row = 0; row < team.agents.size(); ++row) {
      const int column = assignment->column_of[row];
      if (column >= 0) mapf.agents[team.agents[row]].goals = {team.targets[column]};
    }
  }
  if (find_defect(mapf)) return std::nullopt;
  return mapf;
}

}  // namespace weft
