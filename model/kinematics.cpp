#include "model/kinematics.hpp"

#include <fmt/format.h>

namespace weft {

std::optional<std::string> find_defect(const MotionLimits& limits, const Problem& problem) {
  if (problem.graph->has_durations()) {
    return "timed motion does not take edge durations: it works out times from lengths and speeds";
  }
  if (!problem.reserved.empty()) {
    return "timed motion does not take reservations, whose times count steps and cannot be moved";
  }
  if (!has_geometry(*problem.graph)) {
    return "timed motion needs a grid, or a graph with positions for its vertices";
  }
  const auto in_range = [](double value, double low, double high) {
    return value >= low && value <= high;
  };
  for (const double speed : {limits.free_speed, limits.loaded_speed, limits.turn_speed}) {
    if (!in_range(speed, 1e-3, 1e3)) return fmt::format("the speed {} is out of range", speed);
  }
  for (const AgentId agent : problem.agents.indices()) {
    const double radius = limits.radius_of(problem, agent);
    if (in_range(radius, 0, MotionLimits::kLargestRadius)) continue;
    return fmt::format("agent {} has the radius {}; radii go from 0 to {}", agent.value(), radius,
                       MotionLimits::kLargestRadius);
  }
  if (!in_range(limits.safety_distance, 0, 2 * MotionLimits::kLargestRadius)) {
    return fmt::format("the safety distance {} is not between 0 and 1", limits.safety_distance);
  }
  return std::nullopt;
}

}  // namespace weft
