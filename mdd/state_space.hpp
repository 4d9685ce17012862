// An agent is a state space with a cost-to-go. MDDs, the encoder and the engine know no more of it.
#pragma once

#include <optional>
#include <vector>

#include "model/distances.hpp"

namespace weft {

using State = Index<struct StateTag>;
/// What a state holds besides its vertex. In stage 0, nothing is left but to finish.
using Stage = Index<struct StageTag>;

/// What an agent does once its cost is settled.
enum class Afterwards { Stays, Disappears, Roams };

/// An agent that finishes at step t, on a vertex of price p, costs t + p. Prices are zero unless a
/// team shares its targets (lazy/bounding/prices.hpp). Not safe to share between threads.
class StateSpace {
 public:
  struct Traits {
    State start;
    Step enters = 0;
    Afterwards afterwards = Afterwards::Stays;
    /// What the agent costs alone; kUnreachable if it cannot finish.
    Step least_cost = 0;
    /// The vertices that it may finish on, in increasing order; empty for anywhere.
    std::vector<Vertex> ends;
    /// The price of finishing off its team's targets, where it may.
    Step spare_price = 0;
    /// Whether states are just vertices.
    bool plain = true;
  };

  StateSpace() = default;
  StateSpace(const StateSpace&) = delete;
  StateSpace& operator=(const StateSpace&) = delete;
  virtual ~StateSpace() = default;

  [[nodiscard]] const Traits& traits() const { return traits_; }
  [[nodiscard]] virtual Vertex vertex(State state) const = 0;
  [[nodiscard]] virtual Stage stage(State state) const = 0;
  /// The state of an agent that steps onto `vertex` in `stage`.
  virtual State state(Stage stage, Vertex vertex) = 0;
  /// The state after a move onto the neighbour `next`.
  State enter(State from, Vertex next) {
    return traits_.plain ? State(next.value()) : state(stage(from), next);
  }
  /// The least cost still to pay if that is at most `limit`; otherwise a lower bound above `limit`.
  virtual Step to_go(State state, Step limit) = 0;
  /// The lower bound on `to_go` that prunes MDDs. It falls by at most 1 in a step.
  virtual Step pruning_bound(State state, Step limit) = 0;
  [[nodiscard]] virtual bool can_finish(State state) const = 0;
  /// None if the agent never finishes on this vertex.
  [[nodiscard]] virtual std::optional<Step> price(Vertex end) const = 0;

 protected:
  Traits& edit_traits() { return traits_; }

 private:
  Traits traits_;
};

}  // namespace weft
