// Problems of libMultiRobotPlanning, and of atb033's planners, MGCBS and ITA-CBS, which follow it.
#pragma once

#include "formats/text/node.hpp"
#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_problem_yaml(const TextFile& file);
/// `options.map` replaces the document's own ground.
Problem problem_from_yaml(const Field& document, const ReadOptions& options);

/// The cell of a state `{x, y, t}` in a schedule. With `rows_first`, its `x` is the row.
Cell cell_of_yaml_state(const Field& state, bool rows_first);

/// Expects mapf, multi-goal, or teams whose agents each take one of the team's targets.
std::string problem_yaml_text(const Problem& problem);

/// What these files call each agent and vertex: its own name, if the names tell all apart.
IndexVector<AgentId, std::string> yaml_agent_names(const Problem& problem);
IndexVector<Vertex, std::string> yaml_vertex_names(const Graph& graph);

}  // namespace weft
