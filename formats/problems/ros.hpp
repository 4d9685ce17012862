// Occupancy maps of ROS's map_server: a YAML file and the PGM image that it names.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/problem.hpp"

namespace weft {

/// From the top row down. A pixel's value is from 0, which is black, to `white`.
struct GreyImage {
  int width = 0;
  int height = 0;
  int white = 0;
  std::vector<std::uint16_t> pixels = {};
};

/// Binary or plain PGM.
GreyImage parse_pgm(const std::string& name, std::string_view bytes);

bool is_ros_map(const TextFile& file);

/// Gives the problem the map's grid, and notes its image among the problem's files. A cell is open
/// if every pixel that it touches is known to be free. Without `cell_size` it is one pixel.
void parse_ros_map(const TextFile& file, std::optional<double> cell_size, Problem& problem);

}  // namespace weft
