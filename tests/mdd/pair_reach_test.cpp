#include "mdd/pair_reach.hpp"

#include <set>

#include "mdd/fleet.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/fixtures.hpp"

namespace weft::test {

TEST_CASE("the least costs of a pair add up to its optimum, or with a margin to no more") {
  constexpr Step kSlack = 12;
  int delayed = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Problem problem = grid_problem(random, 4, 0.35, 2);
    problem.rules = random_rules(random);
    if (seed % 3 == 0) problem.rules.margin = random.between(1, 3);
    INFO(json_of(problem));
    OwnedRun owned(problem);
    Fleet fleet(owned.run);
    std::vector<LayeredMdd> both;
    Cost alone = 0;
    for (const AgentId agent : fleet.agents()) {
      const Step least = fleet.motion(agent).least_cost();
      fleet.mdd(agent).grow(least + kSlack);
      both.emplace_back(fleet.mdd(agent), least + kSlack);
      alone += least;
    }
    Cost best = kUnreachable;
    for (const CostPair costs :
         PairReach(*problem.graph, problem.rules, owned.budget).least_costs(both[0], both[1])) {
      best = std::min(best, std::max<Cost>(alone, costs.first + costs.second));
    }
    const Cost optimum = exhaustive_optimum(problem).value_or(kUnreachable);
    if (optimum != kUnreachable && optimum > alone + kSlack) continue;
    CHECK(
        (problem.rules.following && problem.rules.margin == 0 ? best == optimum : best <= optimum));
    delayed += best > alone ? 1 : 0;
  }
  CHECK(delayed > 50);
}

TEST_CASE("layers straight from the graph have the places and arcs of the MDD") {
  using Point = std::pair<Vertex, Step>;
  const auto arcs_of = [](const LayeredMdd& mdd) {
    std::multiset<std::tuple<Step, Point, Point>> arcs;
    for (Step step = -1; step <= mdd.settled() + 2; ++step) {
      for (int position = 0; const auto& from : mdd.layer(step)) {
        for (const int head : mdd.onward(step).of(position++)) {
          const LayeredMdd::Place& to = mdd.layer(step + 1)[head];
          arcs.emplace(step, Point(from.vertex, from.cost), Point(to.vertex, to.cost));
        }
      }
    }
    return arcs;
  };
  IndexVector<Vertex, int> scratch;
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Problem problem = grid_problem(random, random.between(3, 7), 0.25, 1);
    problem.rules = random_rules(random);
    INFO(json_of(problem));
    const OwnedRun owned(problem);
    Fleet fleet(owned.run);
    const Motion& motion = fleet.motion(AgentId(0));
    if (motion.least_cost() >= kUnreachable || !LayeredMdd::is_plain_trip(motion)) continue;
    const Step bound = motion.least_cost() + random.below(6);
    fleet.mdd(AgentId(0)).grow(bound);
    const LayeredMdd direct(motion, bound, scratch);
    CHECK(direct.bound() == bound);
    CHECK(arcs_of(direct) == arcs_of(LayeredMdd(fleet.mdd(AgentId(0)), bound)));
    ++compared;
  }
  CHECK(compared > 100);
}

TEST_CASE("agents that cross on open ground are shown to need more than a step with a margin") {
  const Step margin = GENERATE(1, 2, 5);
  Problem problem = problem_from(
      R"({"kind": "mapf", "grid": ["@.....", "......", "......", "......", "......", ".....@"],
      "agents": [{"start": [1, 0], "goal": [4, 5]}, {"start": [0, 1], "goal": [5, 4]}]})");
  problem.rules.margin = margin;
  OwnedRun owned(problem);
  Fleet fleet(owned.run);
  std::vector<LayeredMdd> both;
  for (const AgentId agent : fleet.agents()) {
    fleet.mdd(agent).grow(9);
    both.emplace_back(fleet.mdd(agent), 9);
  }
  for (const CostPair costs :
       PairReach(*problem.graph, problem.rules, owned.budget).least_costs(both[0], both[1]))
    FAIL_CHECK(costs.first << " and " << costs.second << " would do");
  CHECK(fleet.motion(AgentId(0)).least_cost() == 8);
}

}  // namespace weft::test
