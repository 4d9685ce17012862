#include "lazy/engine.hpp"

#include <cassert>

#include "base/parallel.hpp"
#include "lazy/bounding/hitting_set.hpp"
#include "lazy/cuts/pair_cuts.hpp"
#include "lazy/cuts/parking_cuts.hpp"
#include "lazy/engine_trace.hpp"
#include "lazy/groups/partition.hpp"
#include "lazy/passages/long_edge_group.hpp"
#include "lazy/tuning.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

class Engine {
 public:
  Engine(const MeteredRun& metered, const TeamPrices& prices, CutPool& pool);
  Outcome solve(std::optional<Cost> enough);

 private:
  using Part = Partition::Part;

  std::optional<std::string> check_agents_alone();
  bool find_costs();
  bool check_groups();
  std::optional<Cut> check(Part& part);
  [[nodiscard]] bool cuts_gain_too_little() const;
  void post_draft(const std::vector<Collision>& collisions) const;
  void refine(const std::vector<Collision>& collisions);
  [[nodiscard]] std::pair<AgentId, AgentId> movers_in(const Collision& collision) const;
  bool cut_off(const Collision& collision);
  bool add_pair_cuts(Lateness first, Lateness second);
  bool add_cuts(const std::vector<Cut>& cuts, CutOrigin origin);
  void report() const;
  [[nodiscard]] bool sums() const { return run_.problem.objective == Objective::Soc; }
  /// The techniques that work on MDDs or on single steps would take time for every step of a long
  /// edge.
  [[nodiscard]] bool uses_by_steps(Technique technique) const {
    return sums() && !long_edges_ && run_.uses(technique);
  }
  [[nodiscard]] bool lifts() const { return sums() && run_.uses(Technique::Lifting); }

  const Run& run_;
  const TeamPrices& prices_;
  CutPool& pool_;
  bool long_edges_;
  Fleet fleet_;
  Partition partition_;
  HittingSet hitting_set_;
  Candidate candidate_;
  PairCuts pair_cuts_;
  ParkingCuts parking_cuts_;
  EngineTrace trace_;
  /// The one group, once it has taken over the hitting set.
  AgentGroup* joint_ = nullptr;
  int cuts_taken_ = 0;
  int group_cuts_ = 0;
  bool repairs_ = true;
};

Engine::Engine(const MeteredRun& metered, const TeamPrices& prices, CutPool& pool)
    : run_(metered.run()),
      prices_(prices),
      pool_(pool),
      long_edges_(has_long_edges(run_)),
      fleet_(run_, prices.teams, prices.destinations),
      partition_(run_, fleet_, prices.payers),
      hitting_set_(metered, fleet_, prices),
      candidate_(run_, fleet_),
      pair_cuts_(run_, fleet_),
      parking_cuts_(run_, fleet_),
      trace_(run_.progress, partition_) {}

/// Returns false if no costs will do.
bool Engine::find_costs() {
  trace_.begin_round();
  for (const Cut& cut : pool_.since(cuts_taken_)) {
    hitting_set_.add(cut);
    ++cuts_taken_;
  }
  if (joint_ != nullptr) joint_->prefer(candidate_);
  const CostVector before = hitting_set_.allowed();
  if (!trace_.timed(Phase::HittingSet, [&] { return hitting_set_.solve(); })) return false;
  if (joint_ != nullptr) joint_->hand_over(candidate_);
  for (const AgentId agent : fleet_.agents()) {
    const Step allowed = hitting_set_.allowed()[agent];
    Part* part = partition_.part_of(agent);
    if (part != nullptr && allowed < candidate_.cost(agent)) part->stale = true;
    candidate_.allow(agent, allowed);
  }
  // A team chooses its targets anew when any of its allowances changes.
  for (const AgentId payer : before.indices()) {
    Part* part = partition_.part_of(payer);
    if (part != nullptr && before[payer] != hitting_set_.allowed()[payer])
      part->stale |= part->group->has_teams();
  }
  return true;
}

/// A cut, unless the group can keep to its allowances. Changes nothing outside the part.
std::optional<Cut> Engine::check(Part& part) {
  Cut costs;
  for (const AgentId agent : part.group->payers()) {
    costs.push_back({agent, hitting_set_.allowed()[agent]});
  }
  // Engines that run side by side then find different cores under the same allowances.
  part.random.shuffle(costs);
  part.group->prefer(candidate_);
  const CostVector& allowed = hitting_set_.allowed();
  std::optional<Cut> core =
      trace_.timed(Phase::Groups, [&] { return part.group->find_core(costs, allowed); });
  if (!core || !lifts()) return core;
  return trace_.timed(Phase::Lifting, [&] { return part.group->lift(allowed, part.random); });
}

