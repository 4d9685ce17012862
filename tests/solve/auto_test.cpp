#include "solve/auto.hpp"

#include "solve/table.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_problem.hpp"
#include "tests/support/scale.hpp"
#include "tools/generate/random_problems.hpp"

namespace weft::test {
namespace {

std::vector<std::string> solvers_for(const Problem& problem, const SolveOptions& options = {}) {
  return solvers_in_use(choose_solver(problem, options), problem, options);
}

TEST_CASE("auto closes tight puzzles, crowded makespans, corridors and anonymous sums") {
  const std::vector<Case> cases = cases_in("hard");
  REQUIRE(cases.size() == 12);
  // The others take seconds each, and many times that under a sanitizer.
  const std::vector<int> quick = {4, 8, 9, 10, 11};
  for (int i = 0; i < std::ssize(cases); ++i) {
    if (std::ranges::count(quick, i) == 0 && !runs_from_scale(1, "hard case " + std::to_string(i)))
      continue;
    CAPTURE(i);
    CHECK(optimum_of(solve(cases[i].problem, {})) == cases[i].optimum);
  }
}

TEST_CASE("a run that a rival wins ends on the same plan each time") {
  const Problem problem = cases_in("hard")[4].problem;
  const Result first = solve(problem, {});
  CHECK(first.solver == "astar");
  CHECK(solve(problem, {}).plan->paths == first.plan->paths);
}

TEST_CASE("the engine has a large sum of costs to itself, and rivals can be switched off") {
  const std::vector<std::string> alone = {"auto", "smt-cbs"};
  CHECK(solvers_for(generate_problem({.kind = Kind::Mapf, .agents = 60})) == alone);
  const Problem puzzle = cases_in("hard")[0].problem;
  CHECK(solvers_for(puzzle).size() > alone.size());
  CHECK(solvers_for(puzzle, {.without = {"rivals"}}) == alone);
  CHECK(solvers_for(puzzle, options_for("smt-cbs")) == std::vector<std::string>{"smt-cbs"});
}

TEST_CASE("cutting long waits short changes no answer") {
  int shortened = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Problem problem = random_problem(seed, Kind::Deadlines);
    if (!problem.rules.following || choose_solver(problem, {}).name != "flow") continue;
    Random random(seed);
    for (Deadline& deadline : problem.deadlines) deadline.step += 1000 * random.below(3);
    INFO(json_of(problem));
    const Result whole = solve(problem, {.without = {"short-waits"}});
    const Result cut = solve(problem, {});
    CHECK(cut.status == whole.status);
    CHECK(optimum_of(cut) == optimum_of(whole));
    shortened += cut.statistics.contains("longest_wait") ? 1 : 0;
  }
  CHECK(shortened > 10);
}

}  // namespace
}  // namespace weft::test
