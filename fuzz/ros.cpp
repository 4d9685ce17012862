// The two files of a ROS map. The YAML finds the image of the seeds.
#include "formats/problems/ros.hpp"

#include "formats/images/image.hpp"
#include "weft/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    if (size > 0 && (data[0] == 'P' || data[0] == '\x89')) {
      weft::parse_image("input", {data, size});
    } else {
      weft::Problem problem;
      const auto cell_size = size % 2 == 0 ? std::optional(0.12) : std::nullopt;
      weft::parse_ros_map(weft::decode_text("../ros/input", {data, size}), cell_size, problem);
    }
  } catch (const weft::InputError&) {
    return 0;
  }
  return 0;
}
