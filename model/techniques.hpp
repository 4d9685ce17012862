// The optimisations that a user can switch off. `--without`, the help, the manual page and the
// warnings about idle techniques all come from one table.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "weft/solve.hpp"

namespace weft {

/// An optimisation that changes the time taken and never the cost.
enum class Technique {
  Anytime,
  Rivals,
  Tolls,
  ListsAsTeams,
  Traffic,
  Waves,
  Annealing,
  Drafts,
  ShortWaits,
  Parts,
  Groups,
  Repair,
  PairCuts,
  ParkingCuts,
  ParkedObstacles,
  Lifting,
  Outlines,
  PairPruning,
  Guesses,
  Joint,
  EngineCopies,
  Passages,
  TourTables,
  Prices,
  CentralPrices,
  FlowBound,
  ShortHorizons,
  Bottleneck,
  GuidedFlow,
  Alternation,
  NarrowModels,
  Merging,
  ConflictAvoidance,
  Bypass,
  CardinalConflicts,
  DependencyHeuristic,
  TargetReasoning,
  CorridorReasoning,
  RectangleReasoning,
  MutexReasoning,
  HeldKarp,
  Standby,
  RightOfWay
};

/// The lists of solvers that several options and techniques have.
inline constexpr std::string_view kEngineSolvers = "smt-cbs smt-hcbs";
inline constexpr std::string_view kSatSolvers = "smt-cbs smt-hcbs mdd-sat";
inline constexpr std::string_view kTreeSolvers = "cbs hcbs";
inline constexpr std::string_view kTimedSolvers = "tp-sippwrt";
/// Those that run the anytime planner: `lns` alone, and the others beside their own search.
inline constexpr std::string_view kPlannerSolvers =
    "smt-cbs smt-hcbs mdd-sat cbs hcbs cbm astar ilp lns";

struct TechniqueRow {
  Technique technique;
  std::string_view name;
  /// The solvers that use it, with blanks between.
  std::string_view solvers;
  std::string_view help;
  /// A name that it was released under, which `--without` still takes.
  std::string_view former_name = {};

  [[nodiscard]] bool is_called(std::string_view given) const {
    return given == name || (!former_name.empty() && given == former_name);
  }
};

/// In the order of the enumeration.
std::span<const TechniqueRow> technique_table();

/// The names in such a list.
std::vector<std::string> solvers_in(std::string_view list);

bool is_used(Technique technique, const SolveOptions& options);
void switch_off(Technique technique, SolveOptions& options);

/// The names that `--without` takes for a solver, or for any.
std::vector<std::string_view> technique_names(std::string_view solver = {});

/// Whether `--without` takes this name. It takes every released name, even one that switches
/// nothing off, because scripts pass them.
bool is_technique_name(std::string_view name);

}  // namespace weft
