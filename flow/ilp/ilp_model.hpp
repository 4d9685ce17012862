// Integer multi-commodity flow in the time-expanded network (Yu and LaValle 2013; Ma 2020), with
// one commodity for each team.
#pragma once

#include <string>

#include "flow/anonymous/tolls.hpp"
#include "flow/ilp/integer_program.hpp"
#include "flow/moves.hpp"

namespace weft {

/// mapf, anonymous and teams, under every rule, for `makespan` and `soc`.
bool ilp_accepts(const Problem& problem);

/// No plan costs less, going by each agent's distance to the nearest target.
Cost ilp_trivial_bound(const Problem& problem, const Budget& budget);

struct IlpModel {
  /// A team's agent makes a move or a wait, or, where `to` is none, its path ends.
  struct Variable {
    int team;
    Move move;
  };

  /// Feasible exactly if a plan costs at most the bound. For `soc` it minimises the cost.
  IntegerProgram program;
  std::vector<Variable> variables;

  /// As in an LP file: "move_TEAM_STEP_FROM_TO" or "stop_TEAM_STEP_VERTEX".
  [[nodiscard]] std::string name(int variable) const;
  /// The plan of a feasible solution.
  [[nodiscard]] Plan plan(const Problem& problem, const std::vector<bool>& values) const;
};

/// With `most_delay`, no team takes that much longer than its farthest agent needs. The model is
/// then smaller, but may miss plans.
IlpModel build_ilp_model(const Problem& problem, Cost bound, const Budget& budget,
                         std::optional<Cost> most_delay = {});

/// For one team under `soc`: the plans within the bound that make only moves which `detours`
/// allows. Its costs only steer the search.
IlpModel build_ilp_model(const Problem& problem, Cost bound, const Detours& detours,
                         const Budget& budget);

}  // namespace weft
