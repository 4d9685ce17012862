// The checker's own reading of a problem, of the rules, and of what a plan costs.
#pragma once

#include <span>

#include "check/json.hpp"

namespace weft::checker {

/// For each of the numbers from 0, a list of numbers: the arcs of a graph.
struct Arcs {
  std::vector<int> first = {0};
  std::vector<int> heads;

  [[nodiscard]] int tails() const { return static_cast<int>(first.size()) - 1; }
  [[nodiscard]] std::span<const int> of(int tail) const {
    return {heads.data() + first[tail], heads.data() + first[tail + 1]};
  }
  /// Ends the list of one tail and starts that of the next.
  void close() { first.push_back(static_cast<int>(heads.size())); }
};

/// What an agent does after the step that is its cost.
enum class Afterwards { Stays, Disappears, Roams };

struct Agent {
  int start = 0;
  int enters = 0;
  /// It has to visit all of these, and then be on one of `ends`, or anywhere if that is empty.
  /// Both are sorted and free of repeats.
  std::vector<int> visits = {};
  std::vector<int> ends = {};
  Afterwards afterwards = Afterwards::Stays;
};

/// Agents and targets are matched, each at most once, until one of the two lists is used up.
struct Team {
  std::vector<int> agents;
  std::vector<int> targets;
  bool disappears = false;
};

/// What an agent does between one step and the next.
struct Move {
  int from = kOffGraph;
  int to = kOffGraph;
};

struct Problem {
  Arcs successors;
  Arcs predecessors;
  /// For a grid: the vertex of each cell, row by row.
  std::vector<int> cells;
  int width = 0;

  bool swaps = false;
  bool following = true;
  /// The objective is the sum of the agents' costs, or else the largest.
  bool sums = true;
  std::vector<Agent> agents;
  std::vector<Team> teams;

  [[nodiscard]] int vertices() const { return successors.tails(); }
  [[nodiscard]] int size() const { return static_cast<int>(agents.size()); }
  [[nodiscard]] int vertex(const Value& location) const;

  /// The rules between two agents, for one step.
  [[nodiscard]] bool collide(Move a, Move b) const {
    const bool a_follows = a.to != kOffGraph && a.to == b.from;
    const bool b_follows = b.to != kOffGraph && b.to == a.from;
    return (a.to != kOffGraph && a.to == b.to) || (!swaps && a_follows && b_follows) ||
           (!following && (a_follows || b_follows));
  }

  /// For each vertex, the least distance to a destination plus that destination's price.
  struct Destination {
    int price = 0;
    int vertex = 0;
    friend auto operator<=>(const Destination&, const Destination&) = default;
  };
  [[nodiscard]] std::vector<int> distances(std::vector<Destination> to, Meter& meter) const;
};

Problem read_problem(const Value& document);

/// Checks the paths against the rules, and the costs that the file states against the paths.
/// Returns the plan's cost.
Cost check_plan(const Problem& problem, const Value& document, Meter& meter);

}  // namespace weft::checker
