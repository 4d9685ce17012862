#include "search/cbs/vertex_cover.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "tests/support/catch.hpp"

namespace weft::test {

TEST_CASE("the least cover is that of trying every rise") {
  constexpr int kAgents = 6;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<Dependency> dependencies;
    for (int a = 0; a < kAgents; ++a) {
      for (int b = 0; b < a; ++b) {
        if (random.chance(0.4))
          dependencies.push_back({AgentId(a), AgentId(b), random.between(1, 3)});
      }
    }
    int least = 3 * kAgents;
    for (int digits = 0; digits < 1 << (2 * kAgents); ++digits) {
      const auto rise = [&](AgentId agent) { return digits >> (2 * agent.value()) & 3; };
      const auto covered = [&](const Dependency& d) {
        return rise(d.first) + rise(d.second) >= d.weight;
      };
      int total = 0;
      for (const AgentId agent : IndexRange<AgentId>(kAgents)) total += rise(agent);
      if (std::ranges::all_of(dependencies, covered)) least = std::min(least, total);
    }
    CHECK(least_cover(dependencies) == least);
  }
}

}  // namespace weft::test
