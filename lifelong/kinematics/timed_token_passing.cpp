#include "lifelong/kinematics/timed_token_passing.hpp"

#include <fmt/format.h>

#include <array>

#include "lifelong/kinematics/motion_search.hpp"
#include "lifelong/task_board.hpp"
#include "model/kinematics.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

class TimedTokenPassing {
 public:
  TimedTokenPassing(const Run& run, const MotionLimits& limits)
      : run_(run),
        limits_(limits),
        quarter_turn_(std::numbers::pi / 2 / limits.turn_speed),
        board_(run.problem, run.budget),
        table_(run.graph(), std::min(limits.free_speed, limits.loaded_speed)),
        search_(run.graph(), table_, run.budget),
        holders_(run.graph().size()) {
    plan_.kinematics = limits.stated();
    plan_.tasks.resize(run.problem.tasks.size());
    plan_.trajectories.resize(run.problem.agents.size());
    for (const Agent& given : run.problem.agents) {
      const AgentId agent = ends_.add({given.start});
      holders_[given.start] = agent;
      table_.add(given.start, {agent, radius(agent)}, 0);
      record(agent);
    }
  }

  Outcome run() {
    const double began = run_.budget.elapsed();
    for (const TaskId id : run_.problem.tasks.indices()) {
      if (const auto reason = board_.why_impossible(run_.problem.tasks[id])) {
        return Outcome::unsolvable(fmt::format("task {}: {}", id.value(), *reason));
      }
      board_.post(id, run_.problem.tasks[id]);
    }
    for (double next = 0; next < kNever; next = next_event()) {
      now_ = next;
      pass_token();
    }
    const double seconds = run_.budget.elapsed() - began;
    run_.progress.set_statistic("planning_seconds", seconds);
    run_.progress.set_statistic("planning_ms_per_step", 1e3 * seconds / std::max(1.0, now_));
    if (board_.open().empty()) return Outcome::feasible(std::move(plan_));
    IndexVector<AgentId, Vertex> positions;
    for (const Stance& end : ends_) positions.push_back(end.cell);
    return Outcome::gave_up(
        fmt::format("deadlock at {:.2f} s: {}", now_, board_.explain_deadlock(positions)));
  }

 private:
  [[nodiscard]] double radius(AgentId agent) const {
    return std::max(limits_.radius_of(run_.problem, agent), limits_.safety_distance / 2);
  }

  [[nodiscard]] double next_event() const {
    const std::optional<Step> release = board_.next_release();
    double next = release ? *release : kNever;
    for (const Stance& end : ends_) {
      if (end.time > now_) next = std::min(next, end.time);
    }
    return next;
  }

  /// Goes round until no one acts, since a robot that leaves an endpoint may unblock a task.
  void pass_token() {
    for (bool acted = true; acted;) {
      run_.budget.check();
      board_.distances().trim();
      board_.open_until(now_);
      acted = false;
      for (const AgentId agent : ends_.indices()) {
        if (!board_.open().empty() && ends_[agent].time <= now_ && find_work(agent)) acted = true;
      }
    }
  }

  bool find_work(AgentId agent) {
    const Vertex here = ends_[agent].cell;
    const auto free = [&](Vertex v) { return !holders_[v].valid() || v == here; };
    const std::vector<OpenTask> tasks = board_.nearest_first(here, [&](const OpenTask& open) {
      return free(open.task.pickup) && free(open.task.delivery);
    });
    if (tasks.empty() && !board_.awaits_delivery(here)) return false;
    CellVisit visit = table_.take_last(here);
    const bool acts =
        std::ranges::any_of(tasks,
                            [&](const OpenTask& open) { return do_task(agent, open, visit); }) ||
        (board_.awaits_delivery(here) && step_aside(agent, visit));
    table_.add(ends_[agent].cell, visit, now_);
    holders_[here] = AgentId();
    holders_[ends_[agent].cell] = agent;
    return acts;
  }

