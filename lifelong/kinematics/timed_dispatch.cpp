#include "lifelong/kinematics/timed_dispatch.hpp"

#include <algorithm>
#include <limits>

#include "weft/error.hpp"

namespace weft {

TimedDispatch::TimedDispatch(const Problem& problem, const Kinematics& kinematics,
                             const Budget& budget)
    : graph_(*problem.graph),
      budget_(budget),
      passing_(problem, kinematics, budget),
      ahead_(problem.agents.size()) {
  report_.positions.resize(problem.agents.size());
  catch_up();
}

std::optional<std::string> TimedDispatch::add_task(TaskId id, Task task) {
  task.release = std::max(task.release, report_.step);
  if (auto reason = passing_.add_task(id, task)) return reason;
  releases_.emplace(id, task.release);
  ++totals_.tasks;
  return std::nullopt;
}

const StepReport& TimedDispatch::advance() {
  if (report_.step == std::numeric_limits<Step>::max())
    throw InputError("the dispatcher has reached its last step");
  const double began = budget_.elapsed();
  ++report_.step;
  catch_up();
  count_step(budget_.elapsed() - began);
  return report_;
}

void TimedDispatch::catch_up() {
  const Step step = report_.step;
  auto [motion, tasks] = passing_.run_until(step);
  for (const AgentId agent : ahead_.indices()) {
    std::deque<Waypoint>& points = ahead_[agent];
    points.insert(points.end(), motion[agent].begin(), motion[agent].end());
    for (; !points.empty() && points.front().t <= step; points.pop_front()) {
      report_.positions[agent] = graph_.vertex_at(
          {static_cast<int>(points.front().x), static_cast<int>(points.front().y)});
    }
  }
  report_.motion = std::move(motion);
  for (const auto& [task, record] : tasks) {
    due_.emplace(record.picked_up, Due{task, record.agent, false});
    due_.emplace(record.delivered, Due{task, record.agent, true});
  }
  report_.picked_up.clear();
  report_.delivered.clear();
  for (; !due_.empty() && due_.begin()->first <= step; due_.erase(due_.begin())) {
    const auto& [time, event] = *due_.begin();
    (event.delivery ? report_.delivered : report_.picked_up)
        .push_back({event.task, event.agent, step});
    if (event.delivery) count_delivery(step, time - releases_.extract(event.task).mapped());
  }
  report_.deadlocked = passing_.deadlocked();
}

}  // namespace weft
