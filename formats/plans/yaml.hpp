// Schedules of libMultiRobotPlanning, of atb033's planners and of ITA-CBS.
#pragma once

#include "formats/text/node.hpp"
#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_yaml_plan(const TextFile& file);
PlanFile plan_from_yaml(const Field& document, const Problem& problem);
/// Expects paths with a vertex at every step. States the costs if they are given.
std::string yaml_plan_text(const Problem& problem, const Plan& plan,
                           const std::optional<Costs>& costs);

}  // namespace weft
