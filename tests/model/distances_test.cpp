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

}  // namespace weft::test
