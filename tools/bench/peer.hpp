// Outside solvers: their command templates, and the patterns that find their costs.
#pragma once

#include "tools/bench/campaign.hpp"

namespace weft::bench {

/// Refuses an unknown placeholder and a broken pattern.
void check_peer(const Entrant& peer);

/// The command for a run. Files that it needs are written into `scratch`.
std::vector<std::string> peer_command(const Campaign& campaign, const Run& run,
                                      const std::filesystem::path& scratch);

/// The last cost that the pattern, an extended regular expression, finds in a line of the output.
std::optional<Cost> find_cost(const std::string& pattern, const std::string& output);

}  // namespace weft::bench
