// What a user can tune in a solver. `--without`, the help, the manual page and the warnings about
// idle options all come from these two tables.
#pragma once

#include <string_view>
#include <vector>

#include "weft/solve.hpp"

namespace weft {

/// An optimisation that changes the time taken and never the cost.
enum class Technique {
  Anytime,
  Rivals,
  Traffic,
  ShortWaits,
  Groups,
  Repair,
  PairCuts,
  ParkingCuts,
  ParkedObstacles,
  Lifting,
  Outlines,
  PairPruning,
  Joint,
  EngineCopies,
  TourTables,
  Prices,
  FlowBound,
  ShortHorizons,
  Bottleneck,
  GuidedFlow,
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

/// An option of `weft solve` that only some solvers read.
struct SolverOptionRow {
  std::string_view flag;
  std::string_view solvers;
  /// Whether it differs from its default.
  bool (*is_set)(const SolveOptions&);
};

std::span<const SolverOptionRow> solver_option_table();

/// Whether a row's list has this solver.
bool lists(std::string_view solvers, std::string_view solver);

bool is_used(Technique technique, const SolveOptions& options);
void switch_off(Technique technique, SolveOptions& options);

/// The names that `--without` takes for a solver, or for any.
std::vector<std::string_view> technique_names(std::string_view solver = {});

/// A warning for each option that none of `solvers` reads. `given` are flags that count though they
/// have their default value.
std::vector<std::string> idle_options(const SolveOptions& options,
                                      std::span<const std::string> solvers,
                                      std::span<const std::string> given = {});

/// Whether `--without` takes this name. It takes every released name, even one that switches
/// nothing off, because scripts pass them.
bool is_technique_name(std::string_view name);

}  // namespace weft
