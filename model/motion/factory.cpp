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
  return to_target(id, goals[0], ending);
}

std::unique_ptr<Motion> MotionFactory::to_target(AgentId id, Vertex target, Ending ending) const {
  return std::make_unique<Trip>(setup(id), target, distances_for(run_, id, target), ending);
}

std::unique_ptr<Motion> MotionFactory::to_priced(AgentId id, const Destinations& destinations,
                                                 const GoalDistances& to_go, Ending ending) const {
  return std::make_unique<Trip>(setup(id), destinations, to_go, ending);
}

const GoalDistances& distances_for(const Run& run, AgentId agent, Vertex goal) {
  return run.problem.rules.turns
             ? run.distances.turning_to(goal, run.problem.agents[agent].goal_heading)
             : run.distances.to(goal);
}

Step steps_to(const Run& run, AgentId agent, Vertex goal) {
  const Agent& own = run.problem.agents[agent];
  const Vertex entry =
      run.problem.rules.turns ? facing_entry(own.start, static_cast<int>(own.heading)) : own.start;
  return distances_for(run, agent, goal)[entry];
}

}  // namespace weft
