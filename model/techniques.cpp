#include "model/techniques.hpp"

#include <algorithm>

#include "base/split.hpp"

namespace weft {
namespace {

// clang-format off
constexpr TechniqueRow kTechniques[] = {
  {Technique::Anytime, "anytime", "smt-cbs smt-hcbs mdd-sat cbs hcbs cbm astar ilp",
   "Runs the planner of lns in turns with the solver, so that a limit leaves a plan"},
  {Technique::Rivals, "rivals", "auto", "Lets other exact solvers take turns with the SAT engine"},
  {Technique::Tolls, "tolls", "auto",
   "Under soc, raises the bound of a crowd by tolls on places and prices on cuts"},
  {Technique::ListsAsTeams, "lists-as-teams", "auto",
   "Solves agents whose lists of goals are all alike as a team, with the solvers for teams"},
  {Technique::Traffic, "traffic", kPlannerSolvers,
   "Has the planner route a jammed crowd so that it does not meet head on"},
  {Technique::Waves, "waves", kPlannerSolvers,
   "Has the planner search 64 steps at once, and weigh a delay against displacing another agent"},
  {Technique::Annealing, "annealing", kPlannerSolvers,
   "Lets the planner's sum of costs rise for a while, to get to a lower one"},
  {Technique::Drafts, "drafts", kEngineSolvers,
   "Under soc, has the planner mend the engine's paths, which mostly have few collisions"},
  {Technique::ShortWaits, "short-waits", "flow smt-cbs mdd-sat",
   "Cuts short the time between deadlines that lie far apart"},
  {Technique::Parts, "parts", "smt-cbs smt-hcbs mdd-sat cbs hcbs cbm astar ilp",
   "Under soc, solves agents that walls keep apart as separate problems"},
  {Technique::Groups, "groups", kEngineSolvers, "Gives agents that never meet separate SAT solvers"},
  {Technique::Repair, "repair", "smt-cbs smt-hcbs cbm",
   "Routes colliding agents around the others at no cost, before anything is proven"},
  {Technique::PairCuts, "pair-cuts", kEngineSolvers,
   "Finds the delays that two agents force on each other without SAT"},
  {Technique::ParkingCuts, "parking-cuts", kEngineSolvers,
   "Weighs a detour around parked agents against their waiting, without an MDD"},
  {Technique::ParkedObstacles, "parked-obstacles", kEngineSolvers,
   "Lets a parked agent block its goal in every group without joining one"},
  {Technique::Lifting, "lifting", kEngineSolvers,
   "Drops needless agents from a core and raises the costs of the others"},
  {Technique::Outlines, "outlines", kEngineSolvers,
   "Lifts on MDDs that hold only the steps at which the agents may meet"},
  {Technique::PairPruning, "pair-pruning", kEngineSolvers,
   "In a hard SAT call, rules out nodes from which an agent cannot get past another"},
  {Technique::Guesses, "guesses", kEngineSolvers,
   "Finds most hitting sets by local search, and proves one least only now and then"},
  {Technique::Joint, "joint", kEngineSolvers,
   "In a tight puzzle, puts all agents and the cost bounding into one formula"},
  {Technique::EngineCopies, "engine-copies", kEngineSolvers,
   "With threads, runs several engines that share cuts", "portfolio"},
  {Technique::Passages, "passages", "smt-cbs smt-hcbs cbs hcbs",
   "On long edges, settles a collision by who goes first along the way that two agents share"},
  {Technique::TourTables, "tour-tables", "smt-hcbs", "Tabulates tour costs for up to 14 goals"},
  {Technique::Prices, "prices", kSatSolvers,
   "Starts teams and goal lists from the dual prices of their cheapest assignment"},
  {Technique::CentralPrices, "central-prices", kEngineSolvers,
   "Sets those prices so that few agents are indifferent between two targets"},
  {Technique::FlowBound, "flow-bound", "smt-cbs smt-hcbs mdd-sat cbs ilp",
   "Takes bounds from a flow: for deadlines, in cbs for goal lists, in ilp for one team under soc"},
  {Technique::ShortHorizons, "short-horizons", kEngineSolvers,
   "Tries short horizons first for anonymous fuel"},
  {Technique::Bottleneck, "bottleneck", "flow", "Starts the horizon at the bottleneck assignment"},
  {Technique::GuidedFlow, "guided-flow", "flow cbm ilp",
   "Steers augmenting searches by distances, as in A*"},
  {Technique::Alternation, "alternation", "cbm",
   "For one team without following, finds the makespan to within a step by flows"},
  {Technique::NarrowModels, "narrow-models", "ilp",
   "For the makespan, first tries models in which no team is much delayed"},
  {Technique::Merging, "merging", "cbs hcbs cbm ilp",
   "Treats all agents of a small, tight puzzle as one"},
  {Technique::ConflictAvoidance, "conflict-avoidance", "cbs hcbs cbm astar",
   "Of an agent's cheapest paths, takes one that meets few others"},
  {Technique::Bypass, "bypass", "cbs hcbs cbm",
   "Adopts a path of equal cost and fewer collisions without branching"},
  {Technique::CardinalConflicts, "cardinal-conflicts", kTreeSolvers,
   "Splits first the collisions that raise the cost in both branches"},
  {Technique::DependencyHeuristic, "dependency-heuristic", kTreeSolvers,
   "Bounds the rise in cost by a weighted vertex cover of the colliding pairs"},
  {Technique::TargetReasoning, "target-reasoning", kTreeSolvers,
   "Settles in one split all collisions with an agent that is parked on its goal"},
  {Technique::CorridorReasoning, "corridor-reasoning", kTreeSolvers,
   "Settles in one split which of two agents goes through a corridor first"},
  {Technique::RectangleReasoning, "rectangle-reasoning", "cbs",
   "Settles in one split all the ways in which two agents cross on open ground"},
  {Technique::MutexReasoning, "mutex-reasoning", "cbs",
   "Finds other pairs whose cheapest paths all collide, on any graph"},
  {Technique::HeldKarp, "held-karp", "hcbs astar lns prioritized", "Sharpens the bound on tours"},
  {Technique::Standby, "standby", "rolling", "Spreads idle agents over the endpoints; this one changes the service time"},
  {Technique::RightOfWay, "right-of-way", "rolling", "Plans a delayed agent ahead of one in its way; this one changes the service time"},
};
// clang-format on

constexpr bool is_in_order() {
  int position = 0;
  return std::ranges::all_of(kTechniques, [&](const TechniqueRow& row) {
    return static_cast<int>(row.technique) == position++;
  });
}
static_assert(is_in_order());

}  // namespace

std::span<const TechniqueRow> technique_table() { return kTechniques; }

std::vector<std::string> solvers_in(std::string_view list) { return split_at(' ', list); }

bool is_used(Technique technique, const SolveOptions& options) {
  const TechniqueRow& row = kTechniques[static_cast<int>(technique)];
  return std::ranges::none_of(options.without,
                              [&](const std::string& name) { return row.is_called(name); });
}

void switch_off(Technique technique, SolveOptions& options) {
  options.without.emplace_back(kTechniques[static_cast<int>(technique)].name);
}

bool is_technique_name(std::string_view name) {
  return name == "origin-clauses" || std::ranges::any_of(kTechniques, [&](const TechniqueRow& row) {
           return row.is_called(name);
         });
}

std::vector<std::string_view> technique_names(std::string_view solver) {
  std::vector<std::string_view> names;
  for (const TechniqueRow& row : kTechniques) {
    if (solver.empty() || std::ranges::count(solvers_in(row.solvers), solver) > 0)
      names.push_back(row.name);
  }
  return names;
}

}  // namespace weft
