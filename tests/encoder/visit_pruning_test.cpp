#include "encoder/complete/visit_pruning.hpp"

#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {

TEST_CASE("the Hamiltonian bound of a vertex is the optimum with that vertex as one more goal") {
  int sharper = 0;
  Sample sample(4, "stored cases for the Hamiltonian bound");
  int turn = 0;
  for (const Case& known : cases_of(Kind::MultiGoal)) {
    if (!known.optimum || !sample.takes_next()) continue;
    INFO(known.text);
    Problem alone = known.problem;
    alone.agents.resize(1);
    alone.finish = ++turn % 2 == 0 ? Finish::Free : Finish::Return;
    const OwnedRun owned(alone);
    const Agent& agent = alone.agents[AgentId(0)];
    const DistanceTable to_end = alone.finish == Finish::Free
                                     ? DistanceTable(alone.graph->size(), 0)
                                     : distances_to(*alone.graph, {&agent.start, 1});
    const auto limit = static_cast<Step>(exhaustive_optimum(alone).value_or(0) + turn % 3);
    const auto exact = tour_bound(owned.run, agent, Pruning::Hamiltonian, to_end, limit);
    const auto tree = tour_bound(owned.run, agent, Pruning::SpanningTree, to_end, limit);
    for (const Vertex v : alone.graph->vertices()) {
      Problem longer = alone;
      longer.agents[AgentId(0)].goals.push_back(v);
      const Cost truth = std::min<Cost>(exhaustive_optimum(longer).value_or(limit + 1), limit + 1);
      CHECK(std::min<Cost>(exact(v), limit + 1) == truth);
      sharper += int{tree(v) < truth};
    }
  }
  CHECK(sharper > 20);
}

}  // namespace weft::test
