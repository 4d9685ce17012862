// Large neighbourhood search (Li et al. 2021): a few agents at a time are planned again around all
// the others.
#pragma once

#include <cstdint>
#include <vector>

#include "search/anytime/neighbourhood.hpp"

namespace weft {

class NeighbourhoodSearch {
 public:
  /// Starts from a valid plan.
  NeighbourhoodSearch(const Run& run, const Motions& motions, PathSearch& search, Random& random,
                      Plan plan);

  /// Tries one neighbourhood. The cost never rises.
  void step();

  [[nodiscard]] Cost cost() const { return sums_ ? total_ : makespan_; }
  [[nodiscard]] Plan plan() const;
  /// All effort but that of the path search, in units like its expansions.
  [[nodiscard]] std::int64_t work() const { return work_ + neighbourhoods_.work(); }

 private:
  /// A kind and size of neighbourhood, with what it has lately gained and cost.
  struct Tactic {
    std::vector<AgentId> (Neighbourhoods::*choose)(AgentId, int);
    int size;
    double gain = 1;
    double work = 1;
  };

  Tactic& pick_tactic();
  [[nodiscard]] AgentId pick_late_agent();
  /// Returns by how much the sum of costs fell.
  Cost replan(const std::vector<AgentId>& agents);
  void reserve(AgentId agent, const Route& route);
  void release(AgentId agent, const Route& route);
  void measure();

  const Run& run_;
  const Motions& motions_;
  PathSearch& search_;
  Random& random_;
  bool sums_;
  ReservationTable table_;
  IndexVector<AgentId, Route> routes_;
  IndexVector<AgentId, Step> distances_;
  Neighbourhoods neighbourhoods_;
  std::vector<Tactic> tactics_;
  Cost total_ = 0;
  Step makespan_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace weft
