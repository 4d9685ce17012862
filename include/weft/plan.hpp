#pragma once

#include <optional>
#include <string>
#include <vector>

#include "weft/names.hpp"
#include "weft/problem.hpp"

namespace weft {

/// Seconds and cells. Motion between waypoints is straight and steady.
struct Waypoint {
  double t = 0;
  double x = 0;
  double y = 0;
  /// Radians; 0 faces +x and pi/2 faces +y.
  std::optional<double> heading = std::nullopt;
};
using Trajectory = std::vector<Waypoint>;

/// One robot's own limits, which replace those for all.
struct RobotLimits {
  std::optional<double> radius;
  std::optional<double> free_speed;
  std::optional<double> loaded_speed;
  std::optional<double> turn_speed;
  std::optional<double> min_speed;
};

/// Limits on timed motion, in cells, seconds and radians. What is absent takes its default.
struct Kinematics {
  std::optional<double> radius;
  std::optional<double> free_speed;
  std::optional<double> loaded_speed;
  std::optional<double> turn_speed;
  std::optional<double> safety_distance;
  /// Once under way, a robot is never slower, and stands only to turn or to handle a task.
  std::optional<double> min_speed = std::nullopt;
  /// Empty, or an entry for each agent.
  IndexVector<AgentId, RobotLimits> robots = {};
  /// Shelves stand on the problem's endpoints, so a loaded robot enters none but its task's.
  bool shelves = false;
};

/// Times are steps in a discrete plan and seconds in a timed one.
struct TaskRecord {
  AgentId agent;
  double picked_up = 0;
  double delivered = 0;
};

/// A place in a plan file that is no vertex, such as a wall. The path holds none at that step.
struct StrayLocation {
  AgentId agent;
  Step step = 0;
  std::string place;
};

struct Plan {
  IndexVector<AgentId, Path> paths = {};
  /// Timed motion, in place of `paths`, and the limits that it keeps.
  IndexVector<AgentId, Trajectory> trajectories = {};
  Kinematics kinematics = {};
  IndexVector<TaskId, TaskRecord> tasks = {};
  std::vector<StrayLocation> strays = {};
  /// With turns: a heading for each step of each path. If there are none, the validator has each
  /// agent turn as early as it can.
  IndexVector<AgentId, std::vector<Heading>> headings = {};
  /// Each sign in the plan's file that a part of it is missing. The validator reports them.
  std::vector<std::string> omissions = {};

  [[nodiscard]] bool timed() const { return !trajectories.empty(); }
};

/// What a plan costs under every objective.
struct Costs {
  Cost soc = 0;
  Cost makespan = 0;
  Cost fuel = 0;
  Cost targets = 0;

  /// Timed motion has its sum of costs and makespan here, in seconds.
  struct Timed {
    double soc = 0;
    double makespan = 0;
  };
  std::optional<Timed> timed;

  /// pickup-delivery: the mean time from release to delivery, and tasks done in a unit of time.
  double service_time = 0;
  double throughput = 0;

  /// The cost of a discrete plan. Service time is rounded up.
  [[nodiscard]] Cost of(Objective objective) const;
  /// The cost of any plan, as it is reported.
  [[nodiscard]] double reported(Objective objective) const;
};

}  // namespace weft
