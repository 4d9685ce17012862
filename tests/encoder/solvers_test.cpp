#include <fmt/format.h>

#include "base/random.hpp"
#include "encoder/sat/outside_solvers.hpp"
#include "encoder/sat/solver_output.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/program.hpp"
#include "tests/support/random_problem.hpp"
#include "weft/error.hpp"

namespace weft::test {
namespace {

void add_pigeonhole(int holes, Sink& sink) {
  std::vector<Clause> pigeons(holes + 1);
  for (Clause& pigeon : pigeons) {
    for (int hole = 0; hole < holes; ++hole) pigeon.push_back(sink.fresh());
    sink.add(pigeon);
    for (const Clause* other = pigeons.data(); other != &pigeon; ++other) {
      for (int hole = 0; hole < holes; ++hole) sink.add({~pigeon[hole], ~(*other)[hole]});
    }
  }
}

TEST_CASE("Z3 agrees with CaDiCaL as clauses and assumptions come") {
  const Budget budget;
  Random random(1);
  const auto context_holder = make_z3(budget, 0);
  for (int round = 0; round < 20; ++round) {
    const auto z3 = make_z3(budget, round);
    const auto cadical = make_cadical(budget, 0);
    constexpr int kVariables = 15;
    for (int i = 0; i < kVariables; ++i) REQUIRE(z3->fresh() == cadical->fresh());
    const auto three_lits = [&] {
      Clause lits;
      for (int i = 0; i < 3; ++i)
        lits.emplace_back((5 * i + random.between(1, 5)) * (random.chance(0.5) ? 1 : -1));
      return lits;
    };
    std::vector<Clause> clauses;
    for (int call = 0; call < 10; ++call) {
      for (int i = 0; i < 8; ++i) {
        z3->add(clauses.emplace_back(three_lits()));
        cadical->add(clauses.back());
      }
      Clause assumptions = three_lits();
      const Answer answer = z3->solve(assumptions, {});
      REQUIRE(answer == cadical->solve(assumptions, {}));
      const auto holds = [&](Lit lit) { return z3->holds(lit); };
      if (answer == Answer::Satisfiable) {
        CHECK(std::ranges::all_of(assumptions, holds));
        CHECK(std::ranges::all_of(
            clauses, [&](const Clause& clause) { return std::ranges::any_of(clause, holds); }));
      } else {
        std::erase_if(assumptions, [&](Lit lit) { return !z3->failed(lit); });
        CHECK(cadical->solve(assumptions, {}) == Answer::Unsatisfiable);
      }
    }
  }
}

TEST_CASE("Z3 keeps to an effort and to a budget") {
  const Budget unlimited;
  const auto small = make_z3(unlimited, 0);
  add_pigeonhole(7, *small);
  CHECK(small->solve({}, {.conflicts = 5}) == Answer::Unknown);
  CHECK(small->solve({}, {}) == Answer::Unsatisfiable);
  const Budget budget(unlimited, 0.1);
  const auto hard = make_z3(budget, 0);
  CHECK_THROWS_AS((add_pigeonhole(16, *hard), hard->solve({}, {})), LimitReached);
}

TEST_CASE("every way to a SAT solver finds the optimum of every kind") {
  std::vector<SolveOptions> ways = {
      {.backend = Backend::Z3}, {.bounding = Bounding::Linear}, {.without = {"short-horizons"}}};
  if (have_program("cadical")) ways.push_back({.sat_command = {"cadical", "-q"}});
  if (have_program("minisat"))
    ways.push_back({.sat_command = {"minisat", "-verb=0", "{}", "/dev/stdout"}});
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const Problem problem = random_problem(seed);
    const std::optional<Cost> optimum = exhaustive_optimum(problem);
    if (!optimum) continue;
    for (SolveOptions options : ways) {
      INFO(json_of(problem));
      options.solver = problem.kind == Kind::MultiGoal ? "smt-hcbs" : "smt-cbs";
      CHECK(optimum_of(solve(problem, options)) == optimum);
    }
  }
}

TEST_CASE("SAT alone settles deadlines, the unsolvable ones too") {
  for (std::uint64_t seed = 0; seed < 250; ++seed) {
    const Problem problem = random_problem(seed, Kind::Deadlines);
    INFO(json_of(problem));
    const std::optional<Cost> optimum = exhaustive_optimum(problem);
    for (SolveOptions options :
         {SolveOptions{}, SolveOptions{.without = {"flow-bound"}},
          SolveOptions{.bounding = Bounding::Linear, .without = {"flow-bound", "prices"}}}) {
      options.solver = "smt-cbs";
      const Result result = solve(problem, options);
      CHECK(optimum_of(result) == optimum);
      CHECK((result.status == Status::Unsolvable) == !optimum);
    }
  }
}

TEST_CASE("a command that lies, says nothing or never ends gives no plan") {
  const Problem problem = problem_from(
      R"({"kind": "mapf", "grid": ["..."], "agents": [{"start": [0, 0], "goal": [2, 0]}]})");
  const auto through = [&](const std::string& script, std::optional<double> seconds = {}) {
    return solve(problem, {.solver = "smt-cbs",
                           .time_limit = seconds,
                           .sat_command = {"sh", "-c", script},
                           .without = {"anytime"}});
  };
  CHECK_THROWS_WITH(through("echo s SATISFIABLE; echo v -1 0"),
                    "the output of 'sh': its model does not satisfy the formula");
  CHECK_THROWS_AS(through("exit 3"), InputError);
  CHECK(through("echo s UNKNOWN").status == Status::Limit);
  CHECK(through("sleep 1000", 0.05).status == Status::Limit);
  CHECK_THROWS_AS(
      solve(problem, {.solver = "smt-cbs", .sat_command = {"weft-has-no-such-program"}}),
      InputError);
}

TEST_CASE("a solver that has no use for the command says so") {
  const ProcessResult run = run_weft({"solve", source_path("instances/crossing.json"), "--solver",
                                      "cbs", "--sat-command", "false", "--json"});
  CHECK(run.output.find("solver cbs does not use --sat-command") != std::string::npos);
}

TEST_CASE("a model is read in each form that solvers print") {
  for (const char* text :
       {"c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", "SAT\n1 -2 3 0\n", "s SATISFIABLE\nv 1 3 \n",
        "sat\n1 -2 3\n", "o 5\nv 000\no 4\ns OPTIMUM FOUND\nv 101\n",
        "s OPTIMUM FOUND\r\nv 1 0\r\nv 1\r\n",
        "sat\n(\n  (define-fun x3 () Bool\n    true)\n  (define-fun x1 () Bool\n    true)\n)\n",
        "sat\n((x1 true) (x2 false)\n (x3 true))\n",
        "sat\n(define-fun k!1 () Bool\n  true)\n(define-fun k!3 () Bool true)\n   2\n"}) {
    INFO(text);
    CHECK(parse_solver_output("out", text, 3).values == std::vector{false, true, false, true});
  }
  for (const char* text :
       {"s UNSATISFIABLE\n", "UNSAT\n", "unsat\n(error \"model is not available\")\n"}) {
    CHECK(parse_solver_output("out", text, 3).answer == Answer::Unsatisfiable);
  }
  for (const char* text :
       {"", "hello\n", "s SATISFIABLE\n", "s SATISFIABLE\nv 1 -2", "SAT\n1 -2 -", "v 10", "v 1010",
        "v 1 -2 3 4 0", "v 1 -1 2 3 0", "sat\n(\n (define-fun x1 () Bool true)\n"}) {
    INFO(text);
    CHECK_THROWS_AS(parse_solver_output("out", text, 3), InputError);
  }
}

}  // namespace
TEST_CASE("Mallob's answers are read in each of their forms") {
  for (const std::string model : {"v 1 -2 3 -4 5 0", "[0,1,-2,3,-4,5]", "5:51"}) {
    const SolverOutput output =
        parse_solver_output("mallob",
                            "\033[94mc 0.412 0 SOLUTION #1 SATISFIABLE rev. 0\n\033[39m\033[96ms "
                            "SATISFIABLE\n\033[39m" +
                                model + "\nc 0.913 0 Exiting happily\n",
                            5);
    CHECK(output.answer == Answer::Satisfiable);
    CHECK(output.values == std::vector{false, true, false, true, false, true});
  }
}

}  // namespace weft::test
