#include "lifelong/dispatch/joint_routes.hpp"

#include "lifelong/tuning.hpp"
#include "search/cbs/cbs.hpp"

namespace weft {

std::optional<IndexVector<AgentId, Path>> joint_routes(const Depot& depot,
                                                       const std::vector<Destination>& group) {
  if (group.size() > tuning::kLargestJointGroup) return std::nullopt;
  const Token& token = depot.token;
  Problem problem{.graph = depot.problem.graph, .rules = depot.problem.rules};
  IndexVector<AgentId, bool> outside(token.positions().size(), true);
  for (const auto& [agent, goal] : group) {
    outside[agent] = false;
    if (depot.board.distances().to(goal)[token.positions()[agent]] == kUnreachable)
      return std::nullopt;
    problem.agents.add({token.positions()[agent], {goal}});
  }
  TreeLimits limits{.nodes = tuning::kMostJointNodes, .reports = false};
  for (const AgentId agent : token.agents()) {
    if (!outside[agent]) continue;
    const Course& course = token.course(agent);
    keep_clear_of(course.between(token.now(), std::max(token.now(), course.ends())), true,
                  problem.rules, limits.obstacles);
  }
  Progress progress(problem);
  Outcome outcome =
      solve_cbs({problem, depot.options, depot.budget, progress, depot.board.distances().shared()},
                std::move(limits));
  if (outcome.status != Status::Optimal || !outcome.plan) return std::nullopt;
  return std::move(outcome.plan->paths);
}

}  // namespace weft
