#include "formats/problems/ros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/images/image.hpp"
#include "formats/text/yaml.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

struct RosSettings {
  double resolution = 0;
  Point origin;
  double yaw = 0;
  bool negate = false;
  double free_below = 0;
  bool trinary = true;

  [[nodiscard]] bool is_below_threshold(int value, int white) const {
    return static_cast<double>(negate ? value : white - value) / white < free_below;
  }
  /// Savers paint unknown space in one grey. Nav2's writes a threshold beside it that takes this
  /// grey for free, so in trinary mode the threshold has no say over it.
  [[nodiscard]] bool is_unknown(int value, int white) const {
    constexpr int kUnknownGrey = 205;
    constexpr int kWhite = 255;
    return trinary && (negate ? white - value : value) * kWhite == kUnknownGrey * white;
  }
};

RosSettings read_ros_settings(const Field& document) {
  constexpr double kFarthest = 1e9;
  const auto between = [](const Field& field, double low, double high, std::string_view what) {
    if (field.number() >= low && field.number() <= high) return field.number();
    field.fail(fmt::format("{} is from {} to {}", what, low, high));
  };
  RosSettings settings{between(document.at("resolution"), 1e-6, 1e6, "the resolution")};
  const std::vector<Field> pose = document.at("origin").items();
  if (pose.size() != 3) document.at("origin").fail("the origin is [x, y, yaw]");
  const auto part = [&](int i) {
    return between(pose[i], -kFarthest, kFarthest, "a part of the origin");
  };
  settings.origin = {part(0), part(1)};
  settings.yaw = part(2);
  if (const auto negate = document.find("negate")) {
    settings.negate = negate->is<bool>() ? negate->boolean() : negate->integer(0, 1) == 1;
  }
  settings.free_below = between(document.at("free_thresh"), 0, 1, "free_thresh");
  if (const auto mode = document.find("mode")) {
    const std::string name = lower_case(mode->text());
    if (name == "raw")
      mode->fail("the mode raw has no threshold for what is free; save the map as trinary");
    settings.trinary = name == "trinary";
    if (!settings.trinary && name != "scale")
      mode->fail(unknown_name("mode", name, name_list("trinary", "scale")));
  }
  return settings;
}

/// The pixels from `first` up to `end` that a cell touches, along one axis.
struct PixelRange {
  int first;
  int end;
};

/// The last may reach past the image.
std::vector<PixelRange> cells_along(int pixels, double pixels_per_cell) {
  // Three pixels of 0.05 make 0.15 only nearly.
  constexpr double kRounding = 1e-6;
  std::vector<PixelRange> cells;
  for (int cell = 0; cell * pixels_per_cell < pixels - kRounding; ++cell) {
    cells.push_back({static_cast<int>(cell * pixels_per_cell + kRounding),
                     static_cast<int>(std::min<double>(
                         pixels + 1, std::ceil((cell + 1) * pixels_per_cell - kRounding)))});
  }
  return cells;
}

}  // namespace

bool is_ros_map(const TextFile& file) {
  constexpr std::size_t kLongest = 1 << 16;
  if (file.text.size() > kLongest) return false;
  const auto has_key = [lines = lines_of(file)](std::string_view key) {
    return std::ranges::any_of(lines, [&](const Line& line) {
      return line.text.starts_with(key) && trim(line.text.substr(key.size())).starts_with(':');
    });
  };
  return !has_key("agents") && (has_key("image") || has_key("free_thresh"));
}

void parse_ros_map(const TextFile& file, std::optional<double> cell_size, Problem& problem) {
  const Node root = parse_yaml(file);
  const Field document(root, file.name);
  const RosSettings settings = read_ros_settings(document);
  const double side = cell_size.value_or(settings.resolution);
  if (!(side >= settings.resolution * (1 - 1e-9) && std::isfinite(side))) {
    document.at("resolution")
        .fail(fmt::format("cells of {} m would be smaller than the pixels", side));
  }
  const auto path =
      std::filesystem::path(file.name).parent_path() / yaml_name(document.at("image"));
  if (std::error_code unknown; !std::filesystem::is_regular_file(path, unknown)) {
    document.at("image").fail(fmt::format("there is no image '{}'", path.string()));
  }
  const GreyImage image = parse_image(path, read_bytes(problem.files.emplace_back(path)));
  const std::vector<PixelRange> columns = cells_along(image.width, side / settings.resolution);
  const std::vector<PixelRange> rows = cells_along(image.height, side / settings.resolution);
  if (std::ssize(columns) * std::ssize(rows) > limits::kVertices) {
    document.at("image").fail(fmt::format(
        "a grid has at most {} cells; merge pixels with --cell-size", limits::kVertices));
  }
  const auto is_free = [&](std::size_t pixel) {
    const int value = image.pixels[pixel];
    return settings.is_below_threshold(value, image.white) &&
           !settings.is_unknown(value, image.white) &&
           (image.transparent.empty() || !image.transparent[pixel]);
  };
  if (const auto kept_closed = std::ranges::count_if(image.pixels, [&](std::uint16_t value) {
        return settings.is_unknown(value, image.white) &&
               settings.is_below_threshold(value, image.white);
      })) {
    problem.warnings.push_back(fmt::format(
        "{}:{}: free_thresh {} would open {} pixels of unknown space; they are taken as walls",
        file.name, document.at("free_thresh").line(), settings.free_below, kept_closed));
  }
  std::vector<bool> passable;
  for (const PixelRange row : rows) {
    for (const PixelRange column : columns) {
      bool open = row.end <= image.height && column.end <= image.width;
      for (int y = row.first; open && y < row.end; ++y) {
        for (int x = column.first; open && x < column.end; ++x)
          open = is_free(static_cast<std::size_t>(y) * image.width + x);
      }
      passable.push_back(open);
    }
  }
  // The origin is the image's lower left corner, and cells count from its upper left one.
  const double tall = image.height * settings.resolution;
  const MapFrame frame{side,
                       {settings.origin.x - tall * std::sin(settings.yaw),
                        settings.origin.y + tall * std::cos(settings.yaw)},
                       settings.yaw};
  problem.graph = std::make_shared<const Graph>(Graph::grid(
      static_cast<int>(columns.size()), static_cast<int>(rows.size()), passable, frame));
}

}  // namespace weft
