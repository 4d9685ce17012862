#include "formats/problems/ros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "formats/text/yaml.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

/// The numbers of a PGM file, with blanks and comments between them.
class PgmNumbers {
 public:
  PgmNumbers(const std::string& name, std::string_view bytes) : name_(name), bytes_(bytes) {}

  int next(std::string_view what, int low, int high) {
    for (;;) {
      at_ = std::min(bytes_.size(), bytes_.find_first_not_of(" \t\r\n\v\f", at_));
      if (at_ == bytes_.size() || bytes_[at_] != '#') break;
      at_ = bytes_.find_first_of("\r\n", at_);
    }
    int value = 0;
    const auto [end, error] =
        std::from_chars(bytes_.data() + at_, bytes_.data() + bytes_.size(), value);
    if (error != std::errc() || value < low || value > high) {
      fail(fmt::format("expected {}, from {} to {}", what, low, high));
    }
    at_ = end - bytes_.data();
    return value;
  }

  [[nodiscard]] std::string_view rest() const { return bytes_.substr(at_); }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(
        name_, 1 + static_cast<int>(std::count(bytes_.begin(), bytes_.begin() + at_, '\n')), cause);
  }

 private:
  const std::string& name_;
  std::string_view bytes_;
  /// After the two letters that name the format.
  std::size_t at_ = 2;
};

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

GreyImage parse_pgm(const std::string& name, std::string_view bytes) {
  constexpr int kWhitest = 65535;
  constexpr int kByte = 256;
  const bool binary = bytes.starts_with("P5");
  if (!binary && !bytes.starts_with("P2")) {
    throw InputError(name, 1, "is no PGM image, which begins with P5 or P2; convert it to one");
  }
  PgmNumbers numbers(name, bytes);
  GreyImage image{numbers.next("the width", 1, limits::kVertices),
                  numbers.next("the height", 1, limits::kVertices),
                  numbers.next("the value of white", 1, kWhitest)};
  const auto count = static_cast<std::size_t>(image.width) * image.height;
  const std::size_t size = binary && image.white < kByte ? 1 : 2;
  std::string_view raster = numbers.rest();
  if (raster.size() < count * size + (binary ? 1 : 0)) {
    numbers.fail(
        fmt::format("the image ends before its {} x {} pixels do", image.width, image.height));
  }
  // One blank ends the header. A program on Windows may have made it two.
  raster.remove_prefix(raster.starts_with("\r\n") && raster.size() == count * size + 2 ? 2 : 1);
  image.pixels.resize(count);
  for (std::size_t i = 0; i < count; ++i) {
    int value = binary ? 0 : numbers.next("a pixel", 0, image.white);
    for (std::size_t byte = 0; binary && byte < size; ++byte) {
      value = value * kByte + static_cast<unsigned char>(raster[i * size + byte]);
    }
    if (value > image.white) numbers.fail(fmt::format("pixel {} is whiter than white", i));
    image.pixels[i] = static_cast<std::uint16_t>(value);
  }
  return image;
}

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
  const GreyImage image = parse_pgm(path, read_bytes(problem.files.emplace_back(path)));
  const std::vector<PixelRange> columns = cells_along(image.width, side / settings.resolution);
  const std::vector<PixelRange> rows = cells_along(image.height, side / settings.resolution);
  if (std::ssize(columns) * std::ssize(rows) > limits::kVertices) {
    document.at("image").fail(fmt::format(
        "a grid has at most {} cells; merge pixels with --cell-size", limits::kVertices));
  }
  const auto is_free = [&](std::uint16_t value) {
    return settings.is_below_threshold(value, image.white) &&
           !settings.is_unknown(value, image.white);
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
        const auto line = image.pixels.begin() + std::ptrdiff_t{y} * image.width;
        open = std::all_of(line + column.first, line + column.end, is_free);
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
