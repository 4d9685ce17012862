#pragma once

#include "lazy/groups/agent_group.hpp"

namespace weft {

/// The core that `group` has just found, made a stronger cut: without the agents that it does not
/// need, and with each cost raised for as long as the agents still cannot keep to them all.
///
/// The core says that agents 1, 2 and 3 cannot keep to the costs 10, 12 and 8. Asked again without
/// agent 3 the answer is still no, and so it is with agent 1 at 11; at 12 there are paths. The cut
/// is then: agent 1 costs more than 11, or agent 2 more than 12.
///
/// It is sound because a change is kept only after a refutation of just those costs, by a formula
/// that every plan satisfies. A search that gives up, or finds paths, keeps the cut as it was.
Cut lifted_core(const Run& run, Fleet& fleet, AgentGroup& group, const CostVector& allowed,
                Random& random);

}  // namespace weft
