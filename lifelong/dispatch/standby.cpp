#include "lifelong/dispatch/standby.hpp"

#include <algorithm>

#include "lifelong/tuning.hpp"

namespace weft {

Standby::Standby(const Depot& depot)
    : board_(depot.board),
      token_(depot.token),
      router_(depot.router),
      is_start_(depot.problem.graph->size(), false),
      posts_(depot.problem.agents.size()) {
  for (const Agent& agent : depot.problem.agents) is_start_[agent.start] = true;
}

std::vector<Vertex> Standby::likely_pickups() const {
  const std::vector<Vertex>& all = board_.endpoints().all();
  const std::size_t stride = 1 + (all.size() - posts_.size()) / tuning::kMostLikelyPickups;
  std::vector<Vertex> places;
  std::size_t count = 0;
  for (const Vertex v : all) {
    if (!is_start_[v] && count++ % stride == 0) places.push_back(v);
  }
  return places;
}

void Standby::spread() {
  const std::vector<Vertex> pickups = likely_pickups();
  for (int left = posts_.count(), tried = 0; left > 0 && tried < tuning::kPostsPerStep; --left) {
    turn_ = (turn_ + 1) % posts_.count();
    if (token_.course(AgentId(turn_)).job) continue;
    improve_post(AgentId(turn_), pickups);
    ++tried;
  }
}

void Standby::improve_post(AgentId agent, const std::vector<Vertex>& pickups) {
  std::vector<Vertex> others;
  for (const AgentId other : token_.agents()) {
    if (other != agent && !token_.course(other).job)
      others.push_back(token_.course(other).path.back());
  }
  std::vector<Vertex> posts = {token_.course(agent).path.back()};
  std::ranges::copy_if(pickups, std::back_inserter(posts), [&](Vertex v) {
    return !token_.holder(v).valid() && !board_.awaits_delivery(v);
  });
  std::vector<Cost> costs(posts.size(), 0);
  for (const Vertex pickup : pickups) {
    const GoalDistances& distance = board_.distances().to(pickup);
    Step nearest = kUnreachable;
    for (const Vertex v : others) nearest = std::min(nearest, distance[v]);
    for (std::size_t i = 0; i < posts.size(); ++i)
      costs[i] += std::min(nearest, distance[posts[i]]);
  }
  for (std::size_t i = 1; i < posts.size(); ++i) {
    costs[i] += tuning::kWeightOfWay * board_.distances().to(posts[i])[token_.positions()[agent]];
  }
  const Vertex best = posts[std::ranges::min_element(costs) - costs.begin()];
  if (best != posts[0] &&
      router_.reroute(agent, {}, [&] { return router_.to_vertex(agent, best); }))
    posts_[agent] = best;
}

}  // namespace weft
