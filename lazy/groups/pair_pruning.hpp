#pragma once

#include <span>

#include "encoder/agents/agent_encoding.hpp"
#include "model/solver.hpp"

namespace weft {

/// An agent held to a cost up to which it is encoded.
struct HeldAgent {
  AgentEncoding* encoding;
  Step cost = 0;
  /// What is ruled out holds only if this does.
  Lit present = Lit::truth();
};

/// Adds clauses that rule out the nodes from which an agent cannot get past some other, as long as
/// they keep to their costs. Crossings in open space give resolution no short proof of that.
/// `to_fixpoint` repeats it on what is left, until nothing more falls.
void prune_by_pairs(const Run& run, std::span<const HeldAgent> agents, bool to_fixpoint,
                    Sink& sink);

}  // namespace weft
