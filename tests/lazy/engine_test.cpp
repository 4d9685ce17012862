// Problems large enough for groups, cuts and outlines to matter, which tiny cases are not.
#include <fmt/format.h>

#include "solve/table.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/published.hpp"
#include "tests/support/scale.hpp"
#include "tools/generate/random_problems.hpp"
#include "weft/io.hpp"

namespace weft::test {
namespace {

Problem crowded_problem(std::uint64_t seed) {
  Random random(seed);
  const bool tours = random.chance(0.35);
  Problem problem =
      generate_problem({.kind = tours ? Kind::MultiGoal : Kind::Mapf,
                        .seed = seed,
                        .agents = tours ? random.between(4, 7) : random.between(10, 16),
                        .width = 14,
                        .height = 10,
                        .obstacles = random.between(5, 22),
                        .goals = random.between(2, 3)});
  problem.rules = random_rules(random);
  if (random.chance(0.15)) problem.objective = Objective::Makespan;
  if (!tours) {
    // Some agents may end on another's goal, or anywhere.
    for (Agent& agent : problem.agents) {
      if (random.chance(0.1)) agent.goals.push_back(random.pick(problem.agents).start);
      if (random.chance(0.05)) agent.goals.push_back(problem.agents.back().goals.front());
      if (random.chance(0.02) && &agent != &problem.agents.back()) agent.goals.clear();
    }
    return problem;
  }
  problem.rules.at_goal = AtGoal::Stay;
  problem.finish = static_cast<Finish>(random.below(3));
  return problem;
}

double rounds_of(const Result& result) {
  return result.statistics.contains("rounds") ? result.statistics.at("rounds") : 0;
}

/// Neither run proves a bound that a plan of the other beats. Returns whether both are optimal.
bool check_agreement(const Result& first, const Result& second) {
  for (const auto& [one, other] : {std::pair(&first, &second), std::pair(&second, &first)}) {
    if (!other->plan) continue;
    CHECK(one->status != Status::Unsolvable);
    CHECK(one->bound <= other->costs.of(other->objective));
  }
  return first.status == Status::Optimal && second.status == Status::Optimal;
}

TEST_CASE("the engine agrees with conflict search, with each technique off and on threads") {
  constexpr std::int64_t kSecond = 1'000'000;
  // With a technique off, an easy problem may take far longer, but it has to end.
  constexpr std::int64_t kAmpleWork = 60 * kSecond;
  const std::uint64_t count = scaled(30, "crowds for the engine");
  std::uint64_t confirmed = 0;
  std::uint64_t varied = 0;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    const Problem problem = crowded_problem(seed);
    INFO("seed " << seed << ": " << json_of(problem));
    const bool tours = problem.kind == Kind::MultiGoal;
    const SolveOptions engine{.solver = tours ? "smt-hcbs" : "smt-cbs", .seed = seed};
    const Result result = solve_within(problem, engine, kSecond);
    const Result searched = solve_within(problem, {.solver = tours ? "hcbs" : "cbs"}, kSecond / 2);
    confirmed += check_agreement(result, searched) ? 1 : 0;
    if (result.status != Status::Optimal || rounds_of(result) > 60) continue;
    ++varied;
    const auto check_variant = [&](const SolveOptions& options) {
      CHECK(optimum_of(solve_within(problem, options, kAmpleWork)) == optimum_of(result));
    };
    for (const std::string_view technique : technique_names(engine.solver)) {
      CAPTURE(technique);
      SolveOptions without = engine;
      without.without = {std::string(technique)};
      without.threads = technique == "engine-copies" ? 3 : 1;
      check_variant(without);
    }
    SolveOptions general = engine;
    general.backend = Backend::Cadical;
    check_variant(general);
    SolveOptions threads = engine;
    threads.threads = seed % 2 == 0 ? 2 : 6;
    check_variant(threads);
  }
  if (confirmed < count)
    report_skipped(
        fmt::format("the optimum of {} of {} crowds, on which the engine or conflict search met "
                    "its limit; their bounds were checked",
                    count - confirmed, count));
  if (varied < count)
    report_skipped(fmt::format("each technique off on {} of {} crowds, which are too hard",
                               count - varied, count));
  CHECK(2 * confirmed > count);
  CHECK(2 * varied > count);
}

TEST_CASE("an agent with a choice of ends gives up a goal whose owner arrives later") {
  const std::string agents = GENERATE(
      R"("kind": "mapf", "agents": [{"start": [5, 0], "goals": [[4, 0], [6, 0], [5, 2]]},
         {"start": [0, 0], "goal": [4, 0]}, {"start": [10, 0], "goal": [6, 0]}])",
      R"("kind": "multi-goal", "finish": "stay", "agents": [
         {"start": [5, 0], "goals": [[4, 0], [5, 0], [6, 0]]},
         {"start": [0, 0], "goals": [[4, 0]]}, {"start": [10, 0], "goals": [[6, 0]]}])",
      R"("kind": "teams", "teams": [{"starts": [[5, 0]], "targets": [[4, 0], [6, 0], [5, 2]]},
         {"starts": [[0, 0]], "targets": [[4, 0]]}, {"starts": [[10, 0]], "targets": [[6, 0]]}])",
      R"("kind": "teams", "teams": [{"starts": [[0, 0]], "targets": [[5, 0]]},
         {"starts": [[5, 0]], "targets": []}])");
  const Problem problem = problem_from(
      R"({"objective": "soc", "grid": ["...........", "@@@@@.@@@@@", "@@@@@.@@@@@"], )" + agents +
      "}");
  SolveOptions options{.time_limit = 60, .without = {"anytime"}};
  if (GENERATE(false, true)) options.without.emplace_back("pair-cuts");
  CHECK(optimum_of(solve(problem, options)) == exhaustive_optimum(problem));
}