/// Returns whether every group can keep to its allowances.
bool Engine::check_groups() {
  if (joint_ != nullptr) return true;
  std::vector<Part*> stale;
  for (const auto& part : partition_.parts()) {
    if (part->stale) stale.push_back(part.get());
  }
  std::vector<std::optional<Cut>> cuts(stale.size());
  parallel_for(run_.options.threads, static_cast<int>(stale.size()),
               [&](int i) { cuts[i] = check(*stale[i]); });
  const int cuts_before = group_cuts_;
  for (std::size_t i = 0; i < stale.size(); ++i) {
    if (!cuts[i]) {
      stale[i]->group->hand_over(candidate_);
      stale[i]->stale = false;
      continue;
    }
    const Cut& cut = *cuts[i];
    assert(hitting_set_.is_broken(cut) && "each core changes the allowances, so the loop ends");
    add_cuts({cut}, lifts() ? CutOrigin::LiftedCore : CutOrigin::Core);
    if (cut.size() == 2 && uses_by_steps(Technique::PairCuts) && !stale[i]->group->has_teams()) {
      add_pair_cuts(cut[0], cut[1]);
    }
    ++group_cuts_;
  }
  return group_cuts_ == cuts_before;
}

/// In a tight puzzle each cut names nearly every agent and rules out little.
bool Engine::cuts_gain_too_little() const {
  const double agents = partition_.encoded_agents();
  const double per_agent =
      tuning::kCutsPerAgentBeforeJoining * std::max(1.0, agents / tuning::kPuzzleAgents);
  return uses_by_steps(Technique::Joint) &&
         group_cuts_ > tuning::kCutsBeforeJoining + per_agent * agents;
}

/// An agent that is parked by then in any plan within its allowance is a mere obstacle, which all
/// groups know. The other agent is then named twice.
std::pair<AgentId, AgentId> Engine::movers_in(const Collision& collision) const {
  const auto& [first, second, at, step, second_step, from] = collision;
  const AgentId owner = fleet_.owner(at);
  if (joint_ != nullptr || !uses_by_steps(Technique::ParkedObstacles) || collision.swap() ||
      step != second_step || (owner != first && owner != second)) {
    return {first, second};
  }
  // Once the other has parked too it is on no node, and only the owner's MDD can meet it.
  const AgentId other = owner == first ? second : first;
  const bool passes =
      step >= hitting_set_.allowed()[owner] && step < std::ssize(candidate_.path(other));
  return passes ? std::pair(other, other) : std::pair(first, second);
}

/// The planner has shared out the targets of teams in a way of its own, which a draft would not
/// fit.
void Engine::post_draft(const std::vector<Collision>& collisions) const {
  if (sums() && fleet_.has_own_goals() && run_.uses(Technique::Drafts) &&
      std::ssize(collisions) * tuning::kAgentsPerDraftCollision <= fleet_.size())
    run_.progress.post_draft(candidate_.plan());
}

void Engine::refine(const std::vector<Collision>& collisions) {
  bool cut = false;
  for (const Collision& collision : collisions) cut = cut_off(collision) || cut;
  // A cut changes allowances, after which the other collisions may be free to avoid.
  repairs_ = cut;
  if (cut) return;
  for (const Collision& collision : collisions) {
    // Repair can bring back a collision that a group has ruled out. If no other is left, the next
    // round keeps the groups' own paths, and those never repeat one.
    const auto [first, second] = movers_in(collision);
    repairs_ |= !partition_.encoded_together(first, second);
    partition_.unite(first, second);
  }
}

/// Tries to rule out the allowances that led to a collision without encoding anything.
bool Engine::cut_off(const Collision& collision) {
  if (uses_by_steps(Technique::ParkingCuts)) {
    for (const auto& [passer, parked] : {std::pair(collision.first, collision.second),
                                         std::pair(collision.second, collision.first)}) {
      if (collision.step() < candidate_.allowed(parked)) continue;
      const auto seek = [&, agent = passer] {
        return parking_cuts_.find(agent, hitting_set_.allowed());
      };
      if (const auto cut = trace_.timed(Phase::ParkingCuts, seek))
        return add_cuts({*cut}, CutOrigin::Parking);
    }
  }
  return uses_by_steps(Technique::PairCuts) &&
         add_pair_cuts({collision.first, candidate_.allowed(collision.first)},
                       {collision.second, candidate_.allowed(collision.second)});
}

