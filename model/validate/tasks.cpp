// An agent is busy with a task from `picked_up`, when the pickup begins, to `delivered`, when the
// delivery is complete.
#include <fmt/format.h>

#include <cmath>
#include <set>
#include <tuple>

#include "model/problem.hpp"
#include "model/validate/timed_motion.hpp"

namespace weft {
namespace {

/// Returns false if the record cannot be looked up in the plan.
bool check_task_record(PlanCheck& check, TaskId id, const RestsOn& rests_on) {
  constexpr double kLatest = 1e12;
  const Task& task = check.problem.tasks[id];
  const TaskRecord& record = check.plan.tasks[id];
  const auto is_time = [&](double t) {
    return t >= 0 && t <= kLatest && (check.plan.timed() || t == std::floor(t));
  };
  if (!record.agent.valid() || record.agent.value() >= check.problem.agents.count() ||
      !is_time(record.picked_up) || !is_time(record.delivered)) {
    check.report({"task-record", fmt::format("task {} has no such agent or time", id.value())});
    return false;
  }
  const auto report = [&](const char* rule, const std::string& fault, Vertex place, double time) {
    check.report({rule,
                  fmt::format("task {}: {} {}", id.value(),
                              describe_agent(check.problem, record.agent), fault),
                  {record.agent},
                  place,
                  time});
  };
  const auto check_stop = [&](const char* what, Vertex place, double from, double to) {
    if (rests_on(record.agent, place, from, to)) return;
    const std::string when =
        from == to ? fmt::format("at {}", from) : fmt::format("from {} to {}", from, to);
    report("task-place",
           fmt::format("is not on the {} {} {}", what, check.graph().describe(place), when), place,
           from);
  };
  const double loaded = record.picked_up + task.pickup_duration;
  const double arrived = record.delivered - task.delivery_duration;
  if (record.picked_up < task.release - kMotionTolerance) {
    report(
        "early-pickup",
        fmt::format("picks it up at {}, before its release at {}", record.picked_up, task.release),
        task.pickup, record.picked_up);
  }
  if (arrived < loaded - kMotionTolerance) {
    report("task-order",
           fmt::format("begins the delivery at {}, before the pickup ends at {}", arrived, loaded),
           task.delivery, record.delivered);
    return true;
  }
  check_stop("pickup", task.pickup, record.picked_up, loaded);
  check_stop("delivery", task.delivery, arrived, record.delivered);
  return true;
}

void check_shelves(PlanCheck& check, const std::vector<TaskId>& tasks, const Passes& passes) {
  const Problem& problem = check.problem;
  std::set<Vertex> shelves(problem.endpoints.begin(), problem.endpoints.end());
  for (const Agent& agent : problem.agents) shelves.insert(agent.start);
  for (const Task& task : problem.tasks) shelves.insert({task.pickup, task.delivery});
  for (const TaskId id : tasks) {
    const TaskRecord& record = check.plan.tasks[id];
    for (const Vertex v : passes(record.agent, record.picked_up, record.delivered)) {
      if (!shelves.contains(v) || v == problem.tasks[id].pickup || v == problem.tasks[id].delivery)
        continue;
      check.report({"shelf",
                    fmt::format("{} carries task {} through the endpoint {}",
                                describe_agent(problem, record.agent), id.value(),
                                check.graph().describe(v)),
                    {record.agent},
                    v});
      break;
    }
  }
}

void check_one_task_at_a_time(PlanCheck& check, std::vector<TaskId> tasks) {
  const auto& records = check.plan.tasks;
  std::ranges::sort(tasks, {}, [&](TaskId id) {
    return std::tuple(records[id].agent, records[id].picked_up, records[id].delivered, id);
  });
  for (std::size_t i = 1; i < tasks.size(); ++i) {
    const TaskRecord& held = records[tasks[i - 1]];
    const TaskRecord& next = records[tasks[i]];
    if (held.agent != next.agent || next.picked_up >= held.delivered - kMotionTolerance) continue;
    check.report({"two-tasks",
                  fmt::format("{} picks up task {} at {}, while it carries task {}",
                              describe_agent(check.problem, next.agent), tasks[i].value(),
                              next.picked_up, tasks[i - 1].value()),
                  {next.agent},
                  check.problem.tasks[tasks[i]].pickup,
                  next.picked_up});
  }
}

}  // namespace

void check_task_records(PlanCheck& check, const RestsOn& rests_on, const Passes& passes) {
  const auto& tasks = check.problem.tasks;
  if (check.plan.tasks.size() != tasks.size()) {
    return check.report({"task-count", fmt::format("the plan has {} task records for {} tasks",
                                                   check.plan.tasks.size(), tasks.size())});
  }
  std::vector<TaskId> readable;
  double service = 0;
  double last = 0;
  for (const TaskId id : tasks.indices()) {
    if (check.full() || !check_task_record(check, id, rests_on)) continue;
    readable.push_back(id);
    service += check.plan.tasks[id].delivered - tasks[id].release;
    last = std::max(last, check.plan.tasks[id].delivered);
  }
  if (check.plan.kinematics.shelves) check_shelves(check, readable, passes);
  check_one_task_at_a_time(check, std::move(readable));
  Costs& costs = check.result.costs;
  costs.service_time = tasks.empty() ? 0 : service / tasks.count();
  costs.throughput = tasks.count() / (last > 0 ? last : 1);
  costs.makespan = static_cast<Cost>(std::ceil(last));
  if (costs.timed) costs.timed->makespan = last;
}

void check_tasks(PlanCheck& check) {
  const auto passes = [&](AgentId agent, double from, double to) {
    const Path& path = check.plan.paths[agent];
    const auto step = [&](double t) {
      return path.begin() + std::min(static_cast<std::ptrdiff_t>(t), std::ssize(path) - 1);
    };
    return Path(step(from), step(std::max(from, to)) + 1);
  };
  const auto rests_on = [&](AgentId agent, Vertex place, double from, double to) {
    return std::ranges::all_of(passes(agent, from, to), [&](Vertex v) { return v == place; });
  };
  check_task_records(check, rests_on, passes);
}

}  // namespace weft
