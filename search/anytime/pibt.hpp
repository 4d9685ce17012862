// Priority inheritance with backtracking (Okumura et al. 2022), with the swap of Okumura (2023).
#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "search/anytime/traffic.hpp"
#include "search/path/motions.hpp"

namespace weft {

/// An agent that has vanished is at no vertex.
using Configuration = IndexVector<AgentId, State>;

/// Moves all agents by one step, greedily and without collision.
class Pibt {
 public:
  /// Agents follow the routes of `traffic`, or without it their shortest paths.
  Pibt(const Run& run, const Motions& motions, Random& random, const Traffic* traffic);

  /// Agents choose in `order`, and the first ones go where `forced` says. False if that fails.
  bool step(const Configuration& now, std::span<const AgentId> order,
            std::span<const Vertex> forced, Configuration& next);

  /// Whether the agent could end its path where it is.
  [[nodiscard]] bool arrived(AgentId agent, State place) const;
  /// Whether the agent is off the graph a step later.
  [[nodiscard]] bool leaves(AgentId agent, State place) const;

 private:
  struct Choice {
    Cost rank;
    Vertex to;
  };

  bool assign_all(std::span<const AgentId> order, std::span<const Vertex> forced);
  bool choose(AgentId agent, int depth);
  bool take(AgentId agent, Vertex to, int depth);
  void claim(AgentId agent, Vertex to);
  [[nodiscard]] bool allowed(AgentId agent, Vertex to) const;
  [[nodiscard]] Step to_go(AgentId agent, Vertex v) const;
  [[nodiscard]] int hindrance(Vertex to) const;
  [[nodiscard]] Vertex at(AgentId agent) const { return (*now_)[agent].at; }

  [[nodiscard]] AgentId swap_partner(AgentId agent, Vertex best) const;
  [[nodiscard]] bool must_swap(AgentId pusher, AgentId pushed, Vertex behind, Vertex ahead) const;
  [[nodiscard]] bool reaches_junction(Vertex behind, Vertex ahead) const;
  /// How many ways lead on from `ahead`; `way` becomes one of them.
  int ways_on(Vertex behind, Vertex ahead, Vertex& way) const;

  const Graph& graph_;
  Rules rules_;
  const Motions& motions_;
  Random& random_;
  const Traffic* traffic_;
  const Configuration* now_ = nullptr;
  /// The goal of each agent that has just one. Asking here spares a read of its distances.
  IndexVector<AgentId, Vertex> only_goal_;
  IndexVector<Vertex, AgentId> occupant_;
  IndexVector<Vertex, AgentId> claimant_;
  IndexVector<AgentId, Vertex> target_;
  IndexVector<AgentId, char> decided_;
  /// The choices of the agents in a chain of pushes, one after the other.
  std::vector<Choice> choices_;
  /// Those next to the agent that is choosing, with what they would have to go from its vertex.
  std::vector<std::pair<AgentId, Step>> neighbours_;
};

}  // namespace weft
