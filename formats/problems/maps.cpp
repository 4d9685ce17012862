#include "formats/problems/maps.hpp"

#include "formats/extensions.hpp"
#include "formats/problems/digits.hpp"
#include "formats/problems/kiva.hpp"
#include "formats/problems/lists.hpp"
#include "formats/problems/movingai.hpp"
#include "formats/problems/ros.hpp"
#include "weft/error.hpp"

namespace weft {

bool is_bare_map(const TextFile& file) {
  return is_map(file) || is_digit_map(file) || is_cbsh_map(file) || is_ros_map(file);
}

void read_map(const std::filesystem::path& file, const ReadOptions& options, Problem& problem) {
  if (const std::string extension = extension_of(file); extension == "pgm" || extension == "png") {
    throw InputError(file, 0, "is the image of a ROS map; give the YAML file that names it");
  }
  parse_any_map(read_text(file), options, problem);
}

void parse_any_map(const TextFile& file, const ReadOptions& options, Problem& problem) {
  problem.files.emplace_back(file.name);
  if (is_ros_map(file)) {
    parse_ros_map(file, options.cell_size, problem);
  } else if (is_digit_map(file)) {
    problem.graph = parse_digit_map(file);
  } else if (is_cbsh_map(file)) {
    problem.graph = parse_cbsh_map(file);
  } else {
    problem.graph = is_kiva_map(file) ? parse_kiva_map(file).graph : parse_map(file);
  }
}

std::optional<std::filesystem::path> find_map(const TextFile& file, const std::string& name,
                                              const std::vector<std::string>& folders) {
  const std::filesystem::path here = std::filesystem::path(file.name).parent_path();
  const std::string bare = name.substr(name.find_last_of("/\\") + 1);
  std::vector<std::filesystem::path> places = {here / name, here / bare};
  for (const std::string& folder : folders) places.push_back(here / folder / bare);
  for (const std::filesystem::path& place : places) {
    if (std::error_code unknown; std::filesystem::is_regular_file(place, unknown)) return place;
  }
  return std::nullopt;
}

}  // namespace weft
