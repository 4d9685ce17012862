// Problems too large for exhaustive search, on which the reasoning of conflict search has room to
// err. The differential test covers the tiny ones.

#include "search/cbs/cbs.hpp"
#include "solve/table.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/published.hpp"
#include "tests/support/scale.hpp"
#include "weft/io.hpp"

namespace weft::test {
namespace {

struct TreeRun {
  std::optional<Cost> optimum;
  Cost bound = 0;
  double nodes = 0;
};

TreeRun run_tree(const Problem& problem, std::vector<std::string> without) {
  SolveOptions options;
  options.without = std::move(without);
  OwnedRun owned(problem, options);
  Outcome outcome = solve_cbs(owned.run, {.nodes = 500});
  TreeRun result{{}, owned.progress.bound(), owned.progress.statistic("tree_nodes")};
  if (outcome.status == Status::Unsolvable) result.bound = kUnreachable;
  if (outcome.plan) result.optimum = owned.progress.offer(std::move(*outcome.plan));
  return result;
}

TEST_CASE("no technique of cbs changes the optimum") {
  std::vector<std::string> all;
  for (const std::string_view name : technique_names("cbs")) {
    if (name != "conflict-avoidance" && name != "anytime") all.emplace_back(name);
  }
  const int seeds = scaled(200, "random grids for the techniques of cbs");
  int compared = 0;
  double plain_nodes = 0;
  double full_nodes = 0;
  for (int seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const double walls = 0.1 * random.below(4);
    Problem problem = grid_problem(random, random.between(6, 11), walls,
                                   random.between(4, walls > 0.15 ? 6 : 14));
    problem.rules = random_rules(random);
    if (random.chance(0.2)) problem.objective = Objective::Makespan;
    if (random.chance(0.2)) problem.agents[AgentId(0)].goals.push_back(problem.agents.back().start);
    const TreeRun plain = run_tree(problem, all);
    if (!plain.optimum) continue;
    ++compared;
    const TreeRun full = run_tree(problem, {});
    INFO(json_of(problem));
    for (const TreeRun& other : {full, run_tree(problem, {random.pick(all)})}) {
      CHECK(other.bound <= *plain.optimum);
      CHECK(other.optimum.value_or(*plain.optimum) == *plain.optimum);
    }
    plain_nodes += plain.nodes;
    full_nodes += full.nodes;
  }
  CHECK(compared > seeds / 2);
  CHECK(full_nodes < plain_nodes / 2);
}

TEST_CASE("astar agrees with cbs under every heuristic and independence detection") {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    Problem problem = grid_problem(random, 5, 0.1, seed % 3 == 1 ? 3 : 4);
    problem.rules.following = seed % 5 != 0;
    problem.objective = seed % 2 == 0 ? Objective::Soc : Objective::Makespan;
    const std::optional<Cost> optimum = run_tree(problem, {}).optimum;
    if (!optimum) continue;
    SolveOptions options = options_for("astar");
    options.heuristic = static_cast<Heuristic>(seed % 3);
    options.independence = static_cast<Independence>(seed / 3 % 3);
    INFO(json_of(problem));
    CHECK(optimum_of(solve(problem, options)) == optimum);
  }
}

TEST_CASE("a crossing in the open takes one split") {
  const Problem problem = problem_from(R"({"version": 1, "kind": "mapf",
    "grid": ["........", "........", "........", "........", "........", "........", "........", "........"],
    "agents": [{"start": [1, 0], "goal": [6, 7]}, {"start": [0, 1], "goal": [7, 6]}]})");
  const TreeRun reasoned = run_tree(problem, {});
  CHECK(reasoned.optimum == 25);
  CHECK(reasoned.nodes == 1);
  CHECK(run_tree(problem, {"rectangle-reasoning"}).nodes <= 2);
  CHECK(run_tree(problem, {"rectangle-reasoning", "mutex-reasoning"}).nodes > 100);
}

TEST_CASE("a meeting in a corridor takes one split") {
  const Problem problem = problem_from(R"({"version": 1, "kind": "mapf",
    "grid": [".@@@@@@@@.", "..........", ".@@@@@@@@."],
    "agents": [{"start": [0, 0], "goal": [9, 0]}, {"start": [9, 2], "goal": [0, 2]}]})");
  const TreeRun reasoned = run_tree(problem, {});
  CHECK(reasoned.optimum == 32);
  CHECK(reasoned.nodes == 1);
  CHECK(run_tree(problem, {"corridor-reasoning"}).nodes > 20);
}

TEST_CASE("conflict search keeps clear of obstacles") {
  OwnedRun owned(problem_from(R"({"version": 1, "kind": "mapf", "grid": ["...", "@.@"],
    "agents": [{"start": [0, 0], "goal": [2, 0]}]})"));
  const Vertex middle(1);
  TreeLimits limits;
  keep_clear_of({middle, middle, middle, Vertex(3)}, true, {}, limits.obstacles);
  CHECK(owned.progress.offer(solve_cbs(owned.run, limits).plan.value_or(Plan())) == 4);
}

TEST_CASE("hcbs does not keep only the earliest arrival at a goal") {
  const Problem problem = problem_from(R"({"version": 1, "kind": "multi-goal", "finish": "stay",
    "grid": ["@..@@.", "......"],
    "agents": [{"start": [1, 1], "goals": [[4, 1], [2, 1], [3, 1]]},
               {"start": [2, 0], "goals": [[5, 0], [2, 1], [1, 1]]}]})");
  SolveOptions options = options_for("hcbs");
  options.without = {"merging"};
  CHECK(optimum_of(solve(problem, options)) == 13);
}

TEST_CASE("penalised spanning trees give the tours that plain ones give") {
  for (int seed = 0; seed < 9; ++seed) {
    Random random(seed);
    Problem problem = grid_problem(random, 10, 0.2, 1);
    const DistanceTable reach = distances_to(*problem.graph, problem.agents[AgentId(0)].goals);
    while (problem.agents[AgentId(0)].goals.size() < 17) {
      const Vertex v(random.below(problem.graph->size()));
      if (reach[v] < kUnreachable) problem.agents[AgentId(0)].goals.push_back(v);
    }
    problem.kind = Kind::MultiGoal;
    problem.finish = static_cast<Finish>(seed % 3);
    const std::optional<Cost> optimum = run_tree(problem, {"held-karp"}).optimum;
    REQUIRE(optimum);
    CHECK(run_tree(problem, {}).optimum == optimum);
  }
}

TEST_CASE("cbs meets published optima") {
  const std::vector<PublishedOptimum> rows = published_optima("soc-optima.csv");
  if (rows.empty()) return;
  int checked = 0;
  for (const PublishedOptimum& row : rows) {
    const bool small = row.map.starts_with("room-32") || row.map.starts_with("random-32") ||
                       row.map.starts_with("empty-16");
    if (!small || row.agents != 20) continue;
    INFO(row.scenario);
    CHECK(optimum_of(solve(read_problem(row.scenario, {.agents = 20}), options_for("cbs"))) ==
          row.soc);
    ++checked;
  }
  CHECK(checked >= 6);
}

}  // namespace
}  // namespace weft::test
