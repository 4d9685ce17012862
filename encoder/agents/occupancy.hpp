#pragma once

#include "base/flat_map.hpp"
#include "encoder/sat/sink.hpp"
#include "weft/index.hpp"

namespace weft {

using SpotId = Index<struct SpotTag>;

/// A vertex at a step.
struct Spot {
  Vertex vertex;
  Step step = 0;
};

/// The spots that one agent may occupy, in the order in which they were added. Collision clauses
/// speak of spots, so they do not multiply with the states that an agent can be in on one.
class Occupancy {
 public:
  /// `plain`: no spot gets a second literal.
  explicit Occupancy(bool plain) : plain_(plain) {}

  /// Says that the agent is on `spot` if `lit` holds.
  void add(Spot spot, Lit lit, Sink& sink);

  [[nodiscard]] int size() const { return spots_.count(); }
  [[nodiscard]] Spot operator[](SpotId id) const { return spots_[id].spot; }
  /// None if the agent is never there.
  [[nodiscard]] SpotId find(Vertex vertex, Step step) const {
    return step < 0 ? SpotId() : ids_.get(key_of(vertex.value(), step));
  }
  /// A literal that holds if the agent is on the spot.
  Lit occupied(SpotId id, Sink& sink);

 private:
  struct Entry {
    Spot spot;
    /// Made on first use, since most spots are in no collision clause.
    Lit occupied;
    int last_cause = -1;
  };
  struct Cause {
    Lit lit;
    int previous = -1;
  };

  bool plain_;
  IndexVector<SpotId, Entry> spots_;
  std::vector<Cause> causes_;
  FlatMap<SpotId> ids_;
};

}  // namespace weft
