// Pickup and delivery, one step at a time. docs/pickup-delivery.md describes the solvers.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "weft/solve.hpp"

namespace weft {

struct TaskEvent {
  TaskId task;
  AgentId agent;
  Step step = 0;
};

/// What one call of `Dispatcher::advance` brought about.
struct StepReport {
  /// The step that has been reached, and where each agent is at it.
  Step step = 0;
  IndexVector<AgentId, Vertex> positions;
  /// Pickups that began and deliveries that were completed, at this step or the one before.
  std::vector<TaskEvent> picked_up;
  std::vector<TaskEvent> delivered;
  /// Tasks are open and nothing will move until another is added. `Dispatcher::explain_deadlock`
  /// says why. This cannot happen in a well-formed problem.
  bool deadlocked = false;
  /// With tp-sippwrt, a step is a second, and events count for the step by which they are over.
  /// These are the waypoints that each robot has been given since the last report. They reach into
  /// the future and are never taken back. `positions` has the cell that a robot has last come to.
  IndexVector<AgentId, Trajectory> motion = {};
};

struct DispatchTotals {
  std::int64_t tasks = 0;
  std::int64_t delivered = 0;
  /// The mean time from release to delivery, of the tasks delivered.
  double service_time = 0;
  /// The step of the latest delivery.
  Step makespan = 0;
  /// Wall time: in all, and of the slowest step.
  double planning_seconds = 0;
  double slowest_step_seconds = 0;
};

/// Assigns tasks and moves agents. Nothing that it does depends on a task before its release, and
/// it keeps no history, so it can run without end.
class Dispatcher {
 public:
  /// `options.solver` is auto, rolling, tp, tpts, central or tp-sippwrt; its limits do not apply.
  /// The problem's own tasks are added in order. Throws InputError.
  explicit Dispatcher(const Problem& problem, const SolveOptions& options = {});
  Dispatcher(Dispatcher&&) noexcept;
  Dispatcher& operator=(Dispatcher&&) noexcept;
  ~Dispatcher();

  /// Tasks are numbered from 0. A release that has passed counts as the current step. Throws
  /// InputError, and changes nothing, if the task is malformed or no agent could ever do it.
  TaskId add_task(const Task& task);
  /// Plans with the tasks released so far and moves every agent once.
  const StepReport& advance();

  /// The report of the last step; at first, of step 0.
  [[nodiscard]] const StepReport& report() const;
  [[nodiscard]] const DispatchTotals& totals() const;
  /// Whether every task added so far is delivered.
  [[nodiscard]] bool done() const;
  /// The solver in use; never "auto".
  [[nodiscard]] const std::string& solver() const;
  [[nodiscard]] std::string explain_deadlock() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The condition of well-formedness that a pickup-delivery problem breaks, with the endpoints at
/// fault. If there is none, every solver delivers every task.
std::optional<std::string> why_not_well_formed(const Problem& problem);

}  // namespace weft
