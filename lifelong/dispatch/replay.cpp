#include "lifelong/dispatch/replay.hpp"

#include <fmt/format.h>

#include "lifelong/dispatch/dispatch.hpp"

namespace weft {
namespace {

void record_step(const StepReport& report, const Budget& budget, Plan& plan) {
  for (const AgentId agent : plan.paths.indices()) {
    Path& path = plan.paths[agent];
    if (path.size() == path.capacity()) budget.reserve(2.0 * sizeof(Vertex) * report.step);
    path.push_back(report.positions[agent]);
  }
  for (const TaskEvent& event : report.picked_up) {
    plan.tasks[event.task] = {event.agent, static_cast<double>(event.step)};
  }
  for (const TaskEvent& event : report.delivered) plan.tasks[event.task].delivered = event.step;
}

void publish_totals(const Dispatch& dispatch, Progress& progress) {
  const DispatchTotals& totals = dispatch.totals();
  const Step steps = dispatch.report().step;
  progress.set_statistic("steps", steps);
  progress.set_statistic("tasks_delivered", static_cast<double>(totals.delivered));
  progress.set_statistic("planning_ms_per_step",
                         1e3 * totals.planning_seconds / std::max(1, steps));
  progress.set_statistic("planning_ms_slowest_step", 1e3 * totals.slowest_step_seconds);
}

}  // namespace

Outcome replay_tasks(const Run& run, std::string_view solver) {
  const auto& tasks = run.problem.tasks;
  std::vector<TaskId> order;
  for (const TaskId id : tasks.indices()) order.push_back(id);
  std::ranges::stable_sort(order, {}, [&](TaskId id) { return tasks[id].release; });

  Dispatch dispatch(run.problem, solver, run.options, run.budget);
  Plan plan;
  plan.paths.resize(run.problem.agents.size());
  plan.tasks.resize(tasks.size());
  record_step(dispatch.report(), run.budget, plan);
  publish_totals(dispatch, run.progress);
  for (auto next = order.begin(); dispatch.totals().delivered < tasks.count();) {
    for (; next != order.end() && tasks[*next].release <= dispatch.report().step; ++next) {
      if (const auto reason = dispatch.add_task(*next, tasks[*next])) {
        return Outcome::unsolvable(fmt::format("task {}: {}", next->value(), *reason));
      }
    }
    const StepReport& report = dispatch.advance();
    record_step(report, run.budget, plan);
    publish_totals(dispatch, run.progress);
    if (report.deadlocked && next == order.end()) {
      return Outcome::gave_up(
          fmt::format("deadlock at step {}: {}", report.step - 1, dispatch.explain_deadlock()));
    }
  }
  for (Path& path : plan.paths) path.resize(dispatch.totals().makespan + 1);
  return Outcome::feasible(std::move(plan));
}

}  // namespace weft
