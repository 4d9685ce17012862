// What `ModelOptions::prices` mean for teams. The prices come from a file that is not trusted, so
// every function here is right for any prices.
#pragma once

#include "encoder/agents/agent_encoding.hpp"
#include "encoder/sat/cardinality.hpp"
#include "model/motion/motion.hpp"

namespace weft {

/// One team's share of the prices: one for each target, then one for ending elsewhere.
using TeamShare = std::vector<Step>;
std::vector<TeamShare> shares_of(std::span<const Team> teams, const ModelOptions& options);

/// Under the sum of costs, an agent pays the price of where it ends, and a target that nobody takes
/// pays its own. Returns what every plan then pays in all; prices that would make that differ
/// between plans are left at 0.
Cost charge_prices(const Team& team, const TeamShare& prices, Destinations& destinations);

/// Appends the terms for the targets that nobody takes. None is longer than `slack + 1`.
void charge_unused_targets(const Team& team, const Destinations& destinations,
                           std::span<AgentEncoding* const> members, Cost slack,
                           std::vector<Tally>& terms, Sink& sink);

/// Under the makespan, prices mark targets. If k of those must be taken, no plan ends before k
/// agents can reach one (Hall's condition). Returns that step.
Step step_to_fill_marked(const Problem& problem, const Team& team, const TeamShare& prices);

}  // namespace weft
