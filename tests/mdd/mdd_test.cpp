#include <map>
#include <set>

#include "mdd/fleet.hpp"
#include "mdd/outline.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_problem.hpp"

namespace weft::test {
namespace {

/// The tours of one agent alone, by plain recursion over vertex, goals visited and steps left.
class Tours {
 public:
  Tours(const Problem& problem, const Agent& agent) : problem_(problem), agent_(agent) {}

  [[nodiscard]] unsigned visit(unsigned visited, Vertex v) const {
    for (std::size_t i = 0; i < agent_.goals.size(); ++i)
      visited |= agent_.goals[i] == v ? 1U << i : 0;
    return visited;
  }
  [[nodiscard]] bool done(unsigned visited, Vertex v) const {
    if (visited + 1 != 1U << agent_.goals.size()) return false;
    if (problem_.finish == Finish::Return) return v == agent_.start;
    return agent_.goals.empty() || visit(0, v) != 0;
  }
  [[nodiscard]] std::vector<Vertex> moves(Vertex v) const {
    std::vector<Vertex> next = {v};
    for (const Vertex to : problem_.graph->successors(v)) next.push_back(to);
    return next;
  }
  bool can_end(unsigned visited, Vertex v, Step steps) {
    if (steps < 0) return false;
    const auto [known, fresh] = known_.try_emplace({visited, v, steps}, done(visited, v));
    if (!fresh) return known->second;
    for (const Vertex to : moves(v)) known->second |= can_end(visit(visited, to), to, steps - 1);
    return known->second;
  }

 private:
  const Problem& problem_;
  const Agent& agent_;
  std::map<std::tuple<unsigned, Vertex, Step>, bool> known_;
};

/// Follows every tour within the bound through the MDD, and returns the nodes that they use.
std::set<NodeId> nodes_on_tours(const Mdd& mdd, Tours& tours, Step bound, bool roams) {
  std::set<NodeId> used = {Mdd::kRoot};
  std::vector<std::pair<NodeId, unsigned>> open = {
      {Mdd::kRoot, tours.visit(0, mdd[Mdd::kRoot].vertex)}};
  while (!open.empty()) {
    const auto [id, visited] = open.back();
    open.pop_back();
    REQUIRE((mdd[id].finish != kUnreachable) == tours.done(visited, mdd[id].vertex));
    if (roams && tours.done(visited, mdd[id].vertex)) continue;
    for (const Vertex to : tours.moves(mdd[id].vertex)) {
      if (!tours.can_end(tours.visit(visited, to), to, bound - mdd[id].step - 1)) continue;
      const auto arcs = mdd.successors(id);
      const auto next = std::ranges::find(arcs, to, [&](NodeId n) { return mdd[n].vertex; });
      REQUIRE(next != arcs.end());
      REQUIRE(mdd[*next].cost <= bound);
      if (used.insert(*next).second) open.emplace_back(*next, tours.visit(visited, to));
    }
  }
  return used;
}

TEST_CASE("no pruning drops a node of a tour within the bound, and the exact one keeps no other") {
  const Pruning pruning = GENERATE(Pruning::Hamiltonian, Pruning::SpanningTree, Pruning::None);
  const bool tables = GENERATE(true, false);
  int checked = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed, name_of(pruning), tables);
    Random random(seed);
    Problem problem = random_problem(seed, Kind::MultiGoal);
    if (problem.agents.empty()) continue;
    Agent& agent = problem.agents[AgentId(0)];
    for (int i = random.below(4); i >= 0; --i) {
      agent.goals.emplace_back(random.below(problem.graph->size()));
    }
    SolveOptions options{.pruning = pruning};
    if (!tables) options.without = {"tour-tables"};
    OwnedRun owned(problem, options);
    Fleet fleet(owned.run);
    const Step least = fleet.motion(AgentId(0)).least_cost();
    Tours tours(problem, agent);
    const unsigned start = tours.visit(0, agent.start);
    REQUIRE(!tours.can_end(start, agent.start, std::min(least - 1, 60)));
    if (least >= kUnreachable) continue;
    REQUIRE(tours.can_end(start, agent.start, least));
    Mdd& mdd = fleet.mdd(AgentId(0));
    for (Step bound = least; bound < least + 3; ++bound, ++checked) {
      mdd.grow(bound);
      const auto used = nodes_on_tours(mdd, tours, bound, problem.finish == Finish::Free);
      if (pruning == Pruning::Hamiltonian) CHECK(std::ssize(used) == mdd.size(bound));
    }
  }
  CHECK(checked > 200);
}

/// The outline's nodes that a path from a node of the full MDD comes to first.
void first_kept(const Outline& outline, NodeId from, Step bound, std::set<NodeId>& seen,
                std::set<NodeId>& found) {
  for (const NodeId next : outline.full().successors(from)) {
    if (outline.full()[next].cost > bound || !seen.insert(next).second) continue;
    if (outline.from_full(next).valid()) {
      found.insert(outline.from_full(next));
    } else {
      first_kept(outline, next, bound, seen, found);
    }
  }
}

TEST_CASE("an outline has an arc exactly where its MDD has a path, at every bound") {
  int left_out = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    OwnedRun owned(grid_problem(random, 14, 0.2, 1));
    Fleet fleet(owned.run);
    Mdd& mdd = fleet.mdd(AgentId(0));
    const Step least = fleet.motion(AgentId(0)).least_cost();
    mdd.grow(least + 1);
    std::vector<bool> wanted;
    while (std::ssize(wanted) < least) wanted.push_back(random.chance(0.2));
    Outline outline(mdd, wanted, least + 1);
    for (Step bound = least; bound < least + 4; ++bound) {
      outline.grow(bound);
      for (int index = 0; index < mdd.size(bound); ++index) {
        const Mdd::Node& node = mdd[NodeId(index)];
        const NodeId own = outline.from_full(NodeId(index));
        left_out += own.valid() ? 0 : 1;
        REQUIRE((own.valid() || (node.step > 0 && node.step < least && !wanted[node.step])));
        if (!own.valid()) continue;
        std::set<NodeId> seen;
        std::set<NodeId> expected;
        first_kept(outline, NodeId(index), bound, seen, expected);
        const auto arcs = outline.successors(own);
        REQUIRE(std::set(arcs.begin(), arcs.end()) == expected);
      }
    }
  }
  CHECK(left_out > 1000);
}

}  // namespace
}  // namespace weft::test
