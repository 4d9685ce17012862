#pragma once

#include <functional>
#include <optional>
#include <span>

#include "lifelong/dispatch/token.hpp"
#include "search/path/path_search.hpp"

namespace weft {

/// Plans one agent's course around all the others. Its own must have been taken out of the token.
class Router {
 public:
  Router(const Graph& graph, Token& token, TaskBoard& board, const Budget& budget)
      : token_(token), board_(board), search_(graph, budget) {}

  std::optional<Course> to_vertex(AgentId agent, Vertex goal);
  /// To the nearest endpoint that is free for good and that awaits no delivery.
  std::optional<Course> to_rest(AgentId agent);
  /// Path1 of Ma (2020): to the pickup and to the delivery, able to rest on each.
  std::optional<Course> by_stops(AgentId agent, const OpenTask& open,
                                 Step latest_pickup = kForever - 1);
  /// The earliest delivery, passing through the pickup and the delivery between other agents'
  /// visits and on to any endpoint. A job that is loaded must have finished its pickup.
  std::optional<Course> passing_through(AgentId agent, Job job, Step deadline = kForever - 1);

  /// Gives an agent that is in the token the course that `plan` finds, once the agents that would
  /// rest on `places` have been sent on. If there is none, changes nothing and returns false.
  bool reroute(AgentId agent, std::span<const Vertex> places,
               const std::function<std::optional<Course>()>& plan);

  [[nodiscard]] std::int64_t work() const { return search_.work(); }

 private:
  [[nodiscard]] Course standing(AgentId agent) const {
    return {token_.now(), {token_.positions()[agent]}};
  }
  /// Where a motion that extends the course sets out.
  [[nodiscard]] Motion::Setup end_of(const Course& course) const;
  /// Each appends to the course and returns whether it could.
  bool extend(Course& course, Motion& motion, Step deadline = kForever - 1);
  bool extend_to(Course& course, Vertex goal, Step deadline = kForever - 1);
  bool extend_to_rest(Course& course, const std::function<bool(Vertex)>& allowed);

  Token& token_;
  TaskBoard& board_;
  PathSearch search_;
};

}  // namespace weft