  [[nodiscard]] MotionRequest request(AgentId agent, double speed) const {
    return {agent,
            {ends_[agent].cell, ends_[agent].heading, now_},
            radius(agent),
            speed,
            quarter_turn_};
  }

  bool do_task(AgentId agent, const OpenTask& open, CellVisit& visit) {
    const Task& task = open.task;
    MotionRequest fetch = request(agent, limits_.free_speed);
    fetch.goal = task.pickup;
    fetch.distances = &board_.distances().to(task.pickup);
    const auto there = search_.find(fetch);
    if (!there) return false;
    MotionRequest carry = request(agent, limits_.loaded_speed);
    if (!there->empty()) carry.start = there->back();
    const double picked_up = carry.start.time;
    carry.start.time += task.pickup_duration;
    carry.goal = task.delivery;
    carry.distances = &board_.distances().to(task.delivery);
    const auto back = search_.find(carry);
    if (!back) return false;

    follow(fetch, *there, visit);
    follow(carry, *back, visit);
    wait_until(agent, ends_[agent].time + task.delivery_duration);
    plan_.tasks[open.id] = {agent, picked_up, ends_[agent].time};
    board_.close(open.id);
    return true;
  }

  bool step_aside(AgentId agent, CellVisit& visit) {
    MotionRequest away = request(agent, limits_.free_speed);
    away.will_do = [&](Vertex v) {
      return board_.endpoints().contains(v) && !board_.awaits_delivery(v);
    };
    const auto stances = search_.find(away);
    if (stances) follow(away, *stances, visit);
    return stances.has_value();
  }

  /// Reserves and records a path. `visit` is the robot's last, which is not in the table.
  void follow(const MotionRequest& leg, const std::vector<Stance>& stances, CellVisit& visit) {
    Stance& end = ends_[leg.agent];
    wait_until(leg.agent, leg.start.time);
    for (const Stance& next : stances) {
      const int turns = quarter_turns(end.heading, next.heading);
      end.heading = next.heading;
      wait_until(leg.agent, end.time + turns * quarter_turn_);
      visit.leaves = next.time - 1 / leg.speed;
      visit.out = {next.heading, leg.speed};
      wait_until(leg.agent, visit.leaves);
      table_.add(end.cell, visit, now_);
      visit = {leg.agent, leg.radius, next.time, visit.out};
      end = next;
      record(leg.agent);
    }
  }

  void wait_until(AgentId agent, double time) {
    constexpr double kRounding = 1e-9;
    const bool waits = time > ends_[agent].time + kRounding;
    ends_[agent].time = std::max(ends_[agent].time, time);
    if (waits) record(agent);
  }

  void record(AgentId agent) {
    constexpr double kQuarter = std::numbers::pi / 2;
    constexpr std::array<double, 4> kAngles = {0, kQuarter, 2 * kQuarter, -kQuarter};
    const Stance& end = ends_[agent];
    const Point at = position_of(run_.graph(), end.cell);
    plan_.trajectories[agent].push_back(
        {end.time, at.x, at.y, kAngles[static_cast<int>(end.heading)]});
  }

  const Run& run_;
  MotionLimits limits_;
  double quarter_turn_;
  TaskBoard board_;
  MotionTable table_;
  MotionSearch search_;
  /// Where and when each robot's path ends, and whose path ends on each cell.
  IndexVector<AgentId, Stance> ends_;
  IndexVector<Vertex, AgentId> holders_;
  double now_ = 0;
  Plan plan_;
};

}  // namespace

Outcome solve_timed_token_passing(const Run& run) {
  const MotionLimits limits(run.options.kinematics);
  if (const auto defect = find_defect(limits, run.problem)) throw InputError(*defect);
  if (run.options.kinematics.radius && !run.problem.radii.empty()) {
    run.progress.warn("the problem's radii are used, not --radius");
  }
  return TimedTokenPassing(run, limits).run();
}

}  // namespace weft
