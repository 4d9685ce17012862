#include "solve/feasibility/feasibility.hpp"

#include <numeric>

#include "base/random.hpp"
#include "model/problem.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/random_problem.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {
namespace {

/// Grows a graph by pendant vertices, cycles on one vertex and ears, in a random mix, which gives
/// trees, cycles, cacti and theta graphs.
std::shared_ptr<const Graph> narrow_graph(Random& random, int size) {
  const double loops = random.pick(std::vector{0.0, 0.15, 0.4, 1.0});
  const double ears = random.pick(std::vector{0.0, 0.0, 0.5});
  std::vector<int> label(size);
  std::iota(label.begin(), label.end(), 0);
  random.shuffle(label);
  std::vector<Edge> edges;
  const auto join = [&](int a, int b) { edges.push_back({Vertex(label[a]), Vertex(label[b])}); };
  for (int used = 1; used < size;) {
    const int root = random.chance(0.5) ? used - 1 : random.below(used);
    const int back = random.chance(ears) ? random.below(used) : root;
    const bool closed = random.chance(loops);
    const int length = std::min(size - used, closed ? random.between(2, 5) : 1);
    if (!random.chance(0.01)) join(root, used);
    for (int i = 1; i < length; ++i) join(used + i - 1, used + i);
    used += length;
    if (closed) join(used - 1, back);
  }
  return std::make_shared<const Graph>(Graph::from_edges(size, edges, false));
}

Problem crowded_problem(Random& random, int most_vertices) {
  Problem problem;
  const int size = random.between(2, most_vertices);
  problem.graph = narrow_graph(random, size);
  std::vector<Vertex> starts;
  for (const Vertex v : problem.graph->vertices()) starts.push_back(v);
  random.shuffle(starts);
  const int count = std::max(1, size - random.below(6));
  // Goals near the starts lie close to the border between solvable and unsolvable.
  std::vector<Vertex> goals = starts;
  for (int i = random.between(1, 3); i > 0; --i) {
    std::swap(goals[random.below(size)], goals[random.below(size)]);
  }
  if (random.chance(0.3)) random.shuffle(goals);
  problem.rules.following = !random.chance(0.1);
  problem.rules.swaps = random.chance(0.05);
  if (random.chance(0.25)) problem.kind = Kind::Teams;
  for (int i = 0; i < count; ++i) {
    const AgentId id = problem.agents.add({starts[i]});
    if (problem.kind == Kind::Mapf) {
      problem.agents[id].goals = {goals[i]};
      continue;
    }
    if (i == 0 || random.chance(0.5)) problem.teams.emplace_back();
    problem.teams.back().agents.push_back(id);
    problem.teams.back().targets.push_back(goals[i]);
  }
  return problem;
}

void compare_with_exhaustion(int problems, int most_vertices, std::uint64_t seed) {
  Random random(seed);
  int solvable = 0;
  int unsolvable = 0;
  for (int i = 0; i < problems; ++i) {
    const Problem problem = crowded_problem(random, most_vertices);
    const Verdict quick = decide_by_structure(problem).verdict;
    const Verdict truth = decide_by_exhaustion(problem, Budget(), 2'000'000).verdict;
    if (truth == Verdict::Unknown || (quick == Verdict::Unknown && !problem.rules.following)) {
      continue;
    }
    if (quick != truth) FAIL(json_of(problem));
    ++(truth == Verdict::Solvable ? solvable : unsolvable);
  }
  CHECK(solvable > problems / 5);
  CHECK(unsolvable > problems / 5);
}

void compare_with_oracle(int problems) {
  for (int seed = 0; seed < problems; ++seed) {
    const Problem problem = random_problem(seed);
    const Verdict truth = exhaustive_optimum(problem) ? Verdict::Solvable : Verdict::Unsolvable;
    const Verdict quick = decide_by_structure(problem).verdict;
    INFO(json_of(problem));
    REQUIRE(decide_by_exhaustion(problem, Budget()).verdict == truth);
    REQUIRE((quick == truth || quick == Verdict::Unknown));
  }
}

Problem reversed_corridor(int cells, int agents, bool with_siding) {
  std::vector<bool> passable(2 * cells, false);
  std::fill_n(passable.begin(), cells, true);
  passable[cells + cells / 2] = with_siding;
  Problem problem;
  problem.graph = std::make_shared<const Graph>(Graph::grid(cells, 2, passable));
  for (int i = 0; i < agents; ++i) problem.agents.add({Vertex(i), {Vertex(cells - 1 - i)}});
  return problem;
}

}  // namespace

TEST_CASE("both feasibility tests agree with the stored cases") {
  for (const Case& known : all_cases()) {
    INFO(known.text);
    const Verdict truth = known.optimum ? Verdict::Solvable : Verdict::Unsolvable;
    const Verdict full = decide_by_exhaustion(known.problem, Budget()).verdict;
    CHECK((full == truth || (full == Verdict::Unknown && robot_rule_of(known.problem))));
    const Verdict quick = decide_by_structure(known.problem).verdict;
    CHECK((quick == truth || quick == Verdict::Unknown));
  }
}

TEST_CASE("the structural test agrees with exhaustion on narrow, crowded graphs") {
  compare_with_exhaustion(scaled(3000, "narrow graphs"), 7, 1);
  compare_with_exhaustion(scaled(150, "larger narrow graphs"), 11, 2);
  if (runs_from_scale(10, "the structural test on graphs of 13 vertices"))
    compare_with_exhaustion(scaled(150, "large narrow graphs"), 13, 4);
}

TEST_CASE("both feasibility tests agree with the oracle under every rule") {
  compare_with_oracle(scaled(1000, "random problems for the feasibility tests"));
}

TEST_CASE("agents cannot pass in a long corridor unless it has a siding") {
  const Feasibility closed = decide_by_structure(reversed_corridor(400, 20, false));
  CHECK(closed.verdict == Verdict::Unsolvable);
  CHECK(closed.reason.find("corridor from (0, 0) to (399, 0)") != std::string::npos);
  CHECK(decide_by_structure(reversed_corridor(400, 20, true)).verdict == Verdict::Solvable);
  CHECK(decide_by_structure(reversed_corridor(200'000, 20, false)).verdict == Verdict::Unsolvable);
}

TEST_CASE("exhaustion claims nothing once its work is used up") {
  CHECK(decide_by_exhaustion(reversed_corridor(400, 20, false), Budget(), 100'000).verdict ==
        Verdict::Unknown);
}

}  // namespace weft::test
