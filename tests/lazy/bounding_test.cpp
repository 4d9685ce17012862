#include <numeric>

#include "lazy/bounding/cost_bounding.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {
namespace {

const Lateness* met_by(const Cut& cut, const CostVector& costs) {
  const auto found = std::ranges::find_if(cut, [&](Lateness l) { return costs[l.agent] > l.cost; });
  return found == cut.end() ? nullptr : &*found;
}

/// Tries every way to meet the first cut that is broken. Once a way has been tried, the later ones
/// keep that agent to its limit in `most`, so no costs are met twice.
Cost least_sum(const std::vector<Cut>& cuts, const CostVector& costs, Cost best,
               CostVector most = {}) {
  const Cost sum = std::accumulate(costs.begin(), costs.end(), Cost{0});
  if (sum >= best) return best;
  const auto broken =
      std::ranges::find(cuts, nullptr, [&](auto& cut) { return met_by(cut, costs); });
  if (broken == cuts.end()) return sum;
  most.resize(costs.size(), kUnreachable);
  for (const auto& [agent, cost, parked] : *broken) {
    if (cost >= most[agent]) continue;
    CostVector raised = costs;
    raised[agent] = cost + 1;
    best = least_sum(cuts, raised, best, most);
    most[agent] = cost;
  }
  return best;
}

TEST_CASE("as cuts come, both ways of bounding find the least sum that meets them") {
  const bool in_group = GENERATE(false, true);
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed, in_group);
    Random random(seed);
    OwnedRun owned(grid_problem(random, 5, 0, 7));
    Fleet fleet(owned.run);
    AgentGroup group(owned.run, fleet);
    CostVector least;
    for (const AgentId agent : fleet.agents()) least.push_back(fleet.motion(agent).least_cost());
    const Cost base = std::accumulate(least.begin(), least.end(), Cost{0});
    const auto bounding = in_group ? bound_in_group(group, least) : bound_by_cuts(owned.run, least);
    CostVector costs = least;
    std::vector<Cut> cuts;
    Cost proven = 0;
    while (cuts.size() < 20) {
      Cut& cut = cuts.emplace_back();
      for (const AgentId agent : fleet.agents())
        cut.push_back({agent, least[agent] + random.below(7)});
      random.shuffle(cut);
      cut.resize(random.between(2, 3));
      bounding->add(cut);
      const Cost truth = least_sum(cuts, least, kUnreachable);
      REQUIRE(bounding->solve(costs, [&](const ProvenDelay& delay) {
        proven = std::max(proven, delay.steps);
        Cost weights = 0;
        for (const Core& core : delay.cores()) weights += core.weight;
        REQUIRE(weights == delay.steps);
      }));
      REQUIRE(base + proven == truth);
      REQUIRE(std::accumulate(costs.begin(), costs.end(), Cost{0}) == truth);
      for (const Cut& earlier : cuts) REQUIRE(met_by(earlier, costs) != nullptr);
    }
  }
}

TEST_CASE("a guess meets all cuts, and a proof leaves it or replaces it by the least") {
  // One move leaves poor guesses, which the proof has to correct.
  const int patience = GENERATE(1, 2000);
  const std::uint64_t count = scaled(6, "lists of cuts for guesses");
  std::uint64_t wrong_guesses = 0;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed, patience);
    Random random(seed);
    const OwnedRun owned(grid_problem(random, 5, 0, 7));
    CostVector least;
    while (least.size() < 9) least.push_back(random.below(30));
    const Cost base = std::accumulate(least.begin(), least.end(), Cost{0});
    const auto bounding = bound_by_cuts(owned.run, least);
    CostVector costs = least;
    std::vector<Cut> cuts;
    Cost proven = 0;
    const auto report = [&](const ProvenDelay& delay) { proven = std::max(proven, delay.steps); };
    const auto checked_sum = [&] {
      REQUIRE(std::ranges::all_of(cuts, [&](auto& cut) { return met_by(cut, costs) != nullptr; }));
      return std::accumulate(costs.begin(), costs.end(), Cost{0});
    };
    while (cuts.size() < 60) {
      Cut& cut = cuts.emplace_back();
      for (const AgentId agent : least.indices())
        cut.push_back({agent, least[agent] + random.below(random.chance(0.1) ? 40 : 5)});
      random.shuffle(cut);
      cut.resize(random.between(2, 4));
      bounding->add(cut);
      REQUIRE(bounding->guess(costs, report, patience));
      const Cost guessed = checked_sum();
      const Cost truth = least_sum(cuts, least, guessed);
      wrong_guesses += guessed > truth ? 1 : 0;
      if (random.chance(0.2)) bounding->prove(costs, report, {1, std::nullopt});
      REQUIRE(base + proven <= truth);
      REQUIRE(checked_sum() <= guessed);
      if (random.chance(0.8)) continue;
      bounding->prove(costs, report, {});
      REQUIRE(base + proven == truth);
      REQUIRE(checked_sum() == truth);
    }
  }
  CHECK((patience == 1 ? wrong_guesses > 2 * count : wrong_guesses <= count));
}

}  // namespace
}  // namespace weft::test
