#include "model/problem.hpp"
#include "search/anytime/anytime.hpp"
#include "search/anytime/exchange.hpp"
#include "search/anytime/lacam.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_problem.hpp"

namespace weft::test {
namespace {

TEST_CASE("LaCAM finds a plan exactly where there is one") {
  for (const Kind kind : {Kind::Mapf, Kind::MultiGoal}) {
    for (const Case& known : cases_of(kind)) {
      OwnedRun owned(known.problem);
      const Motions motions = motions_of(owned.run);
      if (!distance_bound(known.problem, motions)) continue;
      Random random(0);
      Lacam lacam(owned.run, motions, random);
      std::optional<Plan> plan;
      while (!plan && !lacam.exhausted()) plan = lacam.step();
      INFO(known.text);
      CHECK(plan.has_value() == known.optimum.has_value());
      if (plan) CHECK(validate(known.problem, *plan).valid());
    }
  }
}

TEST_CASE("the anytime planner improves crowded plans, whatever its slices of work") {
  for (int seed = 0; seed < 12; ++seed) {
    Random random(seed);
    Problem problem = grid_problem(random, 14, 0.1, 45);
    problem.rules = {seed % 3 == 1, seed % 3 != 2,
                     seed % 4 == 3 ? AtGoal::Disappear : AtGoal::Stay};
    OwnedRun whole(problem);
    AnytimePlanner(whole.run, [&](Plan plan) {
      whole.progress.offer(std::move(plan));
    }).advance(200'000);
    OwnedRun sliced(problem);
    AnytimePlanner planner(sliced.run, [&](Plan plan) { sliced.progress.offer(std::move(plan)); });
    std::optional<Cost> first;
    for (int slice = 0; slice < 200; ++slice) {
      planner.advance(1000);
      if (!first) first = sliced.progress.best_cost();
    }
    INFO(json_of(problem));
    REQUIRE(first);
    CHECK(sliced.progress.best_cost() < first);
    CHECK(sliced.progress.best_cost() == whole.progress.best_cost());
  }
}

TEST_CASE("lns stops at the gap") {
  Random random(1);
  const Problem problem = grid_problem(random, 16, 0.1, 60);
  SolveOptions options = options_for("lns");
  options.gap = 25;
  const Result result = solve(problem, options);
  CHECK(result.status == Status::Feasible);
  CHECK(result.costs.soc * 100 <= result.bound * 125);
}

TEST_CASE("prioritized planning changes the order, and claims nothing when no order works") {
  const auto status_on = [](const std::string& rows) {
    return solve(problem_from(R"({"version": 1, "kind": "mapf", "grid": )" + rows + R"(,
      "agents": [{"start": [1, 0], "goal": [2, 0]}, {"start": [0, 0], "goal": [3, 0]}]})"),
                 options_for("prioritized"))
        .status;
  };
  CHECK(status_on(R"(["....", "@.@@"])") == Status::Feasible);
  CHECK(status_on(R"(["...."])") == Status::Limit);
}

TEST_CASE("exchange solves every solvable problem within the theorem's makespan") {
  int solved = 0;
  for (int seed = 0; seed < 600; ++seed) {
    Problem problem =
        random_problem(seed, std::array{Kind::Mapf, Kind::Anonymous, Kind::Teams}[seed % 3]);
    problem.rules = {.swaps = true};
    if (!exchange_accepts(problem, {})) continue;
    const Result result = solve(problem, options_for("exchange"));
    INFO(json_of(problem));
    CHECK(result.plan.has_value() == exhaustive_optimum(problem).has_value());
    if (!result.plan) continue;
    ++solved;
    CHECK(result.costs.makespan <=
          problem.agents.count() * std::max(0, 2 * problem.graph->size() - 3));
  }
  CHECK(solved > 100);
}

}  // namespace
}  // namespace weft::test
