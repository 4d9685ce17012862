#pragma once

#include "lifelong/dispatch/policy.hpp"

namespace weft {

/// Spreads idle agents over the endpoints, so that one is near wherever the next task begins. Each
/// move lowers the mean distance from an endpoint to its nearest idle agent (a local search for
/// k-medians), so the agents come to rest.
class Standby {
 public:
  explicit Standby(const Depot& depot);

  /// Looks at a few agents in turn. Call it only while every open task has its agent.
  void spread();
  /// Whether the agent is on its way to a place that it was given here.
  [[nodiscard]] bool sent(AgentId agent) const {
    return token_.course(agent).path.back() == posts_[agent];
  }

 private:
  /// An even sample of the endpoints on which no agent starts.
  [[nodiscard]] std::vector<Vertex> likely_pickups() const;
  void improve_post(AgentId agent, const std::vector<Vertex>& pickups);

  TaskBoard& board_;
  Token& token_;
  Router& router_;
  IndexVector<Vertex, bool> is_start_;
  IndexVector<AgentId, Vertex> posts_;
  int turn_ = 0;
};

}  // namespace weft
