#include "model/motion/factory.hpp"

namespace weft {

MotionFactory::MotionFactory(const Run& run) : run_(run) {
  if (!run.problem.reserved.empty())
    reserved_ = std::make_shared<const ReservedPlaces>(run.problem);
}

Motion::Setup MotionFactory::setup(AgentId id) const {
  const Agent& agent = run_.problem.agents[id];
  return {run_.graph(),  agent.start,        agent.enters, run_.problem.rules,
          agent.heading, agent.goal_heading, reserved_};
}

std::unique_ptr<Motion> MotionFactory::to_any_of(AgentId id,
                                                 const std::vector<Vertex>& goals) const {
  const Motion::Setup given = setup(id);
  const Ending ending = ending_of(given.rules.at_goal);
  if (goals.size() != 1) return std::make_unique<Trip>(given, goals, ending);
  const GoalDistances& table = given.rules.turns
                                   ? run_.distances.turning_to(goals[0], given.goal_heading)
                                   : run_.distances.to(goals[0]);
  return std::make_unique<Trip>(given, goals[0], table, ending);
}

std::unique_ptr<Motion> MotionFactory::to_priced(AgentId id, const Destinations& destinations,
                                                 const GoalDistances& to_go, Ending ending) const {
  return std::make_unique<Trip>(setup(id), destinations, to_go, ending);
}

}  // namespace weft
