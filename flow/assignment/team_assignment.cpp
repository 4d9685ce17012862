#include "flow/assignment/team_assignment.hpp"

#include <algorithm>

#include "model/goal_lists.hpp"
#include "model/motion/factory.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

std::optional<Assignment> assign_by(const Run& run, const Team& team, CostMatrix costs,
                                    Step latest) {
  for (int row = 0; row < costs.rows(); ++row) {
    const Step enters = run.problem.agents[team.agents[row]].enters;
    for (int column = 0; column < costs.columns(); ++column) {
      if (enters + costs.at(row, column) > latest) costs.at(row, column) = CostMatrix::kForbidden;
    }
  }
  return min_cost_assignment(costs, run.budget);
}

}  // namespace

CostMatrix steps_to_targets(const Run& run, const Team& team) {
  CostMatrix costs(static_cast<int>(team.agents.size()), static_cast<int>(team.targets.size()));
  const bool lists = run.problem.kind == Kind::Mapf;
  for (int column = 0; column < costs.columns(); ++column) {
    run.budget.check();
    const Vertex target = team.targets[column];
    // The agents of a true team all move alike, so they share one table.
    const GoalDistances* const shared = lists ? nullptr : &run.distances.to(target);
    for (int row = 0; row < costs.rows(); ++row) {
      const AgentId agent = team.agents[row];
      if (!may_take(run.problem, agent, target)) continue;
      const Step steps =
          lists ? steps_to(run, agent, target) : (*shared)[run.problem.agents[agent].start];
      if (steps < kUnreachable) costs.at(row, column) = steps;
    }
  }
  return costs;
}

std::optional<Assignment> assign_targets(const Run& run, const Team& team, Step latest) {
  return assign_by(run, team, steps_to_targets(run, team), latest);
}

Step list_bottleneck(const Run& run, const Team& team) {
  const CostMatrix costs = steps_to_targets(run, team);
  std::vector<Step> steps = {kUnreachable};
  for (int row = 0; row < costs.rows(); ++row) {
    for (int column = 0; column < costs.columns(); ++column) {
      if (costs.at(row, column) < kUnreachable)
        steps.push_back(static_cast<Step>(costs.at(row, column)));
    }
  }
  std::ranges::sort(steps);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return *std::partition_point(steps.begin(), steps.end() - 1,
                               [&](Step latest) { return !assign_by(run, team, costs, latest); });
}

std::optional<Problem> with_assigned_targets(const Run& run) {
  const Problem& problem = run.problem;
  const bool lists = has_competing_lists(problem);
  if ((problem.teams.empty() && !lists) || has_late_entries(problem)) return std::nullopt;
  const std::vector<Team> teams = competing_teams(problem);
  Problem mapf = problem;
  mapf.kind = Kind::Mapf;
  mapf.teams.clear();
  mapf.rules.at_goal = *teams.front().at_goal;
  for (const Team& team : teams) {
    if (lists && team.agents.size() < 2) continue;
    const bool hurries = lists && problem.objective == Objective::Makespan;
    const std::optional<Assignment> assignment =
        assign_targets(run, team, hurries ? list_bottleneck(run, team) : kUnreachable - 1);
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
