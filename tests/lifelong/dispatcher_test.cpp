#include "weft/dispatcher.hpp"

#include <algorithm>
#include <array>

#include "lifelong/dispatch/policy.hpp"
#include "tests/lifelong/warehouse.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "weft/error.hpp"
#include "weft/io.hpp"
#include "weft/validate.hpp"

namespace weft::test {
namespace {

const std::vector<std::string> kStepwise = {"tp", "tpts", "central", "rolling"};
const std::vector<std::string> kAllOnline = {"tp", "tpts", "central", "rolling", "tp-sippwrt"};

Result run_online(const Problem& problem, const std::string& solver) {
  return solve(problem, {.solver = solver});
}

/// Definition 6.1, one pair of endpoints at a time.
bool plainly_well_formed(const Problem& problem) {
  const Graph& graph = *problem.graph;
  IndexVector<Vertex, char> role(graph.size(), '.');
  for (const Agent& agent : problem.agents) role[agent.start] = 'r';
  for (const Task& task : problem.tasks) role[task.pickup] = role[task.delivery] = 't';
  if (std::ranges::count(role, 'r') < problem.agents.count()) return false;
  for (const Vertex from : graph.vertices()) {
    if (role[from] == '.') continue;
    IndexVector<Vertex, bool> reached(graph.size(), false);
    reached[from] = true;
    for (int round = 0; round < graph.size(); ++round) {
      for (const Vertex v : graph.vertices()) {
        if (!reached[v] || (v != from && role[v] != '.')) continue;
        for (const Vertex next : graph.successors(v)) reached[next] = true;
      }
    }
    for (const Vertex to : graph.vertices()) {
      if (role[to] != '.' && !reached[to]) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("task swaps can make things worse, as in Figure 6.3 of Ma (2020)") {
  const Problem problem = problem_from(R"({"kind": "pickup-delivery", "grid": [".....", "....."],
    "starts": [[0, 0], [2, 1]],
    "tasks": [{"pickup": [1, 1], "delivery": [1, 1]}, {"pickup": [4, 1], "delivery": [4, 1]}]})");
  const Result tp = run_online(problem, "tp");
  CHECK(tp.costs.service_time == 2);
  CHECK(tp.costs.makespan == 2);

  // The figure shows the token at step 0: deliveries at steps 5 and 1, a service time of 3.
  const Budget budget;
  const SolveOptions options;
  TaskBoard board(problem, budget);
  Token token(problem, board);
  Router router(*problem.graph, token, board, budget);
  for (const TaskId id : problem.tasks.indices()) board.post(id, problem.tasks[id]);
  board.open_until(0);
  token_passing_policy({problem, options, budget, board, token, router}, true)->plan(true);
  CHECK(token.course(AgentId(0)).job.value().delivers == 5);
  CHECK(token.course(AgentId(1)).job.value().delivers == 1);

  // Free again at step 1, the second agent takes over the other task too, and saves a step.
  const Result tpts = run_online(problem, "tpts");
  CHECK(tpts.costs.service_time == 2.5);
  CHECK(tpts.costs.makespan == 4);
}

TEST_CASE("every task of a well-formed problem is delivered") {
  for (int seed = 0; seed < problem_count(); ++seed) {
    const Problem problem = random_warehouse(seed);
    INFO(json_of(problem));
    REQUIRE(!why_not_well_formed(problem));
    for (const std::string& solver : kAllOnline) {
      INFO(solver);
      const Result result = run_online(problem, solver);
      REQUIRE(result.status == Status::Feasible);
      CHECK(result.warnings.empty());
    }
  }
}

TEST_CASE("giving right of way keeps plans valid, and lowers the service time on the whole") {
  double with = 0;
  double without = 0;
  for (int seed = 0; seed < 4 * problem_count(); ++seed) {
    const Problem problem = random_warehouse(seed);
    INFO(json_of(problem));
    const Result result = solve(problem, {});
    REQUIRE(result.plan);
    CHECK(validate(problem, *result.plan).valid());
    with += result.costs.service_time;
    without += solve(problem, {.without = {"right-of-way"}}).costs.service_time;
  }
  CHECK(with < without);
}

TEST_CASE("any other problem is tried with a warning, and ends") {
  int deadlocks = 0;
  int delivered = 0;
  for (int seed = 0; seed < problem_count(); ++seed) {
    const Problem problem = random_clutter(seed);
    INFO(json_of(problem));
    const bool well_formed = plainly_well_formed(problem);
    REQUIRE(why_not_well_formed(problem).has_value() != well_formed);
    for (const std::string& solver : kAllOnline) {
      INFO(solver);
      const Result result = run_online(problem, solver);
      CHECK(result.warnings.empty() == well_formed);
      if (result.status == Status::Feasible) ++delivered;
      if (result.status != Status::Limit) continue;
      ++deadlocks;
      CHECK(!well_formed);
      CHECK(result.reason.starts_with("deadlock"));
    }
  }
  CHECK(deadlocks > 0);
  CHECK(delivered > 0);
}

TEST_CASE("the well-formedness check names the endpoints at fault") {
  const auto fault = [](const std::string& rest) {
    return why_not_well_formed(problem_from(R"({"kind": "pickup-delivery", )" + rest + "}"))
        .value_or("");
  };
  CHECK(fault(R"("grid": ["....."], "starts": [[0, 0]],
                 "tasks": [{"pickup": [2, 0], "delivery": [4, 0]}])") ==
        "every path from the endpoint (4, 0) to the endpoint (0, 0) crosses another endpoint, such "
        "as (2, 0)");
  CHECK(
      fault(R"("grid": ["...", "..."], "starts": [[0, 0]],
                 "tasks": [{"pickup": [0, 0], "delivery": [2, 0]}])") ==
      "there are fewer non-task endpoints (0) than agents (1), because tasks use the start (0, 0)");
  CHECK(fault(R"("graph": {"vertices": 3, "edges": [[0, 1], [1, 2]], "directed": true},
                 "starts": [0], "tasks": [{"pickup": 2, "delivery": 2}])") ==
        "no path leads from the endpoint vertex 2 to the endpoint vertex 0");
}

TEST_CASE("moves up to a step do not depend on tasks released later") {
  for (int seed = 0; seed < problem_count() / 3; ++seed) {
    const Problem problem = random_warehouse(seed);
    const Step cut = 3 + seed % 15;
    Problem early = problem;
    std::erase_if(early.tasks, [&](const Task& task) { return task.release >= cut; });
    INFO(json_of(problem));
    for (const std::string& solver : kStepwise) {
      INFO(solver);
      const Plan whole = run_online(problem, solver).plan.value();
      Dispatcher knowing(problem, {.solver = solver});
      Dispatcher unaware(early, {.solver = solver});
      for (Step step = 1; step <= cut; ++step) {
        const auto& positions = unaware.advance().positions;
        REQUIRE((knowing.advance().positions == positions));
        for (const AgentId agent : problem.agents.indices()) {
          if (step < std::ssize(whole.paths[agent]))
            REQUIRE((whole.paths[agent][step] == positions[agent]));
        }
      }
    }
    const auto done_before_cut = [&](const Problem& given) {
      std::vector<std::array<double, 3>> points;
      const Plan plan = run_online(given, "tp-sippwrt").plan.value();
      for (const Trajectory& trajectory : plan.trajectories) {
        for (const Waypoint& point : trajectory) {
          if (point.t < cut) points.push_back({point.t, point.x, point.y});
        }
      }
      return points;
    };
    CHECK(done_before_cut(problem) == done_before_cut(early));
  }
}

TEST_CASE("the dispatcher takes tasks as it goes") {
  Dispatcher dispatcher(problem_from(
      R"({"kind": "pickup-delivery", "grid": ["....@."], "starts": [[0, 0]], "tasks": []})"));
  CHECK(dispatcher.solver() == "rolling");
  CHECK(dispatcher.advance().step == 1);
  CHECK_THROWS_AS(dispatcher.add_task({0, Vertex(1), Vertex(4)}), InputError);
  CHECK_THROWS_AS(dispatcher.add_task({0, Vertex(1), Vertex(9)}), InputError);
  CHECK(dispatcher.add_task({0, Vertex(1), Vertex(3), 1, 2}).value() == 0);
  CHECK(dispatcher.advance().picked_up.size() == 1);
  while (!dispatcher.done()) dispatcher.advance();
  CHECK(dispatcher.report().delivered.at(0).step == 7);
  CHECK(dispatcher.totals().service_time == 6);
}

TEST_CASE("a task that no agent can reach makes the problem unsolvable") {
  const Problem problem = problem_from(R"({"kind": "pickup-delivery", "grid": [".@.."],
    "starts": [[0, 0]], "tasks": [{"release": 3, "pickup": [2, 0], "delivery": [3, 0]}]})");
  for (const std::string& solver : kAllOnline) {
    CHECK(run_online(problem, solver).status == Status::Unsolvable);
  }
}

TEST_CASE("the validator checks task records") {
  const Problem problem = problem_from(R"({"kind": "pickup-delivery", "grid": ["...."],
    "starts": [[0, 0]], "tasks": [{"release": 1, "pickup": [1, 0], "delivery": [3, 0], "pickup_duration": 1},
                                  {"release": 4, "pickup": [2, 0], "delivery": [3, 0]}]})");
  Path path;
  for (const int x : {0, 1, 1, 2, 3, 2, 3}) path.emplace_back(x);
  const AgentId only(0);
  const auto broken = [&](TaskRecord first, TaskRecord second) {
    const Validation validation = validate(problem, {.paths = {path}, .tasks = {first, second}});
    return validation.valid() ? "" : validation.errors[0].rule;
  };
  const Validation good =
      validate(problem, {.paths = {path}, .tasks = {{only, 1, 4}, {only, 5, 6}}});
  CHECK(good.valid());
  CHECK(good.costs.service_time == 2.5);
  CHECK(good.costs.throughput == 2.0 / 6);
  CHECK(broken({only, 2, 4}, {only, 5, 6}) == "task-place");
  CHECK(broken({only, 1, 4}, {only, 3, 6}) == "early-pickup");
  CHECK(broken({only, 1, 6}, {only, 5, 6}) == "two-tasks");
  CHECK(broken({only, 1, 4}, {only, 5, 4}) == "task-order");
  CHECK(broken({only, 1, 4}, {AgentId(1), 5, 6}) == "task-record");
  CHECK(broken({only, 1.5, 4}, {only, 5, 6}) == "task-record");
  CHECK(validate(problem, {.paths = {path}}).errors.at(0).rule == "task-count");
}

TEST_CASE("service times are near those that Ma (2020) reports") {
  const auto kiva = shared_path("data/kiva");
  if (!kiva) return;
  const Problem problem = read_problem(*kiva / "kiva-1.task", {.map = *kiva / "kiva-20-500-5.map"});
  CHECK(run_online(problem, "tp").costs.service_time < 1.1 * 95.98);
  CHECK(run_online(problem, "tpts").costs.service_time < 1.1 * 88.25);
  CHECK(run_online(problem, "central").costs.service_time < 1.1 * 75.20);
  CHECK(run_online(problem, "auto").costs.service_time < 75.20);
}

}  // namespace weft::test
