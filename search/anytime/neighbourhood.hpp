// The ways to choose which agents to plan again (Li et al. 2021).
#pragma once

#include <vector>

#include "base/random.hpp"
#include "search/path/path_search.hpp"

namespace weft {

class Neighbourhoods {
 public:
  /// `table` holds `routes`.
  Neighbourhoods(const Graph& graph, const Motions& motions,
                 const IndexVector<AgentId, Route>& routes, const ReservationTable& table,
                 Random& random);

  /// A late agent, then those in the way of its faster paths. Each list has up to `size` agents.
  std::vector<AgentId> blockers(AgentId late, int size);
  /// A late agent, then those who pass near some point of its path at about the same time.
  std::vector<AgentId> bystanders(AgentId late, int size);
  /// A late agent, then any others.
  std::vector<AgentId> strangers(AgentId late, int size);

  /// Steps walked so far.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  void begin(AgentId first, int size);
  void include(AgentId agent);
  void include_visitors(Vertex v, Step from, Step to);
  void walk(AgentId agent);
  [[nodiscard]] bool full() const { return std::ssize(chosen_) >= size_; }

  const Graph& graph_;
  const Motions& motions_;
  const IndexVector<AgentId, Route>& routes_;
  const ReservationTable& table_;
  Random& random_;
  std::vector<AgentId> chosen_;
  int size_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace weft
