#include "lifelong/dispatch/right_of_way.hpp"

#include <algorithm>

#include "lifelong/tuning.hpp"

namespace weft {

void RightOfWay::claim(AgentId agent) {
  int tries = 0;
  for (const AgentId other : blockers_of(agent)) {
    const std::optional<Job>& job = token_.course(other).job;
    if (job && job->picking_up(token_.now())) continue;
    if (go_ahead_of(agent, other) || ++tries == tuning::kMostRightOfWayTries) return;
  }
}

std::vector<AgentId> RightOfWay::blockers_of(AgentId agent) const {
  const Job& job = *token_.course(agent).job;
  std::vector<AgentId> blockers;
  Vertex at = token_.positions()[agent];
  Step step = token_.now();
  const auto walk_to = [&](Vertex goal) {
    const GoalDistances& distance = board_.distances().to(goal);
    while (at != goal) {
      std::vector<Vertex> nearer;
      for (const Vertex v : graph_.successors(at)) {
        if (distance[v] < distance[at]) nearer.push_back(v);
      }
      // A later call tries another of the shortest ways.
      at = nearer[token_.now() % nearer.size()];
      ++step;
      for (const Stay& stay : token_.table().stays(at)) {
        if (stay.from > step + 1) break;
        if (stay.to >= step - 1 && stay.agent != agent &&
            std::ranges::count(blockers, stay.agent) == 0)
          blockers.push_back(stay.agent);
      }
    }
  };
  if (!job.loaded) {
    walk_to(job.task.pickup);
    step += job.task.pickup_duration;
  }
  walk_to(job.task.delivery);
  return blockers;
}

bool RightOfWay::go_ahead_of(AgentId agent, AgentId other) {
  Course own = token_.take_out(agent);
  Course others = token_.take_out(other);
  const std::optional<Course> ahead =
      router_.passing_through(agent, *own.job, own.job->delivers - 1);
  // Where following is forbidden, it is too late for the other to clear its place for the next
  // step.
  const bool too_close = ahead && token_.table().margin() > 0 &&
                         ahead->at(token_.now() + 1) == token_.positions()[other];
  if (ahead && !too_close) {
    const Step gain = own.job->delivers - ahead->job->delivers;
    token_.put(agent, *ahead);
    std::optional<Course> behind =
        others.job ? router_.passing_through(other, *others.job, others.job->delivers + gain - 1)
                   : router_.to_rest(other);
    if (behind) {
      token_.put(other, std::move(*behind));
      return true;
    }
    token_.take_out(agent);
  }
  token_.put(agent, std::move(own));
  token_.put(other, std::move(others));
  return false;
}

}  // namespace weft
