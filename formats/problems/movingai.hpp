// Maps and scenarios of the MovingAI benchmark (Stern et al. 2019).
#pragma once

#include <memory>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// The letters of a map.
struct Terrain {
  std::string_view open = ".GSE";
  std::string_view blocked = "@OTW";
};

/// A grid from rows of terrain letters, or of 0s and 1s for walls. There is at least one row.
std::shared_ptr<const Graph> parse_grid(const std::vector<Line>& rows, const Terrain& letters = {});
/// The same, for a file whose header states the size.
std::shared_ptr<const Graph> parse_sized_grid(const std::vector<Line>& rows, int width, int height,
                                              const Terrain& terrain = {});
/// The rows of a grid, as '.' and '@'.
std::vector<std::string> grid_rows(const Graph& graph);

bool is_map(const TextFile& file);
bool is_scenario(const TextFile& file);

std::shared_ptr<const Graph> parse_map(const TextFile& file);
/// Honours the options `map`, `agents` and `goals`.
Problem parse_scenario(const TextFile& file, const ReadOptions& options);

int count_scenario_rows(const TextFile& file);

/// What can be told of a scenario without reading its map.
struct ScenarioOutline {
  int rows = 0;
  std::filesystem::path map;
};
ScenarioOutline outline_scenario(const TextFile& file);

std::string map_text(const Graph& graph);
/// Expects one goal for each agent, on a grid.
std::string scenario_text(const Problem& problem, const std::string& map_name);

}  // namespace weft
