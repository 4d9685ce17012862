// Bounds on problems with deadlines from maximum flows, which a SAT solver could only match by
// pigeonhole proofs. The flows ignore swaps and `following`, so they are true relaxations.
#pragma once

#include "model/solver.hpp"

namespace weft {

/// Whether the relaxation meets every deadline.
bool flow_meets_all(const Run& run);

/// For the objective `targets`: returns the most targets that the relaxation acquires, proves that
/// bound, and offers the plans that it comes across.
///
/// A target closes its cell only if it is acquired, which no flow expresses. So the flow may use an
/// undecided target both ways, and branch and bound decides those that it does use both ways.
std::vector<int> bound_targets_by_flow(const Run& run);

/// Why a problem with deadlines has no plan, once that is proven.
std::string why_deadlines_fail(const Run& run);

}  // namespace weft
