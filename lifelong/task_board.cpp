#include "lifelong/task_board.hpp"

#include <fmt/format.h>

#include <cassert>

#include "lifelong/tuning.hpp"

namespace weft {

TaskBoard::TaskBoard(const Problem& problem, const Budget& budget)
    : graph_(*problem.graph),
      most_open_(std::max(tuning::kLeastOpenTasks, 2 * problem.agents.size())),
      endpoints_(problem),
      distances_(graph_, budget),
      deliveries_(graph_.size(), 0) {
  std::vector<Vertex> starts;
  for (const Agent& agent : problem.agents) starts.push_back(agent.start);
  from_starts_ = distances_from(graph_, starts);
}

std::optional<std::string> TaskBoard::why_impossible(const Task& task) {
  if (from_starts_[task.pickup] == kUnreachable) {
    return "no agent can reach the pickup " + graph_.describe(task.pickup);
  }
  distances_.trim();
  if (distances_.to(task.delivery)[task.pickup] < kUnreachable) return std::nullopt;
  return fmt::format("no path leads from the pickup {} to the delivery {}",
                     graph_.describe(task.pickup), graph_.describe(task.delivery));
}

std::optional<Step> TaskBoard::next_release() const {
  if (queue_.empty() || open_.size() >= most_open_) return std::nullopt;
  return queue_.begin()->second.release;
}

bool TaskBoard::open_until(double time) {
  const std::size_t before = open_.size();
  for (auto release = next_release(); release && *release <= time; release = next_release()) {
    const auto& [key, task] = *queue_.begin();
    const Step moves = distances_.to(task.delivery)[task.pickup];
    open_.push_back({key.second, task, task.pickup_duration + moves + task.delivery_duration});
    endpoints_.add(task);
    ++deliveries_[task.delivery];
    queue_.erase(queue_.begin());
  }
  return open_.size() > before;
}

void TaskBoard::close(TaskId id) {
  const auto entry = std::ranges::find(open_, id, &OpenTask::id);
  assert(entry != open_.end() && "a task is picked up once, and only after its release");
  --deliveries_[entry->task.delivery];
  open_.erase(entry);
}

std::string TaskBoard::explain_deadlock(const IndexVector<AgentId, Vertex>& positions) const {
  if (open_.empty()) return "no task is open";
  const auto& [id, task, length] = open_.front();
  std::string text = fmt::format("no agent can do task {} from {} to {}", id.value(),
                                 graph_.describe(task.pickup), graph_.describe(task.delivery));
  if (open_.size() > 1) text += fmt::format(", nor the other {} open", open_.size() - 1);
  for (const AgentId agent : positions.indices()) {
    if (positions[agent] != task.pickup && positions[agent] != task.delivery) continue;
    text += fmt::format("; agent {} rests on {}", agent.value(), graph_.describe(positions[agent]));
  }
  const std::optional<std::string> fault = endpoints_.why_not_well_formed(Budget());
  return fault ? text + "; the problem is not well formed: " + *fault : text;
}

}  // namespace weft
