// Every agent is three steps from its goal, through a graph of four layers. The agent of a literal
// has a private way and one that it shares with its complement; taking the shared one makes the
// literal true. The agent of a clause has to cross the private way of one of its literals.
#include "tools/generate/reduction.hpp"

#include <algorithm>
#include <map>

namespace weft {
namespace {

/// A private way has two vertices to cross, so a literal may occur twice. A variable that occurs
/// more often gets a copy for each occurrence, and a ring of implications keeps the copies equal
/// (Tovey 1984).
void limit_occurrences(ClauseList& clauses) {
  std::map<int, std::vector<int*>> occurrences;
  for (std::vector<int>& clause : clauses) {
    std::sort(clause.begin(), clause.end());
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    for (int& literal : clause) occurrences[std::abs(literal)].push_back(&literal);
  }
  ClauseList rings;
  int first = 1;
  for (const auto& [variable, uses] : occurrences) {
    const auto positive =
        std::ranges::count_if(uses, [](const int* literal) { return *literal > 0; });
    const int copies =
        std::max(positive, std::ssize(uses) - positive) > 2 ? static_cast<int>(uses.size()) : 1;
    for (int i = 0; i < std::ssize(uses); ++i) {
      *uses[i] = (*uses[i] > 0 ? 1 : -1) * (first + i % copies);
      if (copies > 1) rings.push_back({-(first + i), first + (i + 1) % copies});
    }
    first += copies;
  }
  clauses.insert(clauses.end(), rings.begin(), rings.end());
}

class Reduction {
 public:
  Problem build(const ClauseList& clauses) {
    for (const std::vector<int>& clause : clauses) {
      for (const int literal : clause) {
        if (!ways_.contains(literal)) add_variable(std::abs(literal));
      }
    }
    for (const std::vector<int>& clause : clauses) add_clause(clause);
    problem_.objective = Objective::Makespan;
    problem_.graph =
        std::make_shared<Graph>(Graph::from_edges(vertices_, std::move(edges_), false));
    return std::move(problem_);
  }

 private:
  struct PrivateWay {
    Vertex first;
    Vertex second;
    bool crossed = false;
  };

  Vertex fresh() { return Vertex(vertices_++); }
  Agent add_agent() { return problem_.agents.emplace_back(Agent{fresh(), {fresh()}}); }
  void add_way(const Agent& agent, Vertex first, Vertex second) {
    edges_.insert(edges_.end(), {{agent.start, first}, {first, second}, {second, agent.goals[0]}});
  }

  void add_variable(int variable) {
    const Vertex shared = fresh();
    for (const int literal : {variable, -variable}) {
      const Agent agent = add_agent();
      add_way(agent, fresh(), shared);
      const PrivateWay way = ways_[literal] = {fresh(), fresh()};
      add_way(agent, way.first, way.second);
    }
  }

  void add_clause(const std::vector<int>& clause) {
    const Agent agent = add_agent();
    PrivateWay own;
    for (const int literal : clause) {
      PrivateWay& way = ways_[literal];
      Vertex& detour = way.crossed ? own.first : own.second;
      if (!detour.valid()) detour = fresh();
      add_way(agent, way.crossed ? detour : way.first, way.crossed ? way.second : detour);
      way.crossed = true;
    }
  }

  Problem problem_;
  int vertices_ = 0;
  std::vector<Edge> edges_;
  std::map<int, PrivateWay> ways_;
};

}  // namespace

Problem problem_of_formula(ClauseList clauses) {
  limit_occurrences(clauses);
  return Reduction().build(clauses);
}

}  // namespace weft
