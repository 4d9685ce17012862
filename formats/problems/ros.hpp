// Occupancy maps of ROS's map_server: a YAML file and the image that it names.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/problem.hpp"

namespace weft {

bool is_ros_map(const TextFile& file);

/// Gives the problem the map's grid, and notes its image among the problem's files. A cell is open
/// if every pixel that it touches is known to be free. Without `cell_size` it is one pixel.
void parse_ros_map(const TextFile& file, std::optional<double> cell_size, Problem& problem);

}  // namespace weft