bool Engine::add_pair_cuts(Lateness first, Lateness second) {
  return add_cuts(trace_.timed(Phase::PairCuts, [&] { return pair_cuts_.find(first, second); }),
                  CutOrigin::Pair);
}

/// Returns whether the allowances break one of the cuts.
bool Engine::add_cuts(const std::vector<Cut>& cuts, CutOrigin origin) {
  bool broken = false;
  for (const Cut& cut : cuts) {
    pool_.add(cut, origin);
    trace_cut(run_.progress, cut, origin);
    broken |= hitting_set_.is_broken(cut);
  }
  return broken;
}

void Engine::report() const {
  const auto set = [&](const char* name, auto value) {
    run_.progress.set_statistic(name, static_cast<double>(value));
  };
  set("cuts", cuts_taken_);
  set("groups", partition_.parts().size());
  set("agents_encoded", partition_.encoded_agents());
  set("mdd_nodes", partition_.encoded_nodes());
  run_.progress.add_statistic("rounds", 1);
}

/// Returns why an agent has no path, if one has none. Where reservations delay it, that is a cut.
std::optional<std::string> Engine::check_agents_alone() {
  for (const AgentId agent : fleet_.agents()) {
    const Step least = fleet_.motion(agent).least_cost();
    const bool reserved = !run_.problem.reserved.empty();
    const Step alone = least < kUnreachable && reserved
                           ? candidate_.cost_alone(agent).value_or(kUnreachable)
                           : least;
    // The path search is that of the conflict trees.
    if (alone > least) run_.progress.rely_on(Source::ConflictSearch);
    if (alone >= kUnreachable) {
      return describe_agent(run_.problem, agent) +
             (reserved ? " cannot reach its goals and keep clear of the reservations"
                       : " cannot reach its goals");
    }
    if (alone > least) add_cuts({Cut{{agent, alone - 1}}}, CutOrigin::Reservations);
  }
  return std::nullopt;
}

Outcome Engine::solve(std::optional<Cost> enough) {
  // The bound starts from the assignment of the goal lists.
  if (run_.problem.teams.empty() && !fleet_.has_own_goals())
    run_.progress.rely_on(Source::Assignment);
  if (auto reason = check_agents_alone()) return Outcome::unsolvable(std::move(*reason));
  for (const AgentId agent : fleet_.agents()) candidate_.set_end(agent, prices_.ends[agent]);
  for (int team = 0; team < std::ssize(fleet_.teams()); ++team) {
    if (fleet_.teams()[team].agents.size() > 1) partition_.add_team(team, prices_.penalties[team]);
  }
  const int patience = sums() ? tuning::kRepairPatienceForSum : tuning::kRepairPatienceForMakespan;
  while (find_costs()) {
    if (enough && run_.progress.bound() >= *enough) return Outcome::gave_up("the bound is reached");
    if (sums() && run_.progress.best_cost() == hitting_set_.bound())
      return Outcome::optimal(*run_.progress.best_plan());
    const bool feasible = check_groups();
    report();
    if (!feasible) {
      if (cuts_gain_too_little()) hitting_set_.move_into(*(joint_ = &partition_.join_all()));
      continue;
    }
    const std::vector<AgentId> late =
        trace_.timed(Phase::Paths, [&] { return candidate_.complete(); });
    // Only an agent's MDD tells its group of the reservations on the way to a target.
    for (const AgentId agent : late) partition_.unite(agent, agent);
    if (!late.empty()) continue;
    if (repairs_ && run_.uses(Technique::Repair))
      trace_.timed(Phase::Repair, [&] { candidate_.repair(patience); });
    const std::vector<Collision> collisions = candidate_.collisions();
    if (!collisions.empty()) {
      post_draft(collisions);
      refine(collisions);
    } else if (hitting_set_.is_least()) {
      return Outcome::optimal(candidate_.plan());
    } else {
      // The next allowances have to beat this plan, or else they are proven least.
      run_.progress.offer(candidate_.plan());
      repairs_ = true;
    }
  }
  return Outcome::unsolvable("the agents block each other at any cost");
}

}  // namespace

Outcome run_engine(const Run& run, const TeamPrices& prices, CutPool& pool,
                   std::optional<Cost> enough) {
  const MeteredRun metered(run, run.options);
  return Engine(metered, prices, pool).solve(enough);
}

}  // namespace weft
