#pragma once

#include "encoder/agents/occupancy.hpp"
#include "model/motion/motion.hpp"
#include "weft/plan.hpp"

namespace weft {

/// The moves of an agent that has finished but stays on the graph and may step aside. They cost
/// nothing, so no delay literal limits them: they are encoded within a radius of the agent's goals,
/// with an escape literal for leaving it, and up to a horizon, after which nothing is said.
/// An agent that is on an edge at the horizon, or in the way of a later reservation, cannot rest
/// there, which a second escape literal says.
class Roaming {
 public:
  explicit Roaming(const Motion& motion) : motion_(motion) {}

  /// The agent starts to roam in this pose if `lit` holds. Takes effect in the next `widen`.
  void add_arrival(State state, Step step, Lit lit) { open_.push_back({state, step, lit}); }
  void widen(Step horizon, Step radius, Occupancy& occupancy, Sink& sink);

  [[nodiscard]] Step radius() const { return radius_; }
  /// The agent leaves the radius. False once the radius holds all that it can reach.
  [[nodiscard]] Lit strays() const { return strays_; }
  /// The agent has to move after the horizon. False if it never has to.
  [[nodiscard]] Lit restless() const { return restless_; }

  /// Continues a path from its arrival to the horizon, in a model where neither holds.
  void extend(Path& path, State last, const Model& model) const;
  /// Appends the variables that are true when the agent is in these poses after step `arrival`.
  void append_lits(std::span<const State> poses, Step arrival, std::vector<Lit>& lits) const;

 private:
  struct Place {
    State state;
    Step step;
    Lit lit;
  };

  void enlarge_area(Step radius, Sink& sink);
  void mark_if_restless(const Place& place, Sink& sink);
  static std::uint64_t key_at(State state, Step step) {
    return key_of(state.at.value(), step * kHeadings + state.facing);
  }

  const Motion& motion_;
  Step horizon_ = -1;
  Step radius_ = -1;
  Lit strays_ = Lit::falsity();
  Lit restless_ = Lit::falsity();
  FlatMap<bool> area_;
  /// The vertices just outside the area.
  std::vector<Vertex> rim_;
  FlatMap<Lit> lits_;
  /// Places whose moves have no clause yet, and those whose clause has an escape.
  std::vector<Place> open_;
  std::vector<Place> border_;
  /// How many of the first in `open_` have been found able to rest, or marked.
  std::size_t at_horizon_ = 0;
};

}  // namespace weft
