// Turns a user's choice of maps, scenarios and agent counts into a campaign's series.
#pragma once

#include <functional>

#include "tools/bench/campaign.hpp"

namespace weft::bench {

struct Selection {
  /// Where scenarios are found by name: in this folder, or in a folder within it.
  std::optional<std::filesystem::path> data;

  /// One source of series: files; maps with scenario numbers; a ladder's table; or so many rows
  /// of the reference tables.
  std::vector<std::filesystem::path> scenarios;
  std::vector<std::string> maps;
  std::vector<std::string> scenario_numbers;
  std::optional<std::filesystem::path> ladder;
  std::optional<int> sample;
  std::uint64_t seed = 0;

  std::optional<int> goals;
  /// These agent counts, or a ladder of this step.
  std::vector<int> agents;
  std::optional<int> step;
  std::optional<int> most_agents;
};

using Notify = std::function<void(const std::string&)>;

/// Sets the campaign's `series` and `ladder`. Counts beyond a scenario's end are left out, with a
/// note.
void select_series(const Selection& selection, Campaign& campaign, const Notify& note);

}  // namespace weft::bench
