#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "base/flat_map.hpp"
#include "solve/feasibility/feasibility.hpp"
#include "solve/feasibility/states.hpp"

namespace weft {
namespace {
namespace exhaustion {

struct OutOfWork {};

std::string_view aim_of(Kind kind) {
  if (kind == Kind::Deadlines) return "meets every deadline";
  if (kind == Kind::MultiGoal) return "completes every tour";
  return kind == Kind::Mapf ? "has every agent at its goal" : "fills the targets";
}

}  // namespace exhaustion
}  // namespace

Feasibility decide_by_exhaustion(const Problem& problem, const Budget& budget, std::int64_t work) {
  if (problem.objective == Objective::Targets) return {Verdict::Solvable};
  if (!JointStates::fits(problem)) return {};
  std::optional<RowTable<std::int32_t>> seen;
  BudgetTicker ticker(budget);
  const auto spend = [&](std::int64_t amount) {
    ticker.tick();
    if ((work -= amount) < 0) throw exhaustion::OutOfWork();
  };
  bool solved = false;
  JointStates states(
      problem, [&] { spend(1 + (problem.agents.count() + std::ssize(problem.deadlines)) / 4); },
      [&](const JointStates::State& state) {
        spend(std::ssize(state));
        if (!seen) seen.emplace(state.size());
        if (seen->insert(state).second && states.solved(state)) solved = true;
      });
  try {
    states.visit_start();
    for (int next = 0; seen && next < seen->size() && !solved; ++next) {
      states.visit_successors({(*seen)[next].begin(), (*seen)[next].end()});
    }
  } catch (const exhaustion::OutOfWork&) {
    if (!solved) return {};
  }
  if (solved) return as_relaxation(problem, {Verdict::Solvable});
  return {Verdict::Unsolvable,
          fmt::format("no arrangement that the agents can reach {} (all {} were tried); they need "
                      "more room{}",
                      exhaustion::aim_of(problem.kind), seen ? seen->size() : 0,
                      problem.kind == Kind::Deadlines ? " or more time" : " to pass one another")};
}

}  // namespace weft
