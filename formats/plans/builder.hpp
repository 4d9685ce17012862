#pragma once

#include <string>
#include <vector>

#include "formats/text/text.hpp"
#include "weft/io.hpp"

namespace weft {

/// Gathers paths from another tool's file. A few bytes can state a very long wait, so paths are
/// held as stays until the whole plan is known to be within the limits.
class PlanBuilder {
 public:
  explicit PlanBuilder(const Problem& problem) : problem_(problem) {}

  [[nodiscard]] int agents() const { return routes_.count(); }
  [[nodiscard]] Step length(AgentId agent) const { return routes_[agent].length; }
  AgentId add_agent(const Line& source);

  /// Each adds a step. A place that is no vertex is kept as a stray, for the validator to report.
  void visit(AgentId agent, Vertex v, const Line& source) { stay(agent, v, 1, source); }
  void visit(AgentId agent, Cell cell, const Line& source);
  void stray(AgentId agent, std::string place, const Line& source);
  /// Repeats the last place of a path that has one.
  void wait(AgentId agent, Step steps, const Line& source);

  /// Waits at the end of a path are padding in these formats, and are dropped.
  [[nodiscard]] Plan finish() const;

 private:
  struct Route {
    std::vector<std::pair<Vertex, Step>> stays;
    Step length = 0;
  };
  void stay(AgentId agent, Vertex v, Step steps, const Line& source);

  const Problem& problem_;
  IndexVector<AgentId, Route> routes_;
  std::vector<StrayLocation> strays_;
  std::int64_t steps_ = 0;
};

/// Notes an omission if the file states another number of agents than the plan has.
void check_stated_agents(std::int64_t stated, Plan& plan);

}  // namespace weft
