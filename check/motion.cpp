#include "check/motion.hpp"

#include <algorithm>
#include <bit>

namespace weft::checker {

Motion::Motion(const Problem& problem, const Agent& agent, Meter& meter)
    : problem_(problem), agent_(agent) {
  const std::size_t goals = agent.visits.size();
  if (goals > kMostGoals) throw Rejection("format 2 takes at most 16 goals for each agent");
  std::vector<Problem::Destination> ends;
  for (const int end : agent.ends) ends.push_back({0, end});
  to_end_ = ends.empty() ? std::vector(problem.vertices(), 0) : problem.distances(ends, meter);
  for (const int goal : agent.visits) to_goal_.push_back(problem.distances({{0, goal}}, meter));

  // The dynamic program of Held and Karp (1962): `to_go` looks up only smaller sets.
  tours_.resize(goals << goals);
  for (unsigned left = 0; left < 1U << goals; ++left) {
    meter.spend(goals * goals);
    for (std::size_t goal = 0; goal < goals; ++goal) {
      if ((left >> goal & 1) == 0) tours_[left * goals + goal] = to_go({agent.visits[goal], left});
    }
  }
}

int Motion::to_go(State state) const {
  if (state.left == 0) return to_end_[state.vertex];
  int least = kNever;
  for (unsigned untried = state.left; untried != 0; untried &= untried - 1) {
    const int next = std::countr_zero(untried);
    const int rest = tours_[(state.left ^ 1U << next) * to_goal_.size() + next];
    least = std::min(least, to_goal_[next][state.vertex] + rest);
  }
  return least;
}

int Motion::from_goals(int vertex) const {
  int least = kNever;
  for (const std::vector<int>& distance : to_goal_) least = std::min(least, distance[vertex]);
  return least;
}

const Motion& Motions::of(int agent, Meter& meter) {
  Entry& entry = entries_[agent];
  const std::lock_guard lock(entry.mutex);
  if (!entry.motion) entry.motion.emplace(problem_, problem_.agents[agent], meter);
  return *entry.motion;
}

int Motions::least_cost(int agent, Meter& meter) {
  Entry& entry = entries_[agent];
  const std::lock_guard lock(entry.mutex);
  const auto alone = [](const Motion& motion) { return motion.to_go(motion.start()); };
  if (!entry.least_cost) {
    entry.least_cost = entry.motion ? alone(*entry.motion)
                                    : alone(Motion(problem_, problem_.agents[agent], meter));
  }
  return *entry.least_cost;
}

}  // namespace weft::checker
