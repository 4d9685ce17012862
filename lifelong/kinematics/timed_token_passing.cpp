#include "lifelong/kinematics/timed_token_passing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "weft/error.hpp"

namespace weft {
namespace {

/// Throws InputError unless these robots can be planned for.
double slowest_speed(const Problem& problem, const MotionLimits& limits) {
  if (!problem.graph->is_grid()) throw InputError("tp-sippwrt needs a grid");
  if (const auto defect = find_defect(limits, problem)) throw InputError(*defect);
  double slowest = limits.free_speed;
  for (const AgentId agent : problem.agents.indices()) {
    const MotionLimits own = limits.of(agent);
    if (own.min_speed > 0)
      throw InputError("tp-sippwrt lets robots wait, so it takes no minimum speed");
    slowest = std::min({slowest, own.free_speed, own.loaded_speed});
  }
  return slowest;
}

}  // namespace

TimedTokenPassing::TimedTokenPassing(const Problem& problem, const Kinematics& kinematics,
                                     const Budget& budget)
    : problem_(problem),
      budget_(budget),
      limits_(kinematics),
      board_(problem, budget),
      table_(*problem.graph, slowest_speed(problem, limits_)),
      search_(*problem.graph, table_, budget),
      holders_(problem.graph->size()) {
  if (kinematics.shelves) shelves_.emplace(problem);
  new_.motion.resize(problem.agents.size());
  for (const Agent& given : problem.agents) {
    const AgentId agent = ends_.add({given.start});
    holders_[given.start] = agent;
    table_.add(given.start, {agent, radius(agent)}, 0);
    record(agent);
  }
}

std::optional<std::string> TimedTokenPassing::add_task(TaskId id, const Task& task) {
  if (auto reason = board_.why_impossible(task)) return reason;
  board_.post(id, task);
  if (shelves_) shelves_->add(task);
  return std::nullopt;
}

TimedTokenPassing::Commitments TimedTokenPassing::run_until(double time) {
  while (next_event() < time) {
    now_ = next_event();
    pass_token();
  }
  return std::exchange(new_, {IndexVector<AgentId, Trajectory>(ends_.size())});
}

std::string TimedTokenPassing::explain_deadlock() const {
  IndexVector<AgentId, Vertex> positions;
  for (const Stance& end : ends_) positions.push_back(end.cell);
  return board_.explain_deadlock(positions);
}

double TimedTokenPassing::radius(AgentId agent) const {
  return std::max(limits_.radius_of(problem_, agent), limits_.safety_distance / 2);
}

double TimedTokenPassing::next_event() const {
  const std::optional<Step> release = board_.next_release();
  double next = release ? *release : kNever;
  for (const Stance& end : ends_) {
    if (end.time > now_) next = std::min(next, end.time);
  }
  return next;
}

MotionRequest TimedTokenPassing::request(AgentId agent, double speed) const {
  return {agent,
          {ends_[agent].cell, ends_[agent].heading, now_},
          radius(agent),
          speed,
          std::numbers::pi / 2 / limits_.of(agent).turn_speed};
}

/// Goes round until no one acts, since a robot that leaves an endpoint may unblock a task.
void TimedTokenPassing::pass_token() {
  for (bool acted = true; acted;) {
    budget_.check();
    board_.distances().trim();
    board_.open_until(now_);
    acted = false;
    for (const AgentId agent : ends_.indices()) {
      if (!board_.open().empty() && ends_[agent].time <= now_ && find_work(agent)) acted = true;
    }
  }
}

bool TimedTokenPassing::find_work(AgentId agent) {
  const Vertex here = ends_[agent].cell;
  const auto free = [&](Vertex v) { return !holders_[v].valid() || v == here; };
  const std::vector<OpenTask> tasks = board_.nearest_first(here, [&](const OpenTask& open) {
    return free(open.task.pickup) && free(open.task.delivery);
  });
  if (tasks.empty() && !board_.awaits_delivery(here)) return false;
  CellVisit visit = table_.take_last(here);
  const bool acts =
      do_a_task(agent, tasks, visit) || (board_.awaits_delivery(here) && step_aside(agent, visit));
  table_.add(ends_[agent].cell, visit, now_);
  holders_[here] = AgentId();
  holders_[ends_[agent].cell] = agent;
  return acts;
}

bool TimedTokenPassing::step_aside(AgentId agent, CellVisit& visit) {
  MotionRequest away = request(agent, limits_.of(agent).free_speed);
  away.will_do = [&](Vertex v) {
    return board_.endpoints().contains(v) && !board_.awaits_delivery(v);
  };
  const auto stances = search_.find(away);
  if (stances) follow(away, *stances, visit);
  return stances.has_value();
}

/// Reserves and records a path. `visit` is the robot's last, which is not in the table.
void TimedTokenPassing::follow(const MotionRequest& leg, const std::vector<Stance>& stances,
                               CellVisit& visit) {
  Stance& end = ends_[leg.agent];
  wait_until(leg.agent, leg.start.time);
  for (const Stance& next : stances) {
    const int turns = quarter_turns(end.heading, next.heading);
    end.heading = next.heading;
    wait_until(leg.agent, end.time + turns * leg.turn);
    visit.leaves = next.time - 1 / leg.speed;
    visit.out = {next.heading, leg.speed};
    wait_until(leg.agent, visit.leaves);
    table_.add(end.cell, visit, now_);
    visit = {leg.agent, leg.radius, next.time, visit.out};
    end = next;
    record(leg.agent);
  }
}

void TimedTokenPassing::wait_until(AgentId agent, double time) {
  constexpr double kRounding = 1e-9;
  const bool waits = time > ends_[agent].time + kRounding;
  ends_[agent].time = std::max(ends_[agent].time, time);
  if (waits) record(agent);
}

void TimedTokenPassing::record(AgentId agent) {
  constexpr double kQuarter = std::numbers::pi / 2;
  constexpr std::array<double, 4> kAngles = {0, kQuarter, 2 * kQuarter, -kQuarter};
  const Stance& end = ends_[agent];
  const Point at = position_of(*problem_.graph, end.cell);
  new_.motion[agent].push_back({end.time, at.x, at.y, kAngles[static_cast<int>(end.heading)]});
}

/// One search finds the pickup that the robot can reach soonest among all the tasks' (section
/// 7.3.5). Of the tasks that begin there, it takes the first that it can deliver.
bool TimedTokenPassing::do_a_task(AgentId agent, std::vector<OpenTask> tasks, CellVisit& visit) {
  while (!tasks.empty()) {
    std::vector<Vertex> pickups;
    for (const OpenTask& open : tasks) pickups.push_back(open.task.pickup);
    std::ranges::sort(pickups);
    MotionRequest fetch = request(agent, limits_.of(agent).free_speed);
    std::optional<GoalDistances> to_nearest;
    if (pickups.front() == pickups.back()) {
      fetch.goal = pickups.front();
      fetch.distances = &board_.distances().to(fetch.goal);
    } else {
      fetch.will_do = [&](Vertex v) { return std::ranges::binary_search(pickups, v); };
      fetch.distances = &to_nearest.emplace(distances_to(*problem_.graph, pickups));
    }
    const auto there = search_.find(fetch);
    if (!there) return false;
    const Vertex pickup = there->empty() ? fetch.start.cell : there->back().cell;
    for (const OpenTask& open : tasks) {
      if (open.task.pickup == pickup && deliver(fetch, *there, open, visit)) return true;
    }
    std::erase_if(tasks, [&](const OpenTask& open) { return open.task.pickup == pickup; });
  }
  return false;
}

bool TimedTokenPassing::deliver(const MotionRequest& fetch, const std::vector<Stance>& there,
                                const OpenTask& open, CellVisit& visit) {
  const AgentId agent = fetch.agent;
  const Task& task = open.task;
  MotionRequest carry = request(agent, limits_.of(agent).loaded_speed);
  if (!there.empty()) carry.start = there.back();
  const double picked_up = carry.start.time;
  carry.start.time += task.pickup_duration;
  carry.goal = task.delivery;
  carry.distances = &board_.distances().to(task.delivery);
  if (shelves_) {
    carry.barred = [&](Vertex v) {
      return shelves_->contains(v) && v != task.pickup && v != task.delivery;
    };
  }
  const auto back = search_.find(carry);
  if (!back) return false;
  follow(fetch, there, visit);
  follow(carry, *back, visit);
  wait_until(agent, ends_[agent].time + task.delivery_duration);
  new_.tasks.emplace_back(open.id, TaskRecord{agent, picked_up, ends_[agent].time});
  board_.close(open.id);
  return true;
}

Outcome solve_timed_token_passing(const Run& run) {
  const Kinematics& kinematics = run.options.kinematics;
  const double began = run.budget.elapsed();
  TimedTokenPassing passing(run.problem, kinematics, run.budget);
  if (kinematics.radius && !run.problem.radii.empty()) {
    run.progress.warn("the problem's radii are used, not --radius");
  }
  for (const TaskId id : run.problem.tasks.indices()) {
    if (const auto reason = passing.add_task(id, run.problem.tasks[id])) {
      return Outcome::unsolvable(fmt::format("task {}: {}", id.value(), *reason));
    }
  }
  auto [motion, tasks] = passing.run_until(kNever);
  const double seconds = run.budget.elapsed() - began;
  run.progress.set_statistic("planning_seconds", seconds);
  run.progress.set_statistic("planning_ms_per_step", 1e3 * seconds / std::max(1.0, passing.now()));
  if (passing.deadlocked()) {
    return Outcome::gave_up(
        fmt::format("deadlock at {:.2f} s: {}", passing.now(), passing.explain_deadlock()));
  }
  Plan plan{.trajectories = std::move(motion), .kinematics = MotionLimits(kinematics).stated()};
  plan.tasks.resize(tasks.size());
  for (const auto& [id, record] : tasks) plan.tasks[id] = record;
  return Outcome::feasible(std::move(plan));
}

}  // namespace weft
