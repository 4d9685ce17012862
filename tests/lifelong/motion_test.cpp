#include <cmath>
#include <numbers>

#include "lifelong/kinematics/motion_search.hpp"
#include "lifelong/kinematics/schedule.hpp"
#include "solve/feasibility/feasibility.hpp"
#include "tests/lifelong/warehouse.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_problem.hpp"
#include "weft/dispatcher.hpp"
#include "weft/error.hpp"
#include "weft/validate.hpp"

namespace weft::test {
namespace {

std::string first_broken_rule(const Problem& problem, IndexVector<AgentId, Trajectory> trajectories,
                              const Kinematics& kinematics = {}) {
  const Validation validation =
      validate(problem, {.trajectories = std::move(trajectories), .kinematics = kinematics});
  return validation.valid() ? "" : validation.errors[0].rule;
}

/// By sampling, which shares nothing with the validator.
double least_sampled_gap(const Problem& problem, const Plan& plan) {
  double end = 0;
  for (const Trajectory& points : plan.trajectories) end = std::max(end, points.back().t);
  double least = kNever;
  std::vector<std::size_t> next(plan.trajectories.size(), 0);
  for (int sample = 0; sample < 1000; ++sample) {
    const double t = end * sample / 1000;
    IndexVector<AgentId, Point> places;
    for (const AgentId agent : problem.agents.indices()) {
      const Trajectory& points = plan.trajectories[agent];
      std::size_t& i = next[agent.value()];
      while (i < points.size() && points[i].t <= t) ++i;
      const Waypoint& a = points[i - 1];
      const Waypoint& b = i < points.size() ? points[i] : a;
      const double part = b.t > a.t ? (t - a.t) / (b.t - a.t) : 0;
      const Point here = {a.x + part * (b.x - a.x), a.y + part * (b.y - a.y)};
      for (const AgentId other : places.indices()) {
        least = std::min(least, std::hypot(here.x - places[other].x, here.y - places[other].y) -
                                    problem.radii[agent] - problem.radii[other]);
      }
      places.push_back(here);
    }
  }
  return least;
}

Kinematics random_speeds(Random& random) {
  const auto speed = [&] { return 0.25 * random.between(1, 10); };
  return {.free_speed = speed(), .loaded_speed = speed(), .turn_speed = 4 * speed()};
}

const char* const kCrossing = R"({"kind": "mapf", "grid": ["@.@", "...", "@.@"],
  "agents": [{"start": [0, 1], "goal": [2, 1]}, {"start": [1, 0], "goal": [1, 2]}]})";

}  // namespace

TEST_CASE("SIPPwRT finds the path of section 7.3.7 of Ma (2020)") {
  const Problem cross = problem_from(kCrossing);
  const Graph& graph = *cross.graph;
  const Vertex a = graph.vertex_at({0, 1});
  const Vertex b = graph.vertex_at({1, 0});
  const Vertex c = graph.vertex_at({1, 1});
  const Vertex e = graph.vertex_at({2, 1});
  const AgentId slow(1);
  const Drive west{Compass::West, 0.5};
  const Drive north{Compass::North, 0.5};
  MotionTable table(graph, 0.5);
  table.add(e, {slow, 0.25, 0, {}, 0, west}, 0);
  table.add(c, {slow, 0.25, 2, west, 3, north}, 0);
  table.add(b, {slow, 0.25, 5, north}, 0);

  const Budget budget;
  const GoalDistances distances(distances_to(graph, {&e, 1}));
  const std::vector<Stance> path =
      MotionSearch(graph, table, budget)
          .find({AgentId(0), {a, Compass::East, 0}, 0.25, 1, 1, e, &distances})
          .value();
  REQUIRE(path.size() == 2);
  CHECK(path[0].cell.value() == c.value());
  CHECK(path[0].time == Approx(3 + std::sqrt(5) / 2));
  CHECK(path[1].time == Approx(4 + std::sqrt(5) / 2));
}

