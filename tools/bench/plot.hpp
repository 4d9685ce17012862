#pragma once

#include <string>
#include <vector>

#include "weft/graph.hpp"

namespace weft::bench {

struct Curve {
  std::string label;
  std::vector<Point> points;
};

/// A line chart. No value is negative, and on a logarithmic axis none is 0.
struct Plot {
  std::string x_title;
  std::string y_title;
  bool logarithmic_y = false;
  std::vector<Curve> curves = {};
};

std::string plot_svg(const Plot& plot);

}  // namespace weft::bench
