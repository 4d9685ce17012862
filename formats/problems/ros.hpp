// Occupancy maps of ROS's map_server: a YAML file and the PGM image that it names.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/graph.hpp"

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

/// A cell is open if every pixel that it touches is known to be free. Without `cell_size` it is one
/// pixel. The image's name is appended to `files`.
std::shared_ptr<const Graph> parse_ros_map(const TextFile& file, std::optional<double> cell_size,
                                           std::vector<std::filesystem::path>& files);

}  // namespace weft
