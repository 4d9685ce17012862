#pragma once

#include "encoder/agents/occupancy.hpp"
#include "weft/plan.hpp"

namespace weft {

/// The moves of an agent that has finished but stays on the graph and may step aside. They cost
/// nothing, so no delay literal limits them: they are encoded within a radius of the agent's goals,
/// with an escape literal for leaving it, and up to a horizon, after which nothing is said.
class Roaming {
 public:
  Roaming(const Graph& graph, const std::vector<Vertex>& goals) : graph_(graph), goals_(goals) {}

  /// The agent starts to roam on `spot` if `lit` holds. Takes effect in the next `widen`.
  void add_arrival(Spot spot, Lit lit) { open_.push_back({spot, lit}); }
  void widen(Step horizon, Step radius, Occupancy& occupancy, Sink& sink);

  [[nodiscard]] Step radius() const { return radius_; }
  /// The agent leaves the radius. False once the radius holds all that it can reach.
  [[nodiscard]] Lit strays() const { return strays_; }

  /// Continues a path from its arrival to the horizon, in a model where the agent does not stray.
  void extend(Path& path, const Model& model) const;
  /// Appends the variables that are true when the agent follows `path` after step `arrival`.
  void append_lits(const Path& path, Step arrival, std::vector<Lit>& lits) const;

 private:
  struct Place {
    Spot spot;
    Lit lit;
  };

  void enlarge_area(Step radius, Sink& sink);
  [[nodiscard]] Lit lit_at(Vertex vertex, Step step) const {
    return lits_.get(key_of(vertex.value(), step));
  }

  const Graph& graph_;
  const std::vector<Vertex>& goals_;
  Step horizon_ = -1;
  Step radius_ = -1;
  Lit strays_ = Lit::falsity();
  FlatMap<bool> area_;
  /// The vertices just outside the area.
  std::vector<Vertex> rim_;
  FlatMap<Lit> lits_;
  /// Places whose moves have no clause yet, and those whose clause has an escape.
  std::vector<Place> open_;
  std::vector<Place> border_;
};

}  // namespace weft
