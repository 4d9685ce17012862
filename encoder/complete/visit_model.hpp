#pragma once

#include "encoder/complete/complete_collisions.hpp"
#include "encoder/complete/complete_model.hpp"

namespace weft {

/// The model of Surynek (2021) for several goals. An agent's MDD has a node for a vertex and a
/// step, whatever it has visited, and leaves out only the vertices that no tour of its goals can
/// pass in time. Variables say which goals are visited by each step. So it is the SAT solver that
/// has to find the order of the goals.
class VisitModel final : public CompleteModel {
 public:
  using Layers = SharedSpots::Layers;

  /// Problems of kind multi-goal, without the rules of robots.
  static bool takes(const Problem& problem);

  /// Throws InputError for any other.
  VisitModel(const Run& run, Cost bound, const ModelOptions& options);

  /// Writes all but the collisions and the limit on the sum, and hands over each agent's nodes. The
  /// slack is not negative.
  std::vector<Tally> write_agents(Sink& sink, const std::function<void(Layers)>& visit);

  /// False if the layer has no node on `v`.
  static Lit lit_on(const std::vector<SharedSpots::Presence>& layer, Vertex v);
  /// A path with an entry for every step.
  static Path path_in(const Layers& layers, const Model& model);

 private:
  std::vector<Tally> write_plans(Sink& sink, Reading* reading) override;
  /// The agent rests from step `cap` on, unless it is free to roam.
  Layers write_mdd(const Agent& agent, Step cap, Sink& sink);
  /// `late[k]` has to hold if the agent costs more than `least` + k.
  void write_tour(const Agent& agent, const Layers& layers, Step least, const Tally& late,
                  Sink& sink);

  Run run_;
  /// Each agent's shortest tour; under the makespan, the greatest of them for all.
  IndexVector<AgentId, Step> least_;
  Step horizon_ = 0;
};

}  // namespace weft
