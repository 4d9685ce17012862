#include "check/motion.hpp"

#include <algorithm>
#include <bit>

namespace weft::checker {

Motion::Motion(const Problem& problem, const Agent& agent, Meter& meter)
    : problem_(problem), agent_(agent) {
  const std::size_t goals = agent.visits.size();
  if (goals > kMostGoals) throw Rejection("format 2 takes at most 16 goals for each agent");
  const int headings = problem.headings;
  std::vector<Problem::Destination> ends;
  const auto end_on = [&](int vertex) {
    for (int heading = 0; heading < headings; ++heading) {
      if (agent.goal_heading < 0 || heading == agent.goal_heading)
        ends.push_back({0, vertex * headings + heading});
    }
  };
  std::ranges::for_each(agent.ends, end_on);
  for (int vertex = 0; agent.ends.empty() && vertex < problem.locations; ++vertex) end_on(vertex);
  to_end_ = problem.distances(ends, meter);
  const std::size_t arrivals = goals * headings;
  const auto pose_of = [&](std::size_t arrival) {
    return static_cast<int>(agent.visits[arrival / headings] * headings + arrival % headings);
  };
  for (std::size_t arrival = 0; arrival < arrivals; ++arrival) {
    to_goal_.push_back(problem.distances({{0, pose_of(arrival)}}, meter));
  }
  // The dynamic program of Held and Karp (1962): `to_go` looks up only smaller sets.
  tours_.resize(arrivals << goals);
  for (unsigned left = 0; left < 1U << goals; ++left) {
    meter.spend(problem.ordered ? arrivals : arrivals * arrivals);
    for (std::size_t arrival = 0; arrival < arrivals; ++arrival) {
      if ((left >> arrival / headings & 1) != 0) continue;
      tours_[left * arrivals + arrival] = to_go({pose_of(arrival), left});
    }
  }
}

int Motion::to_go(State state) const {
  if (state.left == 0) return to_end_[state.pose];
  int least = kNever;
  for (unsigned untried = due(state.left); untried != 0; untried &= untried - 1) {
    const int next = std::countr_zero(untried);
    for (int arrival = next * problem_.headings; arrival < (next + 1) * problem_.headings;
         ++arrival) {
      const int rest = tours_[(state.left ^ 1U << next) * to_goal_.size() + arrival];
      least = std::min(least, to_goal_[arrival][state.pose] + rest);
    }
  }
  return least;
}

int Motion::from_goals(int pose) const {
  int least = kNever;
  for (const std::vector<int>& distance : to_goal_) least = std::min(least, distance[pose]);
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
