#include "tools/crosscheck/crosscheck.hpp"

#include <thread>

#include "base/atomic_file.hpp"
#include "solve/table.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tools/crosscheck/shrink.hpp"
#include "weft/io.hpp"

namespace weft::test {
namespace {

/// Agents 1 and 2 can only pass by the siding; the optimum is 12.
const char* const kSiding = R"({"kind": "mapf", "grid": [".....", "@@@@@", "...@.", "@.@@."],
  "agents": [{"start": [0, 0], "goal": [4, 0]}, {"start": [0, 2], "goal": [2, 2]},
             {"start": [2, 2], "goal": [0, 2]}, {"start": [4, 2], "goal": [4, 3]}]})";

Contestant invented(std::string_view name, Method method,
                    std::function<Outcome(const Run&)> solve) {
  return {
      {name, method, [](const Problem&, const SolveOptions&) { return true; }, std::move(solve)},
      {}};
}

Contestant real(const Problem& problem, const std::string& name) {
  return choose_contestants(problem, {}, {name}).at(0);
}

/// Believes that every detour costs one step more than it does.
Outcome overestimate(const Run& run) {
  Cost shortest = 0;
  for (const Agent& agent : run.problem.agents)
    shortest += run.distances.to(agent.goals[0])[agent.start];
  Progress own(run.problem);
  const Outcome truth = choose_solver(run.problem, {.solver = "cbs"})
                            .solve({run.problem, run.options, run.budget, own, run.distances});
  const Cost optimum = truth.plan ? own.offer(*truth.plan) : 0;
  run.progress.prove_bound(optimum > shortest ? optimum + 1 : optimum);
  return Outcome::gave_up("done");
}

}  // namespace

TEST_CASE("independent methods confirm the stored optima and unsolvable cases") {
  const std::vector<Case> cases = all_cases();
  for (std::size_t i = 0; i < cases.size(); i += 50) {
    const Problem& problem = cases[i].problem;
    INFO(cases[i].text);
    const Findings findings = Crosscheck(problem, choose_contestants(problem, {})).run(Budget());
    if (!findings.agree()) FAIL(findings.disagreements[0]);
    CHECK(findings.status == (cases[i].optimum ? Status::Optimal : Status::Unsolvable));
    CHECK(findings.best == cases[i].optimum);
  }
}

TEST_CASE("a solver that runs out of time counts by its bound") {
  const Problem problem = problem_from(kSiding);
  const auto bounding = [](Cost bound) {
    return invented("slow", Method::Flow, [bound](const Run& run) {
      run.progress.prove_bound(bound);
      return Outcome::gave_up("time limit");
    });
  };
  const auto beside_cbs = [&](Cost bound) {
    return Crosscheck(problem, {real(problem, "cbs"), bounding(bound)}).run(Budget());
  };
  CHECK(beside_cbs(11).confirmed_by.size() == 1);
  CHECK(beside_cbs(12).confirmed_by.size() == 2);
  CHECK(!beside_cbs(13).agree());
  CHECK(Crosscheck(problem, {bounding(12)}, 12).run(Budget()).status == Status::Optimal);
  CHECK(Crosscheck(problem, {bounding(11)}, 12).run(Budget()).status == Status::Limit);
  CHECK(!Crosscheck(problem, {bounding(13)}, 12).run(Budget()).agree());
}

TEST_CASE("a solver that never ends is stopped once two methods agree") {
  const Problem problem = problem_from(kSiding);
  const Contestant endless = invented("endless", Method::Flow, [](const Run& run) {
    while (run.budget.spent() == nullptr) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return Outcome::gave_up(run.budget.spent());
  });
  const Findings findings =
      Crosscheck(problem, {real(problem, "cbs"), real(problem, "smt-cbs"), endless}).run(Budget());
  CHECK(findings.status == Status::Optimal);
  CHECK(findings.runs.back().result.reason == "cancelled");
}

TEST_CASE("an invalid plan and a false claim of unsolvability are disagreements") {
  const Problem problem = problem_from(kSiding);
  for (const Outcome& wrong : {Outcome::optimal({}), Outcome::unsolvable("no reason")}) {
    const Findings findings =
        Crosscheck(problem, {invented("wrong", Method::Flow, [&](const Run&) { return wrong; })})
            .run(Budget());
    CHECK(findings.disagreements.size() == 1);
    CHECK(findings.status == Status::Limit);
  }
}

