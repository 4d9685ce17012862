// Plans of LaCAM and mapf-visualizer: "key=value" lines, then "0:(x,y),(x,y)," for each step.
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_lacam_plan(const TextFile& file);
PlanFile parse_lacam_plan(const TextFile& file, const Problem& problem);
/// The map that a log names, if it names one.
std::optional<std::filesystem::path> map_of_lacam_plan(const TextFile& file);

/// Whether the file lists its agents' goals, apart from its steps.
bool states_lacam_goals(const TextFile& file);

/// The problem that such a file answers, for plans that come without a scenario: its `starts` and
/// `goals`, or else its first and last steps.
Problem problem_of_lacam_plan(const TextFile& file, std::shared_ptr<const Graph> grid);

/// Expects paths on a grid, with a vertex at every step. States the costs if they are given.
std::string lacam_plan_text(const Graph& graph, const Plan& plan,
                            const std::optional<Costs>& costs);

}  // namespace weft
