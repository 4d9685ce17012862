// What timed motion assumes where its limits are not given.
#pragma once

#include <numbers>

#include "weft/plan.hpp"

namespace weft {

/// Seconds, radians, and cells or the unit of a roadmap's positions.
struct MotionLimits {
  /// Two such robots can follow one another around a corner at one cell's distance.
  static constexpr double kDefaultRadius = 0.35;
  /// Larger robots would not fit on neighbouring cells.
  static constexpr double kLargestRadiusOnGrid = 0.5;
  /// A roadmap has a unit of its own, such as metres, and its geometry says what fits.
  static constexpr double kLargestRadius = 1e6;
  static constexpr double kSlowest = 1e-3;
  static constexpr double kFastest = 1e3;

  explicit MotionLimits(const Kinematics& given)
      : radius(given.radius.value_or(kDefaultRadius)),
        free_speed(given.free_speed.value_or(1)),
        loaded_speed(given.loaded_speed.value_or(free_speed)),
        turn_speed(given.turn_speed.value_or(std::numbers::pi / 2)),
        safety_distance(given.safety_distance.value_or(0)),
        min_speed(given.min_speed.value_or(0)),
        given_(&given) {}

  /// Those of one robot. What was given must outlive both.
  [[nodiscard]] MotionLimits of(AgentId agent) const;

  /// The robot's own radius comes first, and then the problem's.
  [[nodiscard]] double radius_of(const Problem& problem, AgentId agent) const;

  /// What a plan states that it keeps.
  [[nodiscard]] Kinematics stated() const;
  [[nodiscard]] const Kinematics& given() const { return *given_; }

  double radius;
  double free_speed;
  double loaded_speed;
  double turn_speed;
  /// The least distance between centres, besides what the radii ask for.
  double safety_distance;
  /// 0 if the robot may stop.
  double min_speed;

 private:
  const Kinematics* given_;
};

/// Why no robot can have these limits on this problem, if none can.
std::optional<std::string> find_defect(const MotionLimits& limits, const Problem& problem);

/// Whether the vertices have places in the plane: a grid, or a roadmap with positions.
inline bool has_geometry(const Graph& graph) {
  return graph.is_grid() || !graph.labels().positions.empty();
}

inline Point position_of(const Graph& graph, Vertex v) {
  if (!graph.is_grid()) return graph.labels().positions[v];
  return {static_cast<double>(graph.cell(v).x), static_cast<double>(graph.cell(v).y)};
}

/// Radians, as waypoints have them.
inline double angle_of(Heading heading) {
  return (static_cast<int>(heading) - static_cast<int>(Heading::East)) * std::numbers::pi / 2;
}

}  // namespace weft
