#pragma once

#include "encoder/agents/agent_encoding.hpp"
#include "model/solver.hpp"

namespace weft {

/// Shares a team's targets out among its agents, whose encodings `members` holds in order. Call it
/// before they are widened. A team of one needs no such clauses.
void encode_team(const Run& run, const Team& team, std::span<AgentEncoding* const> members,
                 Sink& sink);

}  // namespace weft