TEST_CASE("robots of all sizes and speeds keep apart") {
  for (int seed = 0; seed < problem_count(); ++seed) {
    Random random(seed);
    Problem problem = random_warehouse(seed);
    problem.rules = {.following = seed % 2 == 0};
    const double largest = problem.rules.following ? random.pick(std::array{0.1, 0.17, 0.35}) : 0.5;
    for (int i = 0; i < problem.agents.count(); ++i) {
      problem.radii.add(largest * std::min(1.0, 2 * random.fraction()));
    }
    const Kinematics kinematics = random_speeds(random);
    INFO(json_of(problem));
    const Plan planned =
        solve(problem, {.solver = "tp-sippwrt", .kinematics = kinematics}).plan.value();
    const Plan scheduled = schedule_motion(problem, solve(problem).plan.value(), kinematics);
    const Validation validation = validate(problem, scheduled);
    if (!validation.valid()) FAIL(validation.errors[0].message);
    if (seed >= 30) continue;
    CHECK(least_sampled_gap(problem, planned) > -1e-6);
    CHECK(least_sampled_gap(problem, scheduled) > -1e-6);
  }
}

TEST_CASE("optimal plans of every kind can be scheduled, unless agents pass through each other") {
  int scheduled = 0;
  Random random(1);
  for (int seed = 0; seed < 4 * problem_count(); ++seed) {
    const Problem problem = random_problem(seed);
    if (!problem.graph->is_grid()) continue;
    if (decide_by_exhaustion(problem, Budget()).verdict != Verdict::Solvable) continue;
    INFO(json_of(problem));
    const Plan plan = solve(problem).plan.value();
    Kinematics kinematics = random_speeds(random);
    kinematics.radius = random.pick(std::array{0.0, 0.11, 0.35});
    try {
      const Validation validation = validate(problem, schedule_motion(problem, plan, kinematics));
      if (!validation.valid()) FAIL(validation.errors[0].message);
      ++scheduled;
    } catch (const InputError&) {
      CHECK((problem.rules.swaps || problem.handover > 0));
    }
  }
  CHECK(scheduled > problem_count() / 2);
}

TEST_CASE("a schedule is as early as the limits allow") {
  const Problem problem = problem_from(kCrossing);
  const Plan plan = solve(problem).plan.value();
  const auto makespan = [&](const Kinematics& kinematics) {
    const Validation validation = validate(problem, schedule_motion(problem, plan, kinematics));
    CHECK(validation.valid());
    return validation.costs.reported(Objective::Makespan);
  };
  CHECK(makespan({}) == Approx(3));
  CHECK(makespan({.free_speed = 2}) == Approx(1.5));
  CHECK(makespan({.radius = 0.17}) == Approx(2.5));
  CHECK(makespan({.safety_distance = 1}) == Approx(4));
}

TEST_CASE("a rotation can be scheduled for robots that fit around its corners") {
  const Problem problem = problem_from(R"({"kind": "mapf", "grid": ["..", ".."], "agents": [
    {"start": [0, 0], "goal": [1, 0]}, {"start": [1, 0], "goal": [1, 1]},
    {"start": [1, 1], "goal": [0, 1]}, {"start": [0, 1], "goal": [0, 0]}]})");
  const Plan plan = solve(problem).plan.value();
  CHECK(validate(problem, schedule_motion(problem, plan, {})).valid());
  CHECK_THROWS_AS(schedule_motion(problem, plan, {.radius = 0.4}), InputError);
}

TEST_CASE("a roadmap needs positions to be scheduled") {
  const auto on_roadmap = [](const std::string& positions) {
    const Problem problem = problem_from(
        R"({"kind": "mapf", "graph": {"vertices": 3, "edges": [[0, 1], [1, 2]])" + positions +
        R"(}, "agents": [{"start": 0, "goal": 1}, {"start": 1, "goal": 2}]})");
    return validate(problem, schedule_motion(problem, solve(problem).plan.value(), {}));
  };
  CHECK_THROWS_AS(on_roadmap(""), InputError);
  const Validation validation = on_roadmap(R"(, "positions": [[0, 0], [3, 4], [9, 4]])");
  CHECK(validation.valid());
  CHECK(validation.costs.reported(Objective::Makespan) == Approx(6));
}

