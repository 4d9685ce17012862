#pragma once

#include "encoder/agents/collisions.hpp"
#include "encoder/sat/sat_solver.hpp"
#include "lazy/bounding/payers.hpp"
#include "lazy/candidate.hpp"
#include "lazy/groups/group_solver.hpp"
#include "lazy/groups/pair_pruning.hpp"

namespace weft {

/// Can these agents keep to their costs, if the others may cost anything?
struct Question {
  Cut costs;
  /// For each agent, the step from which it may be taken to stand on its goal. That needs no MDD,
  /// so it holds for agents outside the group as well.
  const CostVector* parked_from = nullptr;
  /// Assumes each step of parking apart, so that a core names the earliest one that it needs.
  bool graded = false;
  Effort effort = {};
  std::span<const Lit> also = {};
};

/// Agents that have met, with their MDDs and collision clauses in one incremental solver.
class AgentGroup final : public GroupSolver {
 public:
  /// In a `whole` group every agent needs a path, whether it is asked about or not.
  AgentGroup(const Run& run, Fleet& fleet, bool whole = false);

  void add(AgentId agent) override;
  /// Adds an agent that is new to the group by an outline of its MDD. The group then gives no
  /// paths.
  void add(AgentId agent, std::unique_ptr<Mdd> outline);
  void add_team(int team, const std::vector<UnusedTarget>& penalties) override;
  void absorb(const GroupSolver& other) override;

  [[nodiscard]] bool encodes(AgentId agent) const override;
  [[nodiscard]] bool has_teams() const override { return !teams_.empty(); }
  [[nodiscard]] std::vector<AgentId> payers() const override;
  [[nodiscard]] int encoded_agents() const override;
  [[nodiscard]] Cost encoded_nodes() const override;
  [[nodiscard]] SatSolver& solver() { return *solver_; }
  /// The delay literal of any agent, which need not be encoded.
  Lit late(Lateness lateness);

  void prefer(const Candidate& candidate) override;
  std::optional<Cut> find_core(const Cut& costs, const CostVector& allowed) override;
  Cut lift(const CostVector& allowed, Random& random) override;
  /// Asks whether the agents that the question names have paths within its costs that do not
  /// collide. `Satisfiable` promises such paths for the encoded agents among them, and nothing of
  /// the others. `Unsatisfiable` promises that no plan of the whole problem keeps to all the costs
  /// of `core()`. `Unknown` is given only when the question's effort runs out, and promises
  /// nothing.
  ///
  /// Agents 1 and 2 are to change places in a corridor with a bay, and cost 2 each alone. Asked for
  /// the costs {1: 2, 2: 2, 7: 9}, where agent 7 is elsewhere, the answer is `Unsatisfiable` with
  /// the core {1: 2, 2: 2}. Asked for {1: 4, 2: 3} it is `Satisfiable`, and `hand_over` gives the
  /// paths in which agent 1 steps into the bay.
  ///
  /// The formula may start out narrower than the costs allow. A refutation that rests on that is
  /// never reported: the formula is widened and asked again.
  Answer check(const Question& question);
  /// After `Unsatisfiable`: those of the costs that cannot all be kept.
  [[nodiscard]] const Cut& core() const { return core_; }
  /// After `Satisfiable`: what one of the payers costs.
  [[nodiscard]] Step cost(AgentId payer) const;
  void hand_over(Candidate& candidate) override;

 private:
  struct Member {
    std::unique_ptr<Mdd> outline;
    std::unique_ptr<AgentEncoding> encoding;
    /// Assumed of the agents that are asked about, so that the others cost no time.
    Lit present = Lit::truth();
    bool encoded = false;
    bool in_collisions = false;
    /// How many spots of its occupancy have been searched for others' goals.
    int scanned = 0;
    /// The steps at which others may be on its goal while it may be parked there.
    std::set<Step> visits = {};
    /// The targets among which its team chooses for it.
    const Destinations* destinations = nullptr;
    std::vector<Lit> preferred = {};
  };

  struct Reply {
    Answer answer = Answer::Unknown;
    /// The refutation, if it is not the solver's.
    std::optional<Cut> cut = std::nullopt;
  };

  Member& member(AgentId agent);
  Lit within(Lateness limit) { return ~late(limit); }
  /// Whether holding an agent to this cost restricts its moves here, and not just where it parks.
  [[nodiscard]] bool restricts_moves(Lateness limit) const;
  void add_to_collisions(Member& member);
  void encode(const Cut& costs);
  void note_visits(AgentId agent);
  /// The parking that the question assumes, with the steps that lie furthest past `parked_from`
  /// first.
  [[nodiscard]] Cut parking(const Question& question) const;
  /// Assumptions that only keep the formula small, and that cost nothing to give up.
  [[nodiscard]] std::vector<Lit> confinements(const Cut& costs);
  /// Widens the agents whose confinement is in the core; false if there is none.
  bool release(const Cut& costs);
  std::vector<HeldAgent> held_to(const Cut& costs);
  /// A cut, if pruning by pairs refutes the question once the parked agents count. Otherwise the
  /// solver gets what that rules out.
  std::optional<Cut> prune_among_parked(const Question& question);
  Reply solve(const Question& question, std::span<const Lit> assumptions);
  void apply_preferences();

  const Run& run_;
  Fleet& fleet_;
  bool whole_;
  std::unique_ptr<SatSolver> solver_;
  std::map<AgentId, Member> members_;
  std::map<int, std::vector<UnusedTarget>> teams_;
  /// The delay literals of unused targets.
  std::map<AgentId, std::vector<Lit>> penalties_;
  CollisionClauses collisions_;
  const Candidate* near_ = nullptr;
  Cut core_;
  /// The steps that agents that roam have after the last cost, to come to rest.
  Step tail_ = 0;
};

}  // namespace weft
