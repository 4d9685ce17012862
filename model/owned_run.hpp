#pragma once

#include <utility>

#include "model/solver.hpp"

namespace weft {

/// A run together with all that it refers to, for code that uses a part of a solver outside
/// `solve`. With the default options, nothing but the problem shapes a formula.
struct OwnedRun {
  /// Without a limit.
  explicit OwnedRun(Problem given, SolveOptions chosen = {})
      : problem(std::move(given)), options(std::move(chosen)) {}
  /// Its budget ends with `parent`.
  OwnedRun(Problem given, const Budget& parent, SolveOptions chosen = {})
      : problem(std::move(given)), options(std::move(chosen)), budget(parent, std::nullopt) {}

  Problem problem;
  SolveOptions options;
  Budget budget{};
  Progress progress{problem};
  Distances distances{*problem.graph};
  Run run{problem, options, budget, progress, distances};
};

}  // namespace weft
