#include "formats/problems/optional_goals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "model/motion/motion.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// Whether each list can be given one of its goals, no two the same: augmenting paths, breadth
/// first.
bool can_match(const std::vector<std::vector<Vertex>>& lists) {
  std::map<Vertex, int> holder;
  std::vector<Vertex> held(lists.size());
  for (int first = 0; first < std::ssize(lists); ++first) {
    std::map<Vertex, int> wanted_by;
    Vertex free;
    std::vector<int> queue = {first};
    for (std::size_t next = 0; next < queue.size() && !free.valid(); ++next) {
      for (const Vertex goal : lists[queue[next]]) {
        if (!wanted_by.emplace(goal, queue[next]).second) continue;
        if (!holder.contains(goal)) {
          free = goal;
          break;
        }
        queue.push_back(holder[goal]);
      }
    }
    if (!free.valid()) return false;
    while (free.valid()) std::swap(free, held[holder[free] = wanted_by[free]]);
  }
  return true;
}

}  // namespace

bool has_too_few_goals(const Problem& problem) {
  if (problem.kind != Kind::Mapf || problem.rules.at_goal != AtGoal::Stay) return false;
  std::vector<std::vector<Vertex>> lists;
  for (const Agent& agent : problem.agents) {
    if (!agent.goals.empty()) lists.push_back(agent.goals);
  }
  return !can_match(lists);
}

Problem with_optional_goals(Problem problem, const std::string& file) {
  if (!has_too_few_goals(problem)) return problem;
  std::map<std::vector<Vertex>, std::vector<AgentId>> sharing;
  for (const AgentId id : problem.agents.indices())
    sharing[without_repeats(problem.agents[id].goals)].push_back(id);
  const auto is_crowded = [&](const std::vector<Vertex>& goals) {
    return !goals.empty() && sharing[goals].size() > goals.size();
  };
  // A team takes all its goals, and every other agent must still get one.
  std::vector<std::vector<Vertex>> lists;
  for (const auto& [goals, agents] : sharing) {
    if (!goals.empty()) lists.insert(lists.end(), std::min(goals.size(), agents.size()), goals);
  }
  if (!can_match(lists)) {
    throw InputError(
        file, 0,
        "--optional-goals needs the agents that compete for too few goals to list the same ones");
  }
  IndexVector<AgentId, Agent> agents;
  std::vector<int> order;
  for (const AgentId id : problem.agents.indices()) {
    const std::vector<Vertex> goals = without_repeats(problem.agents[id].goals);
    if (is_crowded(goals) && sharing[goals].front() != id) continue;
    Team& team = problem.teams.emplace_back(Team{{}, goals});
    for (const AgentId member : is_crowded(goals) ? sharing[goals] : std::vector{id}) {
      team.agents.push_back(agents.add(problem.agents[member]));
      agents.back().goals.clear();
      order.push_back(member.value());
    }
  }
  if (!std::ranges::is_sorted(order)) {
    problem.warnings.push_back(
        fmt::format("agents that compete for goals are numbered together, so paths come "
                    "in this order of the file's agents: {}",
                    fmt::join(order, ", ")));
  }
  problem.kind = Kind::Teams;
  problem.agents = std::move(agents);
  return problem;
}

}  // namespace weft
