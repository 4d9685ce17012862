#include "search/path/tidy.hpp"

#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_problem.hpp"

namespace weft::test {
namespace {

/// Calls `visit` with every continuation of the agent's path up to `length` steps.
template <class Visit>
void each_walk(const Graph& graph, Path& path, std::size_t length, Visit visit) {
  visit();
  if (path.size() >= length) return;
  const Vertex here = path.back();
  std::vector<Vertex> moves(graph.successors(here).begin(), graph.successors(here).end());
  moves.push_back(here);
  for (const Vertex to : moves) {
    path.push_back(to);
    each_walk(graph, path, length, visit);
    path.pop_back();
  }
}

/// Plans of agents that walk at random. The goals are then put where they happen to go.
Plan aimless_plan(Problem& problem, Random& random) {
  Plan plan;
  for (const Agent& agent : problem.agents) {
    Path path(agent.enters);
    path.push_back(agent.start);
    for (int steps = random.below(5); steps > 0; --steps) {
      const std::span<const Vertex> ways = problem.graph->successors(path.back());
      path.push_back(ways.empty() || random.chance(0.2) ? Vertex(path.back()) : random.pick(ways));
    }
    plan.paths.add(path);
  }
  for (const AgentId agent : problem.agents.indices()) {
    for (Vertex& goal : problem.agents[agent].goals) goal = random.pick(plan.paths[agent]);
  }
  for (Team& team : problem.teams) {
    for (std::size_t i = 0; i < std::min(team.agents.size(), team.targets.size()); ++i) {
      team.targets[i] = plan.paths[team.agents[i]].back();
    }
  }
  return plan;
}

TEST_CASE("after tidying, no agent has a path with fewer moves that is no later") {
  int shortened = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    Problem problem = random_problem(seed, static_cast<Kind>(seed % 4));
    Plan plan = aimless_plan(problem, random);
    const Validation before = validate(problem, plan);
    if (!before.valid()) continue;
    INFO(seed << ": " << json_of(problem));
    plan = remove_needless_moves(OwnedRun(problem).run, plan);
    const Validation after = validate(problem, plan);
    REQUIRE(after.valid());
    CHECK(after.costs.of(problem.objective) <= before.costs.of(problem.objective));
    shortened += after.costs.fuel < before.costs.fuel ? 1 : 0;
    for (const AgentId agent : problem.agents.indices()) {
      Plan other = plan;
      other.paths[agent].resize(problem.agents[agent].enters + 1);
      bool beaten = false;
      each_walk(*problem.graph, other.paths[agent], plan.paths[agent].size(), [&] {
        const Validation rival = validate(problem, other);
        beaten = beaten || (rival.valid() && rival.costs.fuel < after.costs.fuel &&
                            rival.costs.soc <= after.costs.soc);
      });
      CHECK_FALSE(beaten);
    }
  }
  CHECK(shortened > 100);
}

TEST_CASE("tidying returns the plan as it is when the budget is spent") {
  OwnedRun owned(problem_from(R"({"version": 1, "kind": "mapf", "grid": ["..."],
    "agents": [{"start": [1, 0], "goal": [2, 0]}]})"));
  const Plan plan{{{Vertex(1), Vertex(0), Vertex(1), Vertex(2)}}};
  CHECK(remove_needless_moves(owned.run, plan).paths[AgentId(0)].size() == 2);
  owned.budget.cancel();
  CHECK(remove_needless_moves(owned.run, plan).paths == plan.paths);
}

TEST_CASE("tidying stops between agents once it has done the work allowed") {
  const OwnedRun owned(problem_from(R"({"version": 1, "kind": "mapf", "grid": ["...", "..."],
    "agents": [{"start": [1, 0], "goal": [2, 0]}, {"start": [1, 1], "goal": [2, 1]}]})"));
  const Plan plan{
      {{Vertex(1), Vertex(0), Vertex(1), Vertex(2)}, {Vertex(4), Vertex(3), Vertex(4), Vertex(5)}}};
  const Plan hasty = remove_needless_moves(owned.run, plan, 1);
  CHECK(hasty.paths[AgentId(0)].size() == 2);
  CHECK(hasty.paths[AgentId(1)] == plan.paths[AgentId(1)]);
  CHECK(remove_needless_moves(owned.run, plan).paths[AgentId(1)].size() == 2);
}

}  // namespace
}  // namespace weft::test
