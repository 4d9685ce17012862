#pragma once

#include <optional>
#include <span>

#include "encoder/agents/agent_encoding.hpp"
#include "lazy/bounding/payers.hpp"
#include "mdd/fleet.hpp"

namespace weft {

/// An agent held to a cost up to which it is encoded.
struct HeldAgent {
  AgentEncoding* encoding;
  Step cost = 0;
  /// What is ruled out holds only if this does.
  Lit present = Lit::truth();
};

/// A goal that is closed from a step on, because its agent has parked there.
struct Obstacle {
  Vertex at;
  Step from = 0;
  /// What is ruled out holds only if this does.
  Lit stands = Lit::truth();
};

/// Adds clauses that rule out the nodes from which an agent cannot get past the obstacles and some
/// other agent, as long as they keep to their costs. Crossings in open space give resolution no
/// short proof of that. `to_fixpoint` repeats it on what is left, until nothing more falls.
void prune_by_pairs(const Run& run, std::span<const HeldAgent> agents,
                    std::span<const Obstacle> obstacles, bool to_fixpoint, Sink& sink);

/// The same reasoning without a formula: a cut, if it leaves one of the agents of `costs` no path.
/// All other agents stand on their goals from their steps in `parked_from`. The cut names only
/// those of them that it needs, each with the latest step that will do.
///
/// Two agents cross on open ground, and could just pass each other at the rim of their MDDs. If a
/// third has parked on that rim, every pair of their paths collides.
std::optional<Cut> cut_by_pruning(const Run& run, Fleet& fleet, const Cut& costs,
                                  const CostVector& parked_from);

}  // namespace weft
