// Paths as CBSH2-RTC, EECBS and MAPF-LNS2 write them: "Agent 0: (row,col)->(row,col)->".
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_cbs_plan(const TextFile& file);
PlanFile parse_cbs_plan(const TextFile& file, const Problem& problem);
/// Expects paths on a grid, with a vertex at every step.
std::string cbs_plan_text(const Graph& graph, const Plan& plan);

}  // namespace weft
