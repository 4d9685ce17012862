#include "lazy/groups/pair_pruning.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tools/generate/random_problems.hpp"
#include "weft/io.hpp"

namespace weft::test {
namespace {

CostVector least_costs(const Fleet& fleet) {
  CostVector costs;
  for (const AgentId agent : fleet.agents()) costs.push_back(fleet.motion(agent).least_cost());
  return costs;
}

/// Follows all that the moving agents of a cut can do together within their limits, under the
/// classic rules. The parked ones only close their goals.
bool can_be_broken(const Problem& problem, const Cut& cut) {
  Cut movers = cut;
  std::erase_if(movers, [](Lateness limit) { return limit.parked; });
  const auto is_allowed = [&](AgentId agent, Vertex at, Step step) {
    return std::ranges::all_of(cut, [&](Lateness limit) {
      const bool on_goal = at == problem.agents[limit.agent].goals.front();
      return step < limit.cost || on_goal == (limit.agent == agent);
    });
  };
  Path starts;
  for (const Lateness limit : movers) starts.push_back(problem.agents[limit.agent].start);
  std::set<Path> states = {starts};
  for (Step step = 1; step <= std::ranges::max(movers, {}, &Lateness::cost).cost; ++step) {
    std::set<Path> later;
    for (const Path& from : states) {
      std::vector<Path> partial = {{}};
      for (std::size_t i = 0; i < from.size(); ++i) {
        const auto heads = problem.graph->successors(from[i]);
        Path choices(heads.begin(), heads.end());
        choices.push_back(from[i]);
        for (const Path& others : std::exchange(partial, {})) {
          for (const Vertex to : choices) {
            bool fits = is_allowed(movers[i].agent, to, step);
            for (std::size_t j = 0; j < i; ++j)
              fits = fits && others[j] != to && (others[j] != from[i] || from[j] != to);
            if (fits) partial.emplace_back(others).push_back(to);
          }
        }
      }
      later.insert(partial.begin(), partial.end());
    }
    states = std::move(later);
  }
  return !states.empty();
}

TEST_CASE("a cut by pruning names the parked agent that closes the way round, and no other") {
  // Agent 0 can keep clear of agent 1 only by the top row, where agent 2 stands.
  const OwnedRun owned(
      problem_from(R"({"kind": "mapf", "grid": ["....", "....", "@@.."], "agents": [
      {"start": [0, 0], "goal": [3, 1]}, {"start": [3, 1], "goal": [0, 1]},
      {"start": [2, 0], "goal": [2, 0]}, {"start": [3, 2], "goal": [3, 2]}]})"));
  Fleet fleet(owned.run);
  const Cut costs = {{AgentId(0), 4}, {AgentId(1), 3}};
  CHECK(!cut_by_pruning(owned.run, fleet, costs, CostVector(4, kUnreachable)));
  CHECK(cut_by_pruning(owned.run, fleet, costs, least_costs(fleet)) ==
        Cut{costs[0], costs[1], {AgentId(2), 2, true}});
}

TEST_CASE("no paths break a cut by pruning") {
  int with_parked = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const OwnedRun owned(
        generate_problem({.seed = seed, .agents = 9, .width = 5, .height = 4, .obstacles = 5}));
    INFO(json_of(owned.run.problem));
    Fleet fleet(owned.run);
    CostVector allowed = least_costs(fleet);
    Cut costs;
    for (const AgentId agent : IndexRange<AgentId>(seed % 10 == 0 ? 3 : 2))
      costs.push_back({agent, allowed[agent] += random.below(2)});
    const std::optional<Cut> cut = cut_by_pruning(owned.run, fleet, costs, allowed);
    if (!cut) continue;
    CHECK(!can_be_broken(owned.run.problem, *cut));
    for (const Lateness limit : *cut) CHECK(limit.cost >= allowed[limit.agent]);
    with_parked += cut->back().parked ? 1 : 0;
  }
  CHECK(with_parked > 30);
}

}  // namespace
}  // namespace weft::test
