#include "model/distances.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"

namespace weft::test {

TEST_CASE("a packed table has the distances of a plain one, past walls and long detours too") {
  Random random(1);
  std::vector<bool> comb;
  for (int cell = 0; cell < 41 * 41; ++cell)
    comb.push_back(cell / 41 % 2 == 0 || cell % 41 == (cell / 41 % 4 == 1 ? 40 : 0));
  for (const Graph& grid : {*grid_problem(random, 40, 0, 0).graph,
                            *grid_problem(random, 40, 0.35, 0).graph, Graph::grid(41, 41, comb)}) {
    const Vertex goal(random.below(grid.size()));
    const DistanceTable plain = distances_to(grid, {&goal, 1});
    const GoalDistances packed(plain, grid, goal);
    DistanceTable unpacked;
    for (const Vertex v : grid.vertices()) unpacked.push_back(packed[v]);
    CHECK(unpacked == plain);
  }
}

TEST_CASE("sweeping the rows of a grid gives the distances of a breadth-first search") {
  Random random(2);
  int swept = 0;
  for (int round = 0; round < 300; ++round) {
    const Problem problem = grid_problem(random, random.between(1, 30), 0.05 * random.below(8), 0);
    const Graph& grid = *problem.graph;
    const Vertex goal(random.below(grid.size()));
    const DistanceTable plain = distances_to(grid, {&goal, 1});
    DistanceTable steps(grid.size(), kUnreachable);
    if (!RowSweep(grid).measure(goal, steps)) continue;
    ++swept;
    REQUIRE(steps == plain);
  }
  CHECK(swept > 250);
}

}  // namespace weft::test