TEST_CASE("the validator checks timed motion") {
  const Problem problem = problem_from(kCrossing);
  const Trajectory across = {{0, 0, 1}, {2, 2, 1}};
  const auto down = [](double wait) {
    return Trajectory{{0, 1, 0}, {wait, 1, 0}, {wait + 2, 1, 2}};
  };
  // The closest approach, wait / sqrt(2), falls between waypoints.
  CHECK(first_broken_rule(problem, {across, down(0.9900)}).empty());
  CHECK(first_broken_rule(problem, {across, down(0.9899)}) == "too-close");
  CHECK(first_broken_rule(problem, {across, down(1)}, {.safety_distance = 0.8}) == "too-close");
  CHECK(first_broken_rule(problem, {across, down(0)}, {.radius = 0}) == "too-close");
  CHECK(first_broken_rule(problem, {across, down(2)}, {.free_speed = 0.9}) == "too-fast");
  CHECK(first_broken_rule(problem, {across, down(2)}, {.radius = -1}) == "kinematics");
  CHECK(first_broken_rule(problem, {across}) == "agent-count");
  CHECK(first_broken_rule(problem, {across, {{0, 1, 2}}}) == "wrong-start");
  CHECK(first_broken_rule(problem, {across, {{0, 1, 0}}}) == "wrong-end");
  CHECK(first_broken_rule(problem, {across, {{0, 1, 0}, {5, 0, 1}}}) == "no-edge");
  CHECK(first_broken_rule(problem, {across, {{0, 1, 0}, {5, 1, 0}, {4, 1, 2}}}) == "time-order");

  const double south = std::numbers::pi / 2;
  const auto turning = [&](double seconds) {
    return Trajectory{{0, 1, 0, 0}, {seconds, 1, 0, south}, {2, 1, 0, south}, {4, 1, 2, south}};
  };
  CHECK(first_broken_rule(problem, {across, turning(1)}).empty());
  CHECK(first_broken_rule(problem, {across, turning(0.9)}) == "turn-time");
  CHECK(first_broken_rule(problem, {across, {{0, 1, 0, 0}, {2, 1, 0, 0}, {4, 1, 2, 0}}}) ==
        "turn-time");
}

TEST_CASE(
    "each robot keeps its own speeds, and a minimum speed holds the other back at its start") {
  const Problem problem = problem_from(R"({"kind": "mapf", "grid": ["@@@.@", ".....", "@@@.@"],
      "agents": [{"start": [0, 1], "goal": [4, 1]}, {"start": [3, 0], "goal": [3, 2]}]})");
  const Plan plan = *solve(problem).plan;
  Kinematics limits{.robots = {{.free_speed = 2}, {.free_speed = 0.25}}};
  const Plan waiting = schedule_motion(problem, plan, limits, Budget());
  CHECK(validate(problem, waiting).valid());
  CHECK(waiting.trajectories[AgentId(1)].back().t == Approx(8));
  limits.robots[AgentId(0)].min_speed = 2;
  CHECK(first_broken_rule(problem, waiting.trajectories, limits) == "too-slow");
  const Plan steady = schedule_motion(problem, plan, limits, Budget());
  CHECK(validate(problem, steady).valid());
  // It may reach the crossing at 8 s, and takes half a second for each of its four cells.
  CHECK(steady.trajectories[AgentId(0)][1].t == Approx(6.5));
  CHECK(steady.trajectories[AgentId(0)].back().t == Approx(8.5));
}

