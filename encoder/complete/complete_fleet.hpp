#pragma once

#include "encoder/agents/agent_encoding.hpp"
#include "encoder/complete/complete_model.hpp"
#include "mdd/fleet.hpp"

namespace weft {

/// The complete model of a problem for which `is_fleet` holds (Surynek et al. 2016): each agent's
/// MDD is as wide as the whole slack. Agents are written one at a time and then forgotten, so
/// memory does not grow with their number.
class FleetModel final : public CompleteModel {
 public:
  struct Member {
    Member(const Run& run, Motion& motion);
    Mdd mdd;
    AgentEncoding encoding;
  };
  using Visit = std::function<void(std::unique_ptr<Member>)>;

  FleetModel(const Run& run, Cost bound, const ModelOptions& options);

  /// Writes all but the collisions and the limit on the sum, and hands the agents over in order.
  /// They last until the next call. The slack is not negative.
  std::vector<Tally> write_agents(Sink& sink, const Visit& visit);

 private:
  std::vector<Tally> write_plans(Sink& sink, Reading* reading) override;
  [[nodiscard]] bool sums() const { return run_.problem.objective == Objective::Soc; }
  [[nodiscard]] Step cap_of(const Motion& motion) const;

  /// Nothing but the pruning, so that no other option of a run changes the formula.
  SolveOptions settings_;
  Run run_;
  std::vector<Destinations> destinations_;
  std::optional<Fleet> fleet_;
  /// State spaces remember bounds, which would change the order of nodes in a second pass.
  bool fleet_used_ = false;
  /// No agent costs more, and none moves after the last step.
  Step horizon_ = 0;
  Step last_step_ = 0;
};

/// The agent's path in a model, without waits after it has finished.
Path finished_path(const AgentEncoding& agent, const Model& model);

/// Whether a complete model may lack plans in which agents take long to come to rest.
bool may_need_long_to_rest(const Problem& problem);

}  // namespace weft
