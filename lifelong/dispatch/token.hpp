#pragma once

#include <optional>
#include <unordered_map>

#include "lifelong/task_board.hpp"
#include "search/path/reservation_table.hpp"
#include "weft/dispatcher.hpp"

namespace weft {

/// A task, and when an agent's course does it.
struct Job {
  TaskId id;
  Task task;
  Step picks_up = 0;
  Step delivers = 0;
  /// The pickup has begun, which closes the task to others.
  bool loaded = false;

  /// The pickup has begun and takes further steps, so the agent cannot be given another course.
  [[nodiscard]] bool picking_up(Step now) const {
    return loaded && now < picks_up + task.pickup_duration;
  }
};

/// A path to an endpoint, on which the agent rests until it gets another.
struct Course {
  Step departs = 0;
  Path path;
  std::optional<Job> job = std::nullopt;

  [[nodiscard]] Step ends() const { return departs + static_cast<Step>(path.size()) - 1; }
  [[nodiscard]] Vertex at(Step step) const { return path[std::min(step, ends()) - departs]; }
  /// The vertices from one step to another, both included.
  [[nodiscard]] Path between(Step first, Step last) const {
    Path part;
    for (Step step = first; step <= last; ++step) part.push_back(at(step));
    return part;
  }
};

/// The agents and their courses, as Ma (2020) keeps them. The courses never collide, so keeping
/// the old one is always a safe answer when a search fails.
class Token {
 public:
  Token(const Problem& problem, TaskBoard& board);

  [[nodiscard]] Step now() const { return now_; }
  [[nodiscard]] IndexRange<AgentId> agents() const { return courses_.indices(); }
  [[nodiscard]] const IndexVector<AgentId, Vertex>& positions() const { return positions_; }
  [[nodiscard]] const Course& course(AgentId agent) const { return courses_[agent]; }
  [[nodiscard]] const ReservationTable& table() const { return table_; }

  /// The agent whose course ends on `v`.
  [[nodiscard]] AgentId holder(Vertex v) const { return holders_[v]; }
  /// The agent that is on its way to an open task.
  [[nodiscard]] AgentId taker(TaskId task) const;
  [[nodiscard]] bool loaded(AgentId agent) const {
    return courses_[agent].job && courses_[agent].job->loaded;
  }
  /// At the end of its course, and without a job.
  [[nodiscard]] bool resting(AgentId agent) const {
    return !courses_[agent].job && courses_[agent].ends() <= now_;
  }
  [[nodiscard]] bool all_resting() const;

  /// Withdraws an agent's course, so that searches ignore it. `put` must follow.
  Course take_out(AgentId agent);
  void put(AgentId agent, Course course);
  /// The agent gives up a task that it has not picked up, and keeps its path.
  void drop_job(AgentId agent);

  /// Carries out the pickups and deliveries that are due, and adds them to the report.
  void handle_goods(StepReport& report);
  void move();

 private:
  TaskBoard& board_;
  Step now_ = 0;
  ReservationTable table_;
  IndexVector<AgentId, Course> courses_;
  IndexVector<AgentId, Vertex> positions_;
  IndexVector<Vertex, AgentId> holders_;
  std::unordered_map<TaskId, AgentId> takers_;
};

}  // namespace weft
