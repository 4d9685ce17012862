#pragma once

#include <string>
#include <vector>

#include "weft/graph.hpp"

namespace weft::view {

struct Curve {
  std::string label;
  std::vector<Point> points;
};

/// A titled list of parts, each drawn as a bar with its share of their sum.
struct Breakdown {
  std::string title;
  std::vector<std::pair<std::string, double>> seconds = {};
};

/// A line chart. No value is negative, and on a logarithmic axis none is 0.
struct Plot {
  std::string x_title;
  std::string y_title;
  bool logarithmic_y = false;
  std::vector<Curve> curves = {};
  /// For values that hold until the next one: the curves are stairs, and the axes fit them closely.
  bool stairs = false;
  /// These go below the chart.
  std::vector<std::string> notes = {};
  std::vector<Breakdown> breakdowns = {};
};

std::string plot_svg(const Plot& plot);

}  // namespace weft::view
