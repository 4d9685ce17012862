// The linker sends every call of `team_bottleneck` in this program through the function below, so
// a test can plant a fault in the bound that several solvers start from.
#include <atomic>

#include "flow/assignment/bottleneck.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tools/crosscheck/crosscheck.hpp"

namespace weft::test {

// The solvers reach the wrapper with no argument of the test's.
static std::atomic<Step> planted_error = 0;

Bottleneck sound_bottleneck(const Problem& problem, const Team& team,
                            const Budget& budget) asm("__real_" WEFT_TEAM_BOTTLENECK);
Bottleneck planted_bottleneck(const Problem& problem, const Team& team,
                              const Budget& budget) asm("__wrap_" WEFT_TEAM_BOTTLENECK);

Bottleneck planted_bottleneck(const Problem& problem, const Team& team, const Budget& budget) {
  Bottleneck result = sound_bottleneck(problem, team, budget);
  result.steps += planted_error;
  return result;
}

namespace {

Findings crosscheck_with(const Problem& problem, const std::vector<std::string>& names,
                         std::optional<Cost> plan_cost = std::nullopt) {
  return Crosscheck(problem, choose_contestants(problem, {}, names), plan_cost).run(Budget(), true);
}

/// The optimal makespan is 4, which is also the bottleneck assignment.
const char* const kTwoLanes = R"({"kind": "anonymous", "grid": [".....", "....."],
  "starts": [[0, 0], [0, 1]], "targets": [[4, 0], [4, 1]]})";

TEST_CASE("solvers that start from one bound confirm it once") {
  const Problem problem = problem_from(kTwoLanes);
  const Findings shared = crosscheck_with(problem, {"flow", "cbm", "smt-cbs"});
  CHECK(shared.best == 4);
  CHECK(shared.confirmed_by.size() == 1);
  CHECK(shared.not_counted.size() == 2);
  CHECK(crosscheck_with(problem, {"cbm", "certificate"}).confirmed_by.size() == 2);
}

TEST_CASE("an off-by-one in the shared bound is never confirmed by several methods") {
  const Problem problem = problem_from(kTwoLanes);
  planted_error = 1;
  // Each solver alone would find the better plan only by luck, so they get none to compare.
  std::vector<Contestant> contestants = choose_contestants(problem, {}, {"flow", "cbm", "smt-cbs"});
  for (Contestant& contestant : contestants) {
    contestant.solver.copies = nullptr;
    contestant.solver.solve = [solve = contestant.solver.solve](const Run& run) {
      Progress own(run.problem);
      solve({run.problem, run.options, run.budget, own, run.distances});
      for (const Source source : own.sources_of_bound()) run.progress.rely_on(source);
      run.progress.prove_bound(own.bound());
      return Outcome::gave_up("done");
    };
  }
  const Findings blind = Crosscheck(problem, contestants, 5).run(Budget(), true);
  const Findings whole = crosscheck_with(problem, {});
  planted_error = 0;
  CHECK(blind.bound == 5);
  CHECK(blind.confirmed_by.size() == 1);
  CHECK(!whole.agree());
}

TEST_CASE("searches that share the bound on tours confirm once, and a certificate again") {
  const Problem problem =
      problem_from(R"({"kind": "multi-goal", "grid": ["....", "...."], "agents": [
      {"start": [0, 0], "goals": [[3, 0], [1, 1]]}, {"start": [3, 0], "goals": [[0, 0], [2, 1]]}]})");
  CHECK(crosscheck_with(problem, {"hcbs", "astar"}).confirmed_by.size() == 1);
  CHECK(crosscheck_with(problem, {"certificate"}).confirmed_by ==
        std::vector<std::string>{"sat", "certificate"});
}

}  // namespace
}  // namespace weft::test
