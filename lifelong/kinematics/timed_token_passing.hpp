#pragma once

#include "lifelong/kinematics/motion_search.hpp"
#include "lifelong/task_board.hpp"
#include "model/kinematics.hpp"
#include "model/solver.hpp"

namespace weft {

/// TP-SIPPwRT (Ma 2020, chapter 7): token passing in continuous time, on a grid, for disc-shaped
/// robots that turn on the spot. They begin facing north.
class TimedTokenPassing {
 public:
  /// What has been decided, which is never taken back.
  struct Commitments {
    IndexVector<AgentId, Trajectory> motion;
    std::vector<std::pair<TaskId, TaskRecord>> tasks = {};
  };

  /// It takes no task from the problem. All three must outlive it. Throws InputError.
  TimedTokenPassing(const Problem& problem, const Kinematics& kinematics, const Budget& budget);

  /// Returns why the task is impossible, if it is; then it is not added.
  std::optional<std::string> add_task(TaskId id, const Task& task);
  /// Makes every decision that is due before `time`, and returns what is new since the last call.
  Commitments run_until(double time);

  /// Tasks are open, and nothing will move until another is added.
  [[nodiscard]] bool deadlocked() const { return !board_.open().empty() && next_event() == kNever; }
  [[nodiscard]] std::string explain_deadlock() const;
  /// The time of the last decision.
  [[nodiscard]] double now() const { return now_; }

 private:
  [[nodiscard]] double radius(AgentId agent) const;
  [[nodiscard]] double next_event() const;
  [[nodiscard]] MotionRequest request(AgentId agent, double speed) const;
  void pass_token();
  bool find_work(AgentId agent);
  bool do_a_task(AgentId agent, std::vector<OpenTask> tasks, CellVisit& visit);
  bool deliver(const MotionRequest& fetch, const std::vector<Stance>& there, const OpenTask& open,
               CellVisit& visit);
  bool step_aside(AgentId agent, CellVisit& visit);
  void follow(const MotionRequest& leg, const std::vector<Stance>& stances, CellVisit& visit);
  void wait_until(AgentId agent, double time);
  void record(AgentId agent);

  const Problem& problem_;
  const Budget& budget_;
  MotionLimits limits_;
  TaskBoard board_;
  MotionTable table_;
  MotionSearch search_;
  /// Where and when each robot's path ends, and whose path ends on each cell.
  IndexVector<AgentId, Stance> ends_;
  IndexVector<Vertex, AgentId> holders_;
  /// Only if there are shelves. Where they stand belongs to the floor, and is no news of a task.
  std::optional<Endpoints> shelves_;
  double now_ = 0;
  Commitments new_;
};

Outcome solve_timed_token_passing(const Run& run);

}  // namespace weft
