#include "lazy/tolls/harvester.hpp"

#include "lazy/groups/agent_group.hpp"
#include "lazy/tolls/tuning.hpp"

namespace weft {

Harvester::Harvester(const Run& run, Fleet& fleet)
    : run_(run),
      fleet_(fleet),
      pair_cuts_(run, fleet),
      parking_cuts_(run, fleet),
      table_(run.graph(), run.problem.rules),
      search_(run.graph(), run.budget),
      random_(run.options.seed) {}

CutOrigin Harvester::origin_of(const Lead& lead) {
  if (lead.sort == Lead::Sort::Parking) return CutOrigin::Parking;
  return lead.sort == Lead::Sort::Pair ? CutOrigin::Pair : CutOrigin::LiftedCore;
}

std::vector<Cut> Harvester::ask_group(const Cut& costs, const CostVector& allowances) {
  run_.budget.check(tuning::kWorkPerGroup);
  AgentGroup group(run_, fleet_);
  for (const Lateness& limit : costs) group.add(limit.agent);
  const CostVector* const parked_from =
      run_.uses(Technique::ParkedObstacles) ? &allowances : nullptr;
  if (group.check({costs, parked_from, /*graded=*/false, tuning::kNeighbourEffort}) !=
      Answer::Unsatisfiable)
    return {};
  return {run_.uses(Technique::Lifting) ? group.lift(allowances, random_) : group.core()};
}

/// Most pairs that collide need not. A short search for a way round shows that in a fraction of the
/// time that their MDDs would take.
bool Harvester::can_dodge(const Lead& lead, int dodger) {
  const AgentId agent = lead.agents[dodger];
  const AgentId other = lead.agents[1 - dodger];
  const Step cost = (*lead.allowances)[agent];
  run_.budget.check(1 + cost / tuning::kDodgedStepsPerMicrosecond);
  table_.add(other, lead.paths[1 - dodger], fleet_.motion(other).ending() == Ending::Park);
  const bool found = search_
                         .find({.motion = fleet_.motion(agent),
                                .table = table_,
                                .deadline = cost,
                                .most_work = tuning::kDodgeExpansionsPerStep * cost})
                         .has_value();
  table_.remove(other, lead.paths[1 - dodger]);
  return found;
}

void Harvester::limit_memory() {
  std::int64_t nodes = 0;
  for (const AgentId agent : fleet_.agents()) nodes += fleet_.mdd(agent).size();
  if (nodes <= tuning::kMostHarvestNodes) return;
  for (const AgentId agent : fleet_.agents()) fleet_.mdd(agent).forget();
}

std::vector<Cut> Harvester::follow(const Lead& lead) {
  if (lead.sort == Lead::Sort::Parking) {
    const std::optional<Cut> cut = parking_cuts_.find(lead.agents.front(), *lead.allowances);
    return cut ? std::vector<Cut>{*cut} : std::vector<Cut>();
  }
  // The search knows no prices.
  if (lead.sort == Lead::Sort::Pair && fleet_.has_own_goals() &&
      (can_dodge(lead, 0) || can_dodge(lead, 1)))
    return {};
  limit_memory();
  Cut costs;
  for (const AgentId agent : lead.agents) costs.push_back({agent, (*lead.allowances)[agent]});
  if (lead.sort == Lead::Sort::Group) return ask_group(costs, *lead.allowances);
  run_.budget.check(tuning::kWorkPerPair);
  return pair_cuts_.find(costs[0], costs[1]);
}

}  // namespace weft
