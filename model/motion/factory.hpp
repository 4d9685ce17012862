#pragma once

#include <memory>

#include "model/motion/legs.hpp"
#include "model/solver.hpp"

namespace weft {

/// Makes the motions of a problem's agents, for every solver. The run must outlive them.
class MotionFactory {
 public:
  explicit MotionFactory(const Run& run);

  /// The motion of an agent that has goals of its own. Solvers differ in just one thing: the class
  /// for a tour of many goals in any order, whose cost-to-go an MDD needs exactly and a search
  /// needs only from below.
  template <class UnorderedTour>
  [[nodiscard]] std::unique_ptr<Motion> to_own_goals(AgentId id) const {
    const Agent& agent = run_.problem.agents[id];
    if (run_.problem.kind != Kind::MultiGoal) return to_any_of(id, agent.goals);
    if (goes_by_legs(run_.problem, agent)) return std::make_unique<Legs>(run_, setup(id), agent);
    return std::make_unique<UnorderedTour>(run_, setup(id), agent);
  }

  /// Without a goal, the agent may end anywhere.
  [[nodiscard]] std::unique_ptr<Motion> to_any_of(AgentId id,
                                                  const std::vector<Vertex>& goals) const;
  /// For an agent of a team. `to_go` counts the prices in, and both outlive the motion.
  [[nodiscard]] std::unique_ptr<Motion> to_priced(AgentId id, const Destinations& destinations,
                                                  const GoalDistances& to_go, Ending ending) const;

  /// For an agent that has been given one target of its team.
  [[nodiscard]] std::unique_ptr<Motion> to_target(AgentId id, Vertex target, Ending ending) const;

  [[nodiscard]] Motion::Setup setup(AgentId id) const;

 private:
  const Run& run_;
  /// Shared by all agents; null without reservations.
  std::shared_ptr<const ReservedPlaces> reserved_;
};

/// The steps from each pose to a goal of this agent.
const GoalDistances& distances_for(const Run& run, AgentId agent, Vertex goal);
/// Those from its start, with nothing in its way.
Step steps_to(const Run& run, AgentId agent, Vertex goal);

}  // namespace weft
