// Priority inheritance with backtracking (Okumura et al. 2022), with the swap of Okumura (2023).
#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "search/path/motions.hpp"

namespace weft {

/// An agent that has vanished is at no vertex.
using Configuration = IndexVector<AgentId, State>;

/// Moves all agents by one step, greedily and without collision.
class Pibt {
 public:
  Pibt(const Run& run, const Motions& motions, Random& random);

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
  const Configuration* now_ = nullptr;
  IndexVector<Vertex, AgentId> occupant_;
  IndexVector<Vertex, AgentId> claimant_;
  IndexVector<AgentId, Vertex> target_;
  IndexVector<AgentId, char> decided_;
  /// The choices of the agents in a chain of pushes, one after the other.
  std::vector<Choice> choices_;
};

}  // namespace weft
