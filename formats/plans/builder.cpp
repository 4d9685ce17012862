#include "formats/plans/builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/location.hpp"
#include "formats/text/size_limits.hpp"
#include "weft/validate.hpp"

namespace weft {

AgentId PlanBuilder::add_agent(const Line& source) {
  if (agents() == limits::kAgents) source.fail(fmt::format("more than {} agents", limits::kAgents));
  return routes_.add({});
}

void PlanBuilder::visit(AgentId agent, Cell cell, const Line& source) {
  const Graph& graph = *problem_.graph;
  if (!graph.is_grid())
    source.fail("the plan gives cells of a grid, but the problem is on a graph");
  const Vertex v = graph.vertex_at(cell);
  if (!v.valid()) return stray(agent, describe_stray(graph, cell), source);
  visit(agent, v, source);
}

void PlanBuilder::stray(AgentId agent, std::string place, const Line& source) {
  if (strays_.size() < Validation::kMostErrors) {
    strays_.push_back({agent, length(agent), std::move(place)});
  }
  visit(agent, Vertex(), source);
}

void PlanBuilder::wait(AgentId agent, Step steps, const Line& source) {
  const auto& stays = routes_[agent].stays;
  if (steps > 0) stay(agent, stays.empty() ? Vertex() : stays.back().first, steps, source);
}

void PlanBuilder::stay(AgentId agent, Vertex v, Step steps, const Line& source) {
  Route& route = routes_[agent];
  if (steps - 1 > limits::kHorizon - route.length) {
    source.fail(fmt::format("a path has more than {} steps", limits::kHorizon));
  }
  if (steps_ += steps; steps_ > limits::kPlanSteps) {
    source.fail(fmt::format("the paths have more than {} steps in all", limits::kPlanSteps));
  }
  if (route.stays.empty() || route.stays.back().first != v) route.stays.emplace_back(v, 0);
  route.stays.back().second += steps;
  route.length += steps;
}

Plan PlanBuilder::finish() const {
  // A path that ends at a deadline says when its agent leaves.
  const bool padded = problem_.kind != Kind::Deadlines;
  Plan plan;
  plan.strays = strays_;
  for (const Route& route : routes_) {
    Path& path = plan.paths.emplace_back();
    for (const auto& entry : route.stays) {
      const bool padding = padded && &entry == &route.stays.back();
      path.insert(path.end(), padding ? 1 : entry.second, entry.first);
    }
  }
  return plan;
}

void check_stated_agents(std::int64_t stated, Plan& plan) {
  const int found = std::max(plan.paths.count(), plan.trajectories.count());
  if (stated == found || !plan.omissions.empty()) return;
  plan.omissions.push_back(
      fmt::format("the file states {} agents, but has paths for {}", stated, found));
}

}  // namespace weft
