// Pictures of a problem and its plan. docs/viewing.md describes them.
#pragma once

#include <optional>
#include <string>

#include "weft/plan.hpp"

namespace weft {

/// A web page that plays the plan, and loads nothing else. The plan may be invalid.
std::string view_html(const Problem& problem, const std::optional<Plan>& plan,
                      const std::string& title = "weft");

/// All the paths, with the agents where they are at `time`.
std::string view_svg(const Problem& problem, const std::optional<Plan>& plan, double time = 0,
                     const std::string& title = "weft");

}  // namespace weft
