#include "model/techniques.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace weft {
namespace {

constexpr std::string_view kEngine = "smt-cbs smt-hcbs";
constexpr std::string_view kAllSat = "smt-cbs smt-hcbs mdd-sat";
constexpr std::string_view kTrees = "cbs hcbs";

// clang-format off
constexpr TechniqueRow kTechniques[] = {
  {Technique::Anytime, "anytime", "smt-cbs smt-hcbs mdd-sat cbs hcbs cbm astar ilp",
   "Runs the planner of lns in turns with the solver, so that a limit leaves a plan"},
  {Technique::Rivals, "rivals", "auto", "Lets other exact solvers take turns with the SAT engine"},
  {Technique::Traffic, "traffic", "smt-cbs mdd-sat cbs cbm astar ilp lns",
   "Has the planner route crowds so that they do not meet head on"},
  {Technique::ShortWaits, "short-waits", "flow smt-cbs mdd-sat",
   "Cuts short the time between deadlines that lie far apart"},
  {Technique::Groups, "groups", kEngine, "Gives agents that never meet separate SAT solvers"},
  {Technique::Repair, "repair", "smt-cbs smt-hcbs cbm",
   "Routes colliding agents around the others at no cost, before anything is proven"},
  {Technique::PairCuts, "pair-cuts", kEngine,
   "Finds the delays that two agents force on each other without SAT"},
  {Technique::ParkingCuts, "parking-cuts", kEngine,
   "Weighs a detour around parked agents against their waiting, without an MDD"},
  {Technique::ParkedObstacles, "parked-obstacles", kEngine,
   "Lets a parked agent block its goal in every group without joining one"},
  {Technique::Lifting, "lifting", kEngine,
   "Drops needless agents from a core and raises the costs of the others"},
  {Technique::Outlines, "outlines", kEngine,
   "Lifts on MDDs that hold only the steps at which the agents may meet"},
  {Technique::PairPruning, "pair-pruning", kEngine,
   "In a hard SAT call, rules out nodes from which an agent cannot get past another"},
  {Technique::Joint, "joint", kEngine,
   "In a tight puzzle, puts all agents and the cost bounding into one formula"},
  {Technique::EngineCopies, "engine-copies", kEngine,
   "With threads, runs several engines that share cuts", "portfolio"},
  {Technique::TourTables, "tour-tables", "smt-hcbs", "Tabulates tour costs for up to 14 goals"},
  {Technique::Prices, "prices", kAllSat,
   "Starts teams from the dual prices of their cheapest assignment"},
  {Technique::FlowBound, "flow-bound", "smt-cbs smt-hcbs mdd-sat ilp",
   "Takes bounds from a flow: for deadlines, and in ilp for one team under soc"},
  {Technique::ShortHorizons, "short-horizons", kEngine,
   "Tries short horizons first for anonymous fuel"},
  {Technique::Bottleneck, "bottleneck", "flow", "Starts the horizon at the bottleneck assignment"},
  {Technique::GuidedFlow, "guided-flow", "flow cbm ilp",
   "Steers augmenting searches by distances, as in A*"},
  {Technique::NarrowModels, "narrow-models", "ilp",
   "For the makespan, first tries models in which no team is much delayed"},
  {Technique::Merging, "merging", "cbs hcbs cbm ilp",
   "Treats all agents of a small, tight puzzle as one"},
  {Technique::ConflictAvoidance, "conflict-avoidance", "cbs hcbs cbm astar",
   "Of an agent's cheapest paths, takes one that meets few others"},
  {Technique::Bypass, "bypass", "cbs hcbs cbm",
   "Adopts a path of equal cost and fewer collisions without branching"},
  {Technique::CardinalConflicts, "cardinal-conflicts", kTrees,
   "Splits first the collisions that raise the cost in both branches"},
  {Technique::DependencyHeuristic, "dependency-heuristic", kTrees,
   "Bounds the rise in cost by a weighted vertex cover of the colliding pairs"},
  {Technique::TargetReasoning, "target-reasoning", kTrees,
   "Settles in one split all collisions with an agent that is parked on its goal"},
  {Technique::CorridorReasoning, "corridor-reasoning", kTrees,
   "Settles in one split which of two agents goes through a corridor first"},
  {Technique::RectangleReasoning, "rectangle-reasoning", "cbs",
   "Settles in one split all the ways in which two agents cross on open ground"},
  {Technique::MutexReasoning, "mutex-reasoning", "cbs",
   "Finds other pairs whose cheapest paths all collide, on any graph"},
  {Technique::HeldKarp, "held-karp", "hcbs astar lns prioritized", "Sharpens the bound on tours"},
  {Technique::Standby, "standby", "rolling", "Spreads idle agents over the endpoints; this one changes the service time"},
  {Technique::RightOfWay, "right-of-way", "rolling", "Plans a delayed agent ahead of one in its way; this one changes the service time"},
};

constexpr SolverOptionRow kSolverOptions[] = {
  {"--backend", kAllSat, [](const SolveOptions& o) { return o.backend != Backend::Auto; }},
  {"--bounding", kEngine, [](const SolveOptions& o) { return o.bounding != Bounding::Cores; }},
  {"--pruning", kAllSat, [](const SolveOptions& o) { return o.pruning != Pruning::Auto; }},
  {"--sat-command", kAllSat, [](const SolveOptions& o) { return !o.sat_command.empty(); }},
  {"--heuristic", "astar", [](const SolveOptions& o) { return o.heuristic != Heuristic::Distance; }},
  {"--independence", "astar",
   [](const SolveOptions& o) { return o.independence != Independence::Full; }},
  {"--search", "flow", [](const SolveOptions& o) { return o.search != FlowSearch::Bulk; }},
  {"--gap", "smt-cbs smt-hcbs mdd-sat cbs hcbs cbm astar ilp lns",
   [](const SolveOptions& o) { return o.gap.has_value(); }},
  {"--goal-encoding", "smt-hcbs mdd-sat",
   [](const SolveOptions& o) { return o.goal_encoding != GoalEncoding::Stages; }},
  {"--shelves", "tp-sippwrt", [](const SolveOptions& o) { return o.kinematics.shelves; }},
  {"--radius", "tp-sippwrt", [](const SolveOptions& o) { return !!o.kinematics.radius; }},
  {"--free-speed", "tp-sippwrt", [](const SolveOptions& o) { return !!o.kinematics.free_speed; }},
  {"--loaded-speed", "tp-sippwrt",
   [](const SolveOptions& o) { return !!o.kinematics.loaded_speed; }},
  {"--turn-speed", "tp-sippwrt", [](const SolveOptions& o) { return !!o.kinematics.turn_speed; }},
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
std::span<const SolverOptionRow> solver_option_table() { return kSolverOptions; }

bool lists(std::string_view solvers, std::string_view solver) {
  return fmt::format(" {} ", solvers).find(fmt::format(" {} ", solver)) != std::string::npos;
}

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
    if (solver.empty() || lists(row.solvers, solver)) names.push_back(row.name);
  }
  return names;
}

std::vector<std::string> idle_options(const SolveOptions& options,
                                      std::span<const std::string> solvers,
                                      std::span<const std::string> given) {
  std::vector<std::string> warnings;
  const auto warn_unless_listed = [&](std::string_view readers, const std::string& option) {
    if (std::ranges::any_of(solvers,
                            [&](const std::string& solver) { return lists(readers, solver); }))
      return;
    warnings.push_back(
        fmt::format("solver {} does not use {}", fmt::join(solvers, " with "), option));
  };
  for (const auto& [flag, readers, is_set] : kSolverOptions) {
    if (is_set(options) || std::ranges::count(given, flag) > 0)
      warn_unless_listed(readers, std::string(flag));
  }
  for (const TechniqueRow& row : kTechniques) {
    if (!is_used(row.technique, options))
      warn_unless_listed(row.solvers, fmt::format("--without {}", row.name));
  }
  return warnings;
}

}  // namespace weft
