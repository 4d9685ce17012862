#pragma once

#include "lazy/groups/agent_group.hpp"

namespace weft {

/// The core that `group` has just found, made a stronger cut: without the agents that it does not
/// need, and with each cost raised for as long as the agents still cannot keep to them all.
Cut lifted_core(const Run& run, Fleet& fleet, AgentGroup& group, const PayerCosts& allowed,
                Random& random);

}  // namespace weft
