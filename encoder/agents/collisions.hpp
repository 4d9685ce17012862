#pragma once

#include <map>

#include "encoder/agents/agent_encoding.hpp"

namespace weft {

/// The clauses that keep some agents apart, over all that is encoded of them, as that grows.
class CollisionClauses {
 public:
  CollisionClauses(const Graph& graph, const Rules& rules) : poses_(graph, rules), rules_(rules) {}

  void add(AgentEncoding& agent) { members_.push_back({&agent}); }
  /// Adds the clauses that are missing since agents were added or widened.
  void update(Sink& sink);

 private:
  using MemberId = Index<struct CollisionMemberTag>;
  using VisitId = Index<struct CollisionVisitTag>;

  struct Member {
    AgentEncoding* agent;
    /// Its spots before this one have their clauses.
    int done = 0;
  };
  /// A spot of a member, in a list for its spot and in one for its vertex.
  struct Visit {
    MemberId member;
    SpotId spot;
    VisitId same_spot;
    VisitId same_vertex;
  };

  void announce_ends(MemberId parker, Sink& sink);
  void avoid_parked(MemberId parker, const Visit& visit, Sink& sink);
  void add_visit(Visit visit, Sink& sink);
  void forbid_swaps(const Visit& ours, const Visit& theirs, Sink& sink);
  [[nodiscard]] Occupancy& occupancy(MemberId member) const {
    return members_[member].agent->occupancy();
  }
  Lit absent(const Visit& visit, Sink& sink) const {
    return ~occupancy(visit.member).occupied(visit.spot, sink);
  }

  Poses poses_;
  Rules rules_;
  IndexVector<MemberId, Member> members_;
  int announced_ = 0;
  IndexVector<VisitId, Visit> visits_;
  FlatMap<VisitId> by_spot_;
  FlatMap<VisitId> by_vertex_;
  /// Who may park where. Under no vertex are those who may park anywhere.
  std::multimap<Vertex, MemberId> parkers_;
  FlatMap<bool> parking_;
  bool parks_anywhere_ = false;
  Clause clause_;
};

}  // namespace weft
