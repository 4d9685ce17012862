// Submissions and exports of the MAPF Tracker (Shen et al. 2023): a table with a plan in each row,
// as a line of the moves u, d, l, r and w for each agent.
#pragma once

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

bool is_tracker_plan(const TextFile& file);
/// The number of agents of its plans, if that is the same for all.
std::optional<int> agents_of_tracker_plan(const TextFile& file);

/// Reads the row that is for this problem.
PlanFile parse_tracker_plan(const TextFile& file, const Problem& problem);

/// How the Tracker names a scenario: "den312d-random-1.scen" is {"den312d", "random", 1}.
struct TrackerScenario {
  std::string map;
  std::string type;
  int number = 0;
};
std::optional<TrackerScenario> tracker_scenario(const std::filesystem::path& file);

struct TrackerEntry {
  TrackerScenario scenario;
  int agents = 0;
  std::optional<Cost> lower_bound;
  std::string moves;
};

/// Expects the paths of a valid plan on a grid.
std::string tracker_moves(const Graph& graph, const Plan& plan);
/// The cost that the Tracker gives these moves. It counts every letter, and so charges 1 for an
/// agent that never moves. That only raises costs, so a lower bound of weft's holds there too.
Cost tracker_cost(std::string_view moves);
std::string tracker_text(const std::vector<TrackerEntry>& entries);

}  // namespace weft
