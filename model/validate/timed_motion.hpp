// The validator's parts for timed motion. No solver includes this file.
#pragma once

#include <functional>

#include "model/kinematics.hpp"
#include "model/validate/plan_check.hpp"

namespace weft {

/// The rounding that timed plans are forgiven, in cells, seconds and radians.
inline constexpr double kMotionTolerance = 1e-6;

/// Straight, steady motion over one edge at most, or standing still.
struct Sweep {
  AgentId agent;
  double begins = 0;
  /// Infinite for an agent that stays.
  double ends = 0;
  Point from;
  Point velocity;

  [[nodiscard]] Point at(double t) const {
    return {from.x + velocity.x * (t - begins), from.y + velocity.y * (t - begins)};
  }
};

/// Reports each pair of agents that comes too close, by exact closest approach.
void check_clearance(PlanCheck& check, const MotionLimits& limits,
                     const std::vector<Sweep>& sweeps);

/// Whether an agent is on a vertex from one time to another.
using RestsOn = std::function<bool(AgentId, Vertex, double, double)>;
/// The vertices that an agent comes to between two times.
using Passes = std::function<std::vector<Vertex>(AgentId, double, double)>;
/// The task records of any plan; sets service time, makespan and throughput.
void check_task_records(PlanCheck& check, const RestsOn& rests_on, const Passes& passes);

}  // namespace weft