TEST_CASE("one thread and one seed give one plan") {
  const Problem problem =
      generate_problem({.seed = 1, .agents = 30, .width = 16, .height = 16, .obstacles = 10});
  const Result first = solve(problem, {.seed = 7});
  REQUIRE(first.status == Status::Optimal);
  CHECK(solve(problem, {.seed = 7}).plan->paths == first.plan->paths);
}

TEST_CASE("every pruning finds the optimum that needs a late arrival at a goal") {
  const Problem problem = problem_from(R"({"kind": "multi-goal", "finish": "stay",
      "grid": ["@..@@.", "......"],
      "agents": [{"start": [1, 1], "goals": [[4, 1], [2, 1], [3, 1]]},
                 {"start": [2, 0], "goals": [[5, 0], [2, 1], [1, 1]]}]})");
  const Pruning pruning = GENERATE(Pruning::Hamiltonian, Pruning::SpanningTree, Pruning::None);
  const Bounding bounding = GENERATE(Bounding::Cores, Bounding::Linear);
  CHECK(optimum_of(solve(problem,
                         {.solver = "smt-hcbs", .bounding = bounding, .pruning = pruning})) == 13);
}

TEST_CASE("every pruning solves the stored multi-goal cases") {
  const Pruning pruning = GENERATE(Pruning::Hamiltonian, Pruning::SpanningTree, Pruning::None);
  for (const Case& known : cases_of(Kind::MultiGoal)) {
    if (!known.optimum) continue;
    INFO(known.text);
    CHECK(optimum_of(solve(known.problem, {.solver = "smt-hcbs", .pruning = pruning})) ==
          known.optimum);
  }
}

TEST_CASE("agents with 25 goals are solved, as hcbs solves them") {
  const Problem problem = generate_problem({.kind = Kind::MultiGoal,
                                            .agents = 3,
                                            .width = 20,
                                            .height = 20,
                                            .obstacles = 20,
                                            .goals = 25});
  CHECK(
      check_agreement(solve(problem, {.solver = "smt-hcbs"}), solve(problem, {.solver = "hcbs"})));
}

TEST_CASE("the engine meets published optima") {
  const bool tours = GENERATE(false, true);
  const auto rows = published_optima(tours ? "multi-goal-optima.csv" : "soc-optima.csv");
  if (rows.empty()) return;
  int checked = 0;
  for (const PublishedOptimum& row : rows) {
    if ((row.map != "random-32-32-20" && row.map != "den312d") || row.agents != (tours ? 6 : 35))
      continue;
    ReadOptions read{.agents = row.agents};
    if (tours) {
      read.goals = row.goals;
      read.finish = Finish::Stay;
    }
    CAPTURE(row.scenario, row.goals);
    CHECK(optimum_of(solve(read_problem(row.scenario, read))) == row.soc);
    ++checked;
  }
  CHECK(checked >= 6);
}

}  // namespace
}  // namespace weft::test
