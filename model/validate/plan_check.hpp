// The parts of the validator. No solver includes this file.
#pragma once

#include <algorithm>

#include "weft/validate.hpp"

namespace weft {

/// A validation in progress.
struct PlanCheck {
  const Problem& problem;
  const Plan& plan;
  IndexVector<AgentId, bool> disappears = {};
  /// Hot swapping: the step from which each vertex is held, or -1. Empty otherwise.
  IndexVector<Vertex, Step> held_from = {};
  Validation result = {};

  [[nodiscard]] const Graph& graph() const { return *problem.graph; }

  /// Where the agent is at a step; none if it is off the graph.
  [[nodiscard]] Vertex at(AgentId agent, Step step) const {
    const Path& path = plan.paths[agent];
    if (step < std::ssize(path)) return path[step];
    return path.empty() || disappears[agent] ? Vertex() : path.back();
  }

  /// The last step of the longest path.
  [[nodiscard]] Step last_step() const {
    std::size_t longest = 1;
    for (const Path& path : plan.paths) longest = std::max(longest, path.size());
    return static_cast<Step>(longest) - 1;
  }

  [[nodiscard]] bool full() const { return result.errors.size() >= Validation::kMostErrors; }
  void report(Violation violation) {
    if (!full()) result.errors.push_back(std::move(violation));
  }
};

/// The step from which a path never moves again.
Step last_move(const Path& path);

/// Vertex, swap and following collisions.
void check_collisions(PlanCheck& check);
/// The goals of mapf, multi-goal, anonymous and teams.
void check_goals(PlanCheck& check);
/// Counts acquired targets and fills `held_from`.
void check_deadlines(PlanCheck& check);
/// The task records of a discrete pickup-delivery plan; sets service time, makespan, throughput.
void check_tasks(PlanCheck& check);
/// Everything about a timed plan.
void check_motion(PlanCheck& check);

}  // namespace weft
