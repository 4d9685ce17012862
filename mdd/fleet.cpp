#include "mdd/fleet.hpp"

#include "mdd/tours/exact_tour.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

/// For each pose, the least of the steps to a target plus its price.
DistanceTable priced_table(const Run& run, AgentId agent, const Destinations& destinations) {
  if (!has_slow_moves(run.problem)) {
    std::vector<std::pair<Step, Vertex>> prices;
    for (const auto& [target, price] : destinations.targets) prices.emplace_back(price, target);
    return priced_distances(run.graph(), prices, destinations.elsewhere.value_or(kUnreachable));
  }
  DistanceTable table(
      static_cast<std::size_t>(run.graph().size()) * (run.problem.rules.turns ? kHeadings : 1),
      kUnreachable);
  for (const auto& [target, price] : destinations.targets) {
    const GoalDistances& steps = distances_for(run, agent, target);
    for (const Vertex pose : table.indices())
      table[pose] = std::min(table[pose], steps[pose] + price);
  }
  return table;
}

}  // namespace

bool is_fleet(const Problem& problem) {
  if (problem.objective != Objective::Soc && problem.objective != Objective::Makespan) return false;

  return problem.kind != Kind::MultiGoal ||
         std::all_of(problem.agents.begin(), problem.agents.end(), [&](const Agent& agent) {
           if (problem.ordered || problem.rules.turns) return goes_by_legs(problem, agent);
           return std::ssize(without_repeats(agent.goals)) <= kMostTourGoals;
         });
}

Destinations destinations_of(const Team& team) {
  Destinations destinations;
  for (const Vertex target : team.targets) destinations.targets[target] = 0;
  if (team.agents.size() > team.targets.size()) destinations.elsewhere = 0;
  return destinations;
}

Fleet::Fleet(const Run& run, std::vector<Destinations> priced)
    : Fleet(run, teams_of(run.problem), std::move(priced)) {}

Fleet::Fleet(const Run& run, std::vector<Team> teams, std::vector<Destinations> priced)
    : teams_(std::move(teams)),
      destinations_(std::move(priced)),
      owners_(run.graph()),
      own_goals_(run.problem.teams.empty()) {
  motions_.resize(run.problem.agents.size());
  const MotionFactory factory(run);
  for (std::size_t team = destinations_.size(); team < teams_.size(); ++team) {
    destinations_.push_back(destinations_of(teams_[team]));
  }
  for (std::size_t team = 0; team < teams_.size(); ++team) {
    run.budget.check(run.graph().size() / 300);
    add_team(run, factory, teams_[team], destinations_[team]);
  }
  if (run.problem.kind == Kind::MultiGoal) {
    for (const AgentId id : run.problem.agents.indices())
      motions_[id] = factory.to_own_goals<ExactTour>(id);
  }
  for (const auto& own : motions_) mdds_.emplace_back(*own, run.options.pruning, run.budget);
  for (const AgentId agent : agents()) {
    const Vertex end = motion(agent).only_target();
    if (motion(agent).ending() == Ending::Park && end.valid()) owners_[end] = agent;
  }
}

void Fleet::add_team(const Run& run, const MotionFactory& factory, const Team& team,
                     const Destinations& destinations) {
  if (run.problem.kind == Kind::Mapf && team.agents.size() > 1)
    return add_lists(run, factory, team, destinations);
  if (has_slow_moves(run.problem)) {
    assert(team.agents.size() == 1);
    motions_[team.agents[0]] = factory.to_any_of(team.agents[0], team.targets);
    return;
  }
  const auto& targets = destinations.targets;
  const bool one_goal =
      targets.size() == 1 && targets.begin()->second == 0 && !destinations.elsewhere;
  // Only slow moves make the table depend on the agent, and there are none here.
  const GoalDistances& to_go =
      one_goal ? run.distances.to(targets.begin()->first)
               : tables_.emplace_back(priced_table(run, AgentId(), destinations));
  for (const AgentId id : team.agents) {
    motions_[id] = factory.to_priced(id, destinations, to_go, ending_of(*team.at_goal));
  }
}

void Fleet::add_lists(const Run& run, const MotionFactory& factory, const Team& team,
                      const Destinations& destinations) {
  own_goals_ = false;
  // Agents with the same list, and the same heading to end in, share a table.
  std::map<std::pair<std::map<Vertex, Step>, std::optional<Heading>>, const GoalDistances*> known;
  for (const AgentId id : team.agents) {
    Destinations& own = listed_.emplace_back();
    for (const Vertex goal : run.problem.agents[id].goals) {
      if (const auto target = destinations.targets.find(goal); target != destinations.targets.end())
        own.targets.insert(*target);
    }
    const GoalDistances*& to_go = known[{own.targets, run.problem.agents[id].goal_heading}];
    if (to_go == nullptr) {
      run.budget.check(run.graph().size() / 300);
      to_go = &tables_.emplace_back(priced_table(run, id, own));
    }
    motions_[id] = factory.to_priced(id, own, *to_go, Ending::Park);
  }
}

}  // namespace weft
