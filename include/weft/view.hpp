// Pictures of a problem and its plan. docs/viewing.md describes them.
#pragma once

#include <optional>
#include <string>

#include "weft/plan.hpp"
#include "weft/trace.hpp"

namespace weft {

/// A web page that plays the plan, and loads nothing else. The plan may be invalid.
std::string view_html(const Problem& problem, const std::optional<Plan>& plan,
                      const std::string& title = "weft");

/// All the paths, with the agents where they are at `time`.
std::string view_svg(const Problem& problem, const std::optional<Plan>& plan, double time = 0,
                     const std::string& title = "weft");

/// The bound and the best plan of a run against time, with the share of each method.
std::string trace_svg(const std::vector<Event>& events);
/// That picture as a web page.
std::string trace_html(const std::vector<Event>& events, const std::string& title = "weft");

}  // namespace weft
