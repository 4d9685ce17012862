#include "base/random.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tools/generate/random_problems.hpp"
#include "tools/generate/reduction.hpp"
#include "tools/generate/warehouses.hpp"
#include "weft/error.hpp"

namespace weft::test {
namespace {

bool satisfiable_by_trial(const ClauseList& clauses, int variables) {
  for (unsigned values = 0; values < 1U << variables; ++values) {
    const auto holds = [&](int literal) {
      return ((values >> (std::abs(literal) - 1) & 1U) != 0) == (literal > 0);
    };
    if (std::ranges::all_of(clauses,
                            [&](const auto& clause) { return std::ranges::any_of(clause, holds); }))
      return true;
  }
  return false;
}

TEST_CASE("every kind is well-formed, has the agents asked for, and depends on the seed alone") {
  for (int kind = 0; kind < std::ssize(names_of(Kind{})); ++kind) {
    Recipe recipe{.kind = static_cast<Kind>(kind), .seed = 5, .agents = 12, .tasks = 20};
    const Problem problem = generate_problem(recipe);
    CHECK_NOTHROW(check_problem(problem));
    CHECK(problem.agents.count() == 12);
    CHECK(json_of(problem) == json_of(generate_problem(recipe)));
    ++recipe.seed;
    CHECK(json_of(problem) != json_of(generate_problem(recipe)));
  }
}

TEST_CASE("pickup and delivery can be served on any ground") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Recipe recipe{.kind = Kind::PickupDelivery, .seed = seed, .agents = 8, .tasks = 30};
    if (seed > 0) recipe.width = 10;
    const Result result = solve(generate_problem(recipe), {.solver = "tp"});
    CHECK(result.status == Status::Feasible);
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("the warehouse has 210 incoming and 210 outgoing agents") {
  const Problem problem = station_warehouse(30, 0);
  CHECK_NOTHROW(check_problem(problem));
  CHECK(problem.agents.count() == 420);
  REQUIRE(problem.teams.size() == 8);
  CHECK(problem.teams[0].targets == std::vector(30, problem.teams[0].targets[0]));
  CHECK(problem.teams[7].agents.size() == 210);
  CHECK(problem.agents.back().enters == 29);
  CHECK_THROWS_AS(station_warehouse(100, 0), InputError);
}

TEST_CASE("a parity formula has the answer that was asked for") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const bool satisfiable = seed % 2 == 0;
    CHECK(satisfiable_by_trial(parity_formula(9, satisfiable, seed), 9) == satisfiable);
  }
}

TEST_CASE("the reduction has makespan 3 exactly if the formula is satisfiable") {
  Random random(2);
  int unsatisfiable = 0;
  for (int trial = 0; trial < 60; ++trial) {
    ClauseList clauses(random.between(3, 12));
    for (std::vector<int>& clause : clauses) {
      clause.resize(random.between(1, 3));
      for (int& literal : clause) literal = random.between(1, 4) * (random.chance(0.5) ? 1 : -1);
    }
    Problem problem = problem_of_formula(clauses);
    problem.rules.swaps = trial % 2 == 0;
    const bool satisfiable = satisfiable_by_trial(clauses, 4);
    unsatisfiable += satisfiable ? 0 : 1;
    CHECK(optimum_of(solve(problem, {.solver = "smt-cbs"})) == (satisfiable ? 3 : 4));
  }
  CHECK(unsatisfiable >= 10);
}

TEST_CASE("a faulty formula is refused with its line") {
  const auto parse = [](const std::string& text) { return parse_clauses({"f.cnf", text}); };
  CHECK(parse("c x\np cnf 2 2\n1 -2 0 2\n1 0\n%\n0\n") == ClauseList{{1, -2}, {2, 1}});
  CHECK_THROWS_WITH(parse("1 2 0\n"), "f.cnf:1: expected 'p cnf VARIABLES CLAUSES'");
  CHECK_THROWS_WITH(parse("p cnf 2 2\n1 0\n0\n"), "f.cnf:3: a clause is empty");
  CHECK_THROWS_WITH(parse("p cnf 2 2\n1 0\n"),
                    "f.cnf:1: the header states 2 clauses, but 1 follow");
  CHECK_THROWS_AS(parse("p cnf 2 1\n3 0\n"), InputError);
}

TEST_CASE("the command prints a problem, and refuses what it would have to ignore") {
  const ProcessResult made = run_weft({"generate", "deadlines", "-k", "4", "--handover", "2"});
  const Problem problem = problem_from(made.output);
  CHECK(problem.behavior == Behavior::HotSwap);
  CHECK(problem.deadlines.size() == 4);
  CHECK(run_weft({"generate", "mapf", "--team-size", "3"}).exit_code == 2);
  CHECK(run_weft({"generate", "mapf", "--width", "2", "--height", "2", "-k", "5"}).exit_code == 2);
}

}  // namespace
}  // namespace weft::test
