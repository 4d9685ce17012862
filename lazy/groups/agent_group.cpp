#include "lazy/groups/agent_group.hpp"

#include "encoder/agents/team_encoding.hpp"
#include "lazy/cuts/lifting.hpp"
#include "lazy/tuning.hpp"

namespace weft {
namespace {

Step widened(Step steps) { return static_cast<Step>(steps * tuning::kWidening) + 1; }

}  // namespace

AgentGroup::AgentGroup(const Run& run, Fleet& fleet, bool whole)
    : run_(run),
      fleet_(fleet),
      whole_(whole),
      solver_(make_engine_solver(run)),
      collisions_(run.graph(), run.problem.rules) {}

AgentGroup::Member& AgentGroup::member(AgentId agent) {
  Member& found = members_[agent];
  if (!found.encoding) {
    const AgentEncoding::Redundancy redundancy{.origins = false,
                                               .layers = tuning::kLongestLayerClause};
    found.encoding = std::make_unique<AgentEncoding>(
        found.outline ? *found.outline : fleet_.mdd(agent), redundancy);
    // So a cut holds without the agents that it does not name, which is how it is certified.
    if (!whole_) found.present = solver_->fresh();
    found.encoding->make_optional(found.present);
  }
  return found;
}

void AgentGroup::add_to_collisions(Member& member) {
  if (!std::exchange(member.in_collisions, true)) collisions_.add(*member.encoding);
}

void AgentGroup::add(AgentId agent) {
  member(agent).encoded = true;
  add_to_collisions(member(agent));
}

void AgentGroup::add(AgentId agent, std::unique_ptr<Mdd> outline) {
  members_[agent].outline = std::move(outline);
  add(agent);
}

void AgentGroup::add_team(int team, const std::vector<UnusedTarget>& penalties) {
  teams_[team] = penalties;
  std::vector<AgentEncoding*> encodings;
  for (const AgentId agent : fleet_.teams()[team].agents) {
    member(agent).destinations = &fleet_.destinations(team);
    encodings.push_back(member(agent).encoding.get());
  }
  encode_team(run_, fleet_.teams()[team], encodings, *solver_);
  for (const UnusedTarget& penalty : penalties) {
    Clause clause = {late({penalty.payer, penalty.price - 1})};
    for (AgentEncoding* encoding : encodings) {
      clause.push_back(encoding->ends_on(penalty.target, *solver_));
    }
    solver_->add(clause);
  }
}

void AgentGroup::absorb(const GroupSolver& other) {
  const auto& group = dynamic_cast<const AgentGroup&>(other);
  for (const auto& [team, penalties] : group.teams_) add_team(team, penalties);
  for (const auto& [agent, member] : group.members_) {
    if (member.encoded) add(agent);
  }
}

bool AgentGroup::encodes(AgentId agent) const {
  const auto found = members_.find(agent);
  return found != members_.end() && found->second.encoded;
}

bool AgentGroup::restricts_moves(Lateness limit) const {
  if (!encodes(limit.agent)) return false;
  const Member& member = members_.at(limit.agent);
  return limit.cost <= member.encoding->bound() &&
         (member.present.constant() || solver_->failed(member.present));
}

std::vector<AgentId> AgentGroup::payers() const {
  std::vector<AgentId> all;
  for (const auto& [agent, member] : members_) {
    if (member.encoded || member.destinations != nullptr) all.push_back(agent);
  }
  for (const auto& [payer, penalty] : penalties_) all.push_back(payer);
  return all;
}

int AgentGroup::encoded_agents() const {
  return static_cast<int>(
      std::ranges::count_if(members_, [](const auto& entry) { return entry.second.encoded; }));
}

Cost AgentGroup::encoded_nodes() const {
  Cost nodes = 0;
  for (const auto& [agent, member] : members_) nodes += member.encoding->size();
  return nodes;
}

void AgentGroup::prefer(const Candidate& candidate) { near_ = &candidate; }

void AgentGroup::apply_preferences() {
  if (near_ == nullptr) return;
  for (auto& [agent, member] : members_) {
    std::vector<Lit> lits = member.encoding->lits_along(near_->path(agent));
    if (member.destinations != nullptr && near_->end(agent).valid()) {
      const Lit end = member.encoding->ends_on(near_->end(agent), *solver_);
      if (!end.constant()) lits.push_back(end);
    }
    if (lits == member.preferred) continue;
    for (const Lit lit : member.preferred) solver_->prefer(~lit);
    for (const Lit lit : lits) solver_->prefer(lit);
    member.preferred = std::move(lits);
  }
  near_ = nullptr;
}

Lit AgentGroup::late(Lateness lateness) {
  const auto [agent, cost, only_parked] = lateness;
  if (agent.value() < fleet_.size()) return member(agent).encoding->late(cost, *solver_);
  std::vector<Lit>& late = penalties_[agent];
  while (std::ssize(late) <= cost) {
    const Lit next = solver_->fresh();
    if (!late.empty()) solver_->add({~next, late.back()});
    late.push_back(next);
  }
  return late[cost];
}

Step AgentGroup::cost(AgentId payer) const {
  if (payer.value() < fleet_.size()) return members_.at(payer).encoding->cost_in(*solver_);
  const auto holds = [&](Lit lit) { return solver_->holds(lit); };
  return static_cast<Step>(std::ranges::count_if(penalties_.at(payer), holds));
}

/// Under the makespan, most agents may cost far more than they will need, so their MDDs start
/// narrow and widen only when a core names them.
void AgentGroup::encode(const Cut& costs) {
  const bool sums = run_.problem.objective == Objective::Soc;
  Step horizon = 0;
  for (const auto& [agent, cost, only_parked] : costs) {
    if (!encodes(agent)) continue;
    AgentEncoding& encoding = *member(agent).encoding;
    encoding.widen(sums ? cost : encoding.motion().least_cost(), *solver_);
    horizon = std::max(horizon, encoding.bound());
  }
  for (const auto& [agent, cost, only_parked] : costs) {
    if (encodes(agent) && fleet_.motion(agent).ending() == Ending::Roam) {
      member(agent).encoding->widen_roaming(horizon + tail_, 0, *solver_);
    }
  }
  for (const auto& [agent, cost, only_parked] : costs) {
    if (sums && encodes(agent) && run_.uses(Technique::ParkedObstacles)) note_visits(agent);
  }
  collisions_.update(*solver_);
}

void AgentGroup::note_visits(AgentId agent) {
  Member& visitor = member(agent);
  const Occupancy& occupancy = visitor.encoding->occupancy();
  for (; visitor.scanned < occupancy.size(); ++visitor.scanned) {
    const Spot spot = occupancy[SpotId(visitor.scanned)];
    const AgentId owner = fleet_.owner(spot.vertex);
    if (!owner.valid() || owner == agent || spot.step < fleet_.motion(owner).least_cost()) continue;
    member(owner).visits.insert(spot.step);
    add_to_collisions(member(owner));
  }
}

Cut AgentGroup::parking(const Question& question) const {
  Cut parked;
  if (question.parked_from == nullptr) return parked;
  const CostVector& from = *question.parked_from;
  for (const auto& [agent, member] : members_) {
    if (!question.graded && member.encoded) continue;
    for (auto step = member.visits.lower_bound(from[agent]); step != member.visits.end(); ++step) {
      parked.push_back({agent, *step});
      if (!question.graded) break;
    }
  }
  std::ranges::stable_sort(parked, {},
                           [&](Lateness limit) { return from[limit.agent] - limit.cost; });
  return parked;
}

std::vector<Lit> AgentGroup::confinements(const Cut& costs) {
  std::vector<Lit> lits;
  for (const auto& [agent, cost, only_parked] : costs) {
    if (!encodes(agent)) continue;
    AgentEncoding& encoding = *member(agent).encoding;
    if (!encoding.roaming().strays().constant()) lits.push_back(~encoding.roaming().strays());
    if (!encoding.roaming().restless().constant()) lits.push_back(~encoding.roaming().restless());
    if (encoding.bound() < cost) lits.push_back(within({agent, encoding.bound()}));
  }
  return lits;
}

bool AgentGroup::release(const Cut& costs) {
  bool restless = false;
  std::vector<AgentEncoding*> straying;
  std::vector<std::pair<AgentEncoding*, Step>> narrow;
  for (const auto& [agent, cost, only_parked] : costs) {
    if (!encodes(agent)) continue;
    AgentEncoding& encoding = *member(agent).encoding;
    const Lit strays = encoding.roaming().strays();
    if (!strays.constant() && solver_->failed(~strays)) straying.push_back(&encoding);
    const Lit moves_on = encoding.roaming().restless();
    restless = restless || (!moves_on.constant() && solver_->failed(~moves_on));
    if (encoding.bound() < cost && solver_->failed(within({agent, encoding.bound()}))) {
      const Step slack = encoding.bound() - encoding.motion().least_cost();
      narrow.emplace_back(&encoding,
                          std::min(cost, encoding.motion().least_cost() + widened(slack)));
    }
  }
  for (AgentEncoding* encoding : straying) {
    encoding->widen_roaming(0, widened(encoding->roaming().radius()), *solver_);
  }
  for (const auto& [encoding, bound] : narrow) encoding->widen(bound, *solver_);
  if (restless) tail_ = 2 * tail_ + 1;
  return restless || !straying.empty() || !narrow.empty();
}

std::vector<HeldAgent> AgentGroup::held_to(const Cut& costs) {
  std::vector<HeldAgent> held;
  for (const auto& [agent, cost, only_parked] : costs) {
    if (!encodes(agent)) continue;
    AgentEncoding* encoding = member(agent).encoding.get();
    held.push_back({encoding, std::min(cost, encoding->bound()), member(agent).present});
  }
  return held;
}

std::optional<Cut> AgentGroup::prune_among_parked(const Question& question) {
  Cut movers = question.costs;
  std::erase_if(movers, [&](Lateness limit) { return !encodes(limit.agent); });
  std::vector<Obstacle> obstacles;
  for (const Lateness limit : parking(question)) {
    if (std::ranges::find(movers, limit.agent, &Lateness::agent) == movers.end())
      obstacles.push_back(
          {fleet_.motion(limit.agent).targets().front(), limit.cost, within(limit)});
  }
  if (obstacles.empty()) return std::nullopt;
  std::optional<Cut> cut = cut_by_pruning(run_, fleet_, movers, *question.parked_from);
  if (!cut) prune_by_pairs(run_, held_to(movers), obstacles, /*to_fixpoint=*/true, *solver_);
  return cut;
}

/// A search that does not end soon is given help, in three stages.
AgentGroup::Reply AgentGroup::solve(const Question& question, std::span<const Lit> assumptions) {
  enum class Help { Pairs, Fixpoint, Obstacles };
  const auto conflicts = question.effort.conflicts;
  int patience =
      std::max(tuning::kConflictsBeforePruning,
               tuning::kConflictsPerPrunedAgent * static_cast<int>(question.costs.size()));
  for (const Help help : {Help::Pairs, Help::Fixpoint, Help::Obstacles}) {
    if (!run_.uses(Technique::PairPruning) || encoded_agents() < 2 ||
        (conflicts && *conflicts <= patience))
      break;
    const Answer answer = solver_->solve(assumptions, {patience, std::nullopt});
    if (answer != Answer::Unknown) return {answer};
    if (help != Help::Obstacles) {
      prune_by_pairs(run_, held_to(question.costs), {}, help == Help::Fixpoint, *solver_);
    } else if (std::optional<Cut> cut = prune_among_parked(question)) {
      return {Answer::Unsatisfiable, std::move(cut)};
    }
    patience *= 2;
  }
  return {solver_->solve(assumptions, question.effort)};
}

Answer AgentGroup::check(const Question& question) {
  const Cut& costs = question.costs;
  while (true) {
    encode(costs);
    apply_preferences();
    Cut limits = parking(question);
    limits.insert(limits.end(), costs.begin(), costs.end());
    std::vector<Lit> assumptions = confinements(costs);
    for (std::size_t i = 0; i < limits.size(); ++i) {
      assumptions.push_back(within(limits[i]));
      const Lit present = encodes(limits[i].agent) ? member(limits[i].agent).present : Lit::truth();
      if (i + costs.size() >= limits.size() && !present.constant()) assumptions.push_back(present);
    }
    assumptions.insert(assumptions.end(), question.also.begin(), question.also.end());
    const auto [answer, cut] = solve(question, assumptions);
    if (cut) core_ = *cut;
    if (cut || answer != Answer::Unsatisfiable) return answer;
    core_ = limits;
    std::erase_if(core_, [&](Lateness limit) { return !solver_->failed(within(limit)); });
    keep_lowest_costs(core_);
    for (Lateness& limit : core_) limit.parked = !restricts_moves(limit);
    if (!release(costs)) return answer;
  }
}

std::optional<Cut> AgentGroup::find_core(const Cut& costs, const CostVector& allowed) {
  return check({costs, &allowed}) == Answer::Satisfiable ? std::nullopt : std::optional(core_);
}

Cut AgentGroup::lift(const CostVector& allowed, Random& random) {
  return lifted_core(run_, fleet_, *this, allowed, random);
}

void AgentGroup::hand_over(Candidate& candidate) {
  for (auto& [agent, member] : members_) {
    AgentEncoding& encoding = *member.encoding;
    if (member.destinations != nullptr) {
      Vertex end;
      for (const auto& [target, price] : member.destinations->targets) {
        if (solver_->holds(encoding.ends_on(target, *solver_))) end = target;
      }
      candidate.set_end(agent, end);
    }
    if (!member.encoded) continue;
    candidate.set_route(
        agent, {encoding.path_in(*solver_, candidate.path(agent)), encoding.cost_in(*solver_)});
  }
}

}  // namespace weft