TEST_CASE("the quick test that all solvers share counts once") {
  const Problem problem = problem_from(
      R"({"kind": "mapf", "grid": [".@."], "agents": [{"start": [0, 0], "goal": [2, 0]}]})");
  const Findings findings = Crosscheck(problem, choose_contestants(problem, {})).run(Budget());
  CHECK(findings.status == Status::Unsolvable);
  CHECK(std::ranges::count(findings.confirmed_by, "sat") == 0);
}

TEST_CASE("a disagreement is shrunk to its core") {
  const Problem problem = problem_from(kSiding);
  const std::vector<Contestant> pair = {real(problem, "smt-cbs"),
                                        invented("wrong", Method::Flow, overestimate)};
  const Findings findings = Crosscheck(problem, pair).run(Budget());
  REQUIRE(findings.disagreements ==
          std::vector<std::string>{
              "wrong says that no plan beats 13, but smt-cbs has a valid plan with soc 12"});
  const Problem small = shrink_disagreement(problem, findings, Budget());
  CHECK(small.agents.size() == 2);
  CHECK(small.graph->size() == 4);
  CHECK(small.graph->width() == 3);
  CHECK(!Crosscheck(small, pair).run(Budget()).agree());
}

TEST_CASE("problems of every kind shrink to one agent and stay well formed") {
  const std::vector<Case> cases = all_cases();
  for (std::size_t i = 0; i < cases.size(); i += 10) {
    const Problem small = shrink_problem(
        cases[i].problem, [](const Problem&) { return true; }, Budget());
    CHECK(problem_from(json_of(small)).agents.size() == 1);
    CHECK(small.graph->size() <= 2);
  }
}

TEST_CASE("weft crosscheck catches a SAT solver that lies, and writes a reproducer") {
  const TemporaryFolder folder;
  const std::string problem = folder.path() / "problem.json";
  const std::string small = folder.path() / "small.json";
  write_file(problem, kSiding);
  const ProcessResult run =
      run_weft({"crosscheck", problem, "--solvers", "cbs,mdd-sat", "--sat-command",
                "sh -c 'echo s UNSATISFIABLE; exit 20'", "--reproducer", small, "--json"});
  CHECK(run.exit_code == 1);
  CHECK(!Json(run.output).at("agree").boolean());
  CHECK(read_problem(small).agents.size() < 4);
}

TEST_CASE("weft crosscheck judges a plan") {
  const TemporaryFolder folder;
  const std::string problem = folder.path() / "problem.json";
  const std::string plan = folder.path() / "plan.json";
  const std::string better = folder.path() / "better.json";
  write_file(problem,
             R"({"kind": "mapf", "grid": ["..."], "agents": [{"start": [0, 0], "goal": [2, 0]}]})");

  write_file(plan, R"({"cost": 2, "paths": [[[0, 0], [0, 0], [1, 0], [2, 0]]]})");
  const ProcessResult late =
      run_weft({"crosscheck", problem, "--plan", plan, "-o", better, "--json"});
  const Json report(late.output);
  CHECK(late.exit_code == 1);
  CHECK(report.at("agree").boolean());
  CHECK(report.at("cost").number() == 2);
  CHECK(report.at("plan_cost").number() == 3);
  CHECK(!report.at("plan_optimal").boolean());
  CHECK(report.at("notes").items().size() == 1);
  CHECK(report.at("methods").number() >= 3);
  CHECK(run_weft({"crosscheck", problem, "--plan", better, "--solvers", "cbs,astar"}).exit_code ==
        0);

  write_file(plan, R"({"paths": [[[0, 0], [2, 0]]]})");
  const ProcessResult jump = run_weft({"crosscheck", problem, "--plan", plan, "--json"});
  CHECK(jump.exit_code == 1);
  CHECK(!Json(jump.output).at("plan_valid").boolean());
  CHECK(run_weft({"crosscheck", problem, "--solvers", "tp"}).exit_code == 2);
  CHECK(run_weft({"crosscheck", problem, "--solvers", "prioritized"}).exit_code == 4);

  write_file(problem, R"({"kind": "mapf", "grid": ["..."],
    "agents": [{"start": [0, 0], "goal": [2, 0]}, {"start": [2, 0], "goal": [0, 0]}]})");
  CHECK(run_weft({"crosscheck", problem}).exit_code == 3);
}

}  // namespace weft::test
