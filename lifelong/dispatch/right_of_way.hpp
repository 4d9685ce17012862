#pragma once

#include "lifelong/dispatch/policy.hpp"

namespace weft {

/// Courses are planned first come, first served, which in a crowd is seldom the best order. This
/// plans a delayed agent again ahead of one that is in its way.
class RightOfWay {
 public:
  explicit RightOfWay(const Depot& depot)
      : graph_(*depot.problem.graph),
        board_(depot.board),
        token_(depot.token),
        router_(depot.router) {}

  /// Changes two courses only if that lowers the sum of their delivery times. The agent has a job,
  /// and is not in the middle of its pickup.
  void claim(AgentId agent);

 private:
  /// Those that the agent would meet on one shortest way through its job, the nearest first.
  [[nodiscard]] std::vector<AgentId> blockers_of(AgentId agent) const;
  bool go_ahead_of(AgentId agent, AgentId other);

  const Graph& graph_;
  TaskBoard& board_;
  Token& token_;
  Router& router_;
};

}  // namespace weft
