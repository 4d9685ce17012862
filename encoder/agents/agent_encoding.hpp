#pragma once

#include <map>

#include "encoder/agents/occupancy.hpp"
#include "encoder/agents/roaming.hpp"
#include "mdd/mdd.hpp"
#include "weft/plan.hpp"

namespace weft {

/// One agent's MDD as clauses, with a variable for each node. There are no at-most-one clauses: a
/// model may light up several paths, and any of them will do.
///
/// Every clause holds for every plan, whatever its cost: where a path may leave the encoded
/// nodes, the clause has an escape literal that says how late the agent then is. So the encoding
/// can widen in place, and nothing that a solver has learned is lost.
///
/// All calls must be given the same sink, or one that has taken over its clauses.
class AgentEncoding {
 public:
  /// The clauses that are added only because they help a solver.
  struct Redundancy {
    bool origins = true;
    /// The longest clause over a layer.
    int layers = 0;
  };

  AgentEncoding(Mdd& mdd, Redundancy redundancy);

  [[nodiscard]] const Mdd& mdd() const { return mdd_; }
  [[nodiscard]] const Motion& motion() const { return mdd_.motion(); }

  /// The delay literal: the agent costs more than `cost`.
  Lit late(Step cost, Sink& sink);
  /// From here on, the agent costs at most `cost`, and `late` is a constant above it. For complete
  /// models; call it before anything else.
  void cap(Step cost) { cap_ = cost; }
  /// From here on, the agent needs a path only if `present` holds and it costs no more than is
  /// encoded. A refutation then depends on the agent only if it limits its cost, and on its moves
  /// only if it needs `present`. Call it before `widen`.
  void make_optional(Lit present) { present_ = present; }

  /// The agent finishes on this vertex. The literal may hold for other vertices too.
  Lit ends_on(Vertex vertex, Sink& sink);
  /// The agent finishes on a vertex that `ends_on` has not been asked about yet.
  Lit ends_elsewhere(Sink& sink) { return elsewhere_ = sink.fresh(); }
  /// Appends literals that are all false if the agent has finished and stands on `spot`.
  /// Returns false, and appends nothing, if that never happens.
  bool append_not_parked(Spot spot, Clause& clause, Sink& sink);

  /// Encodes the paths that cost up to `bound`, which is at least the agent's least cost.
  void widen(Step bound, Sink& sink);
  /// -1 until the first `widen`.
  [[nodiscard]] Step bound() const { return bound_; }
  [[nodiscard]] int size() const { return nodes_.count(); }
  [[nodiscard]] Lit node(NodeId id) const { return nodes_[id]; }

  /// For an agent that roams: encodes its moves after finishing, up to step `horizon` and up to
  /// `radius` moves away from its goals. Neither ever shrinks.
  void widen_roaming(Step horizon, Step radius, Sink& sink) {
    roaming_.widen(horizon, radius, occupancy_, sink);
  }
  [[nodiscard]] const Roaming& roaming() const { return roaming_; }
  [[nodiscard]] Occupancy& occupancy() { return occupancy_; }

  /// The cost that a model's delay literals allow the agent.
  [[nodiscard]] Step cost_in(const Model& model) const;
  /// A path of that cost, which must be within the bound. Where the model leaves a choice, the
  /// path keeps to `previous`.
  [[nodiscard]] Path path_in(const Model& model, const Path& previous = {}) const;
  /// The variables that are true when the agent follows `path`, as far as it is encoded.
  [[nodiscard]] std::vector<Lit> lits_along(const Path& path) const;

 private:
  void encode_node(NodeId id, Sink& sink);
  void encode_moves(NodeId id, Sink& sink);
  void encode_origins(const std::vector<NodeId>& changed, int first_new, Sink& sink);
  void encode_layers(Sink& sink);
  [[nodiscard]] bool encoded(NodeId id) const { return id.value() < size(); }
  [[nodiscard]] bool finishes_in(const Model& model, const Mdd::Node& node, Step cost) const;

  Mdd& mdd_;
  Redundancy redundancy_;
  Step bound_ = -1;
  Step cap_ = kUnreachable;
  /// None unless the agent is optional.
  Lit present_;
  /// late_[k]: the agent costs more than its least cost plus k.
  std::vector<Lit> late_;
  std::map<Vertex, Lit> ends_;
  Lit elsewhere_ = Lit::truth();
  IndexVector<NodeId, Lit> nodes_;
  /// The nodes with successors that are not encoded, each with the least cost of those.
  std::vector<std::pair<NodeId, Step>> border_;
  Step first_finish_ = kUnreachable;
  Occupancy occupancy_;
  Roaming roaming_;
  Clause clause_;
};

}  // namespace weft