TEST_CASE("minimum speeds that cannot be met name their robots") {
  // The second robot can leave its bay only between the first one's two visits, and is slow.
  const Problem problem =
      problem_from(R"({"kind": "multi-goal", "ordered": true, "grid": ["@.@", "...", "@.@"],
      "agents": [{"start": [0, 1], "goals": [[2, 1], [0, 1]]}, {"start": [1, 0], "goals": [[1, 2]]}]})");
  const auto cell = [&](int x, int y) { return problem.graph->vertex_at({x, y}); };
  const Plan plan{{{cell(0, 1), cell(1, 1), cell(2, 1), cell(1, 1), cell(0, 1)},
                   {cell(1, 0), cell(1, 0), cell(1, 1), cell(1, 2)}}};
  const Kinematics limits{.robots = {{.min_speed = 0.9}, {.free_speed = 0.1}}};
  CHECK_THROWS_WITH(schedule_motion(problem, plan, limits, Budget()), mentions("the agents 0, 1"));
}

TEST_CASE("a schedule with minimum speeds is valid, or refused as impossible") {
  int met = 0;
  for (int seed = 0; seed < problem_count(); ++seed) {
    Problem problem = random_warehouse(seed);
    problem.rules.swaps = false;
    Kinematics limits{.min_speed = 0.2};
    Random random(seed);
    while (limits.robots.size() < problem.agents.size())
      limits.robots.add({.free_speed = 0.25 * random.between(1, 8)});
    try {
      const Validation found =
          validate(problem, schedule_motion(problem, *solve(problem).plan, limits, Budget()));
      INFO(seed << (found.valid() ? "" : found.errors[0].message));
      CHECK(found.valid());
      ++met;
    } catch (const InputError& error) {
      CHECK_THAT(error.what(), mentions("minimum speeds cannot be met"));
    }
  }
  CHECK(met > problem_count() / 4);
}

TEST_CASE("a loaded robot goes around the shelves") {
  const Problem problem = problem_from(R"({"kind": "pickup-delivery", "grid": ["....", "...."],
      "starts": [[0, 0]], "endpoints": [[2, 0]], "tasks": [{"pickup": [1, 0], "delivery": [3, 0]}]})");
  CHECK(solve(problem, {.solver = "tp-sippwrt", .kinematics = {.shelves = true}}).costs.fuel == 5);
  for (const char* solver : {"tp-sippwrt", "tp"}) {
    Plan straight = *solve(problem, {.solver = solver}).plan;
    straight.kinematics.shelves = true;
    CHECK(validate(problem, straight).errors.at(0).rule == "shelf");
  }
}

TEST_CASE("the pickup that is taken is the one reached soonest, turns included") {
  const Problem problem = problem_from(
      R"({"kind": "pickup-delivery", "grid": ["..", "..", "..", ".."], "starts": [[0, 2]],
      "tasks": [{"pickup": [0, 3], "delivery": [1, 3]}, {"pickup": [0, 0], "delivery": [1, 0]}]})");
  CHECK(solve(problem, {.solver = "tp-sippwrt"}).plan->tasks[TaskId(1)].picked_up == Approx(2));
}

TEST_CASE("the dispatcher gives the motion of tp-sippwrt a second at a time") {
  for (int seed = 0; seed < problem_count() / 3; ++seed) {
    const Problem problem = random_warehouse(seed);
    const SolveOptions options{.solver = "tp-sippwrt",
                               .kinematics = {.loaded_speed = 0.7, .shelves = seed % 2 == 0}};
    const Result whole = solve(problem, options);
    Dispatcher dispatcher(problem, options);
    IndexVector<AgentId, Trajectory> motion = dispatcher.report().motion;
    while (!dispatcher.done()) {
      const StepReport& report = dispatcher.advance();
      REQUIRE(!report.deadlocked);
      for (const AgentId agent : motion.indices())
        std::ranges::copy(report.motion[agent], std::back_inserter(motion[agent]));
    }
    CHECK(dispatcher.totals().service_time == Approx(whole.costs.service_time));
    CHECK(validate(problem, {.trajectories = motion,
                             .kinematics = whole.plan->kinematics,
                             .tasks = whole.plan->tasks})
              .valid());
  }
}

}  // namespace weft::test
