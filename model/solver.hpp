// What every solver is given and what it gives back.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/budget.hpp"
#include "model/distances.hpp"
#include "model/progress.hpp"
#include "model/techniques.hpp"

namespace weft {

/// One call of a solver. Solvers throw LimitReached when the budget is spent, so they put bounds
/// and plans into `progress` as they find them.
struct Run {
  const Problem& problem;
  const SolveOptions& options;
  const Budget& budget;
  Progress& progress;
  Distances& distances;

  [[nodiscard]] const Graph& graph() const { return *problem.graph; }
  /// False if the user switched this optimisation off.
  [[nodiscard]] bool uses(Technique technique) const { return is_used(technique, options); }
};

struct Outcome {
  Status status = Status::Limit;
  std::optional<Plan> plan;
  std::string reason;

  static Outcome optimal(Plan plan) { return {Status::Optimal, std::move(plan), {}}; }
  static Outcome feasible(Plan plan) { return {Status::Feasible, std::move(plan), {}}; }
  static Outcome unsolvable(std::string why) { return {Status::Unsolvable, {}, std::move(why)}; }
  /// The solver stops with nothing proven.
  static Outcome gave_up(std::string why) { return {Status::Limit, {}, std::move(why)}; }
};

/// Solvers of different methods share no solving code, so their agreement is evidence.
enum class Method { Sat, ConflictSearch, JointSearch, Flow, IntegerProgram, Inexact };
constexpr auto names_of(Method /*tag*/) {
  return name_list("sat", "conflict search", "joint search", "flow", "integer program", "inexact");
}

/// Every method but the last is a source of bounds.
constexpr Source source_of(Method method) { return from_name<Source>(name_of(method)).value(); }

/// A row in the table of solvers.
struct Solver {
  using Solve = std::function<Outcome(const Run&)>;

  std::string_view name;
  Method method = Method::Inexact;
  /// Whether it handles the problem's kind, rules and objective.
  std::function<bool(const Problem&, const SolveOptions&)> accepts;
  Solve solve;
  /// Copies of it that share a run between them, one for each thread. Without any, `solve` runs.
  std::function<std::vector<Solve>(const Problem&, const SolveOptions&)> copies = {};
};

}  // namespace weft
