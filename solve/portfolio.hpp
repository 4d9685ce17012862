// Several methods on one problem. They take turns, and share their bounds and plans.
#pragma once

#include "model/solver.hpp"

namespace weft {

/// One method in a portfolio.
struct Participant {
  enum class Role {
    /// An exact solver.
    Prover,
    /// It finds plans, which prove an optimum only by meeting a prover's bound.
    Planner,
    /// It can only show that there is no plan.
    Refuter
  };

  /// The solver that is reported if this participant ends the run; empty to leave that as it is.
  std::string name;
  Role role = Role::Prover;
  std::function<Outcome(const Run&)> solve;
  /// A prover's claim on the time, against that of the other provers.
  double weight = 1;
  /// The microseconds that the others work before its first turn, if it has no thread to itself.
  std::int64_t head_start = 0;
  /// The microseconds of work after which it is stopped and its memory freed.
  std::optional<std::int64_t> most_work = std::nullopt;
  /// Is called after each of its turns, while it stands still.
  std::function<void()> after_turn = {};
  /// It has no turn and no share while this is false.
  std::function<bool()> is_ready = [] { return true; };
  /// A planner is not judged by its gains while this is true.
  std::function<bool()> is_starting = [] { return false; };
  /// A prover's weight counts so many times, given the portfolio's work so far. With 0 it waits
  /// while any other prover is left.
  std::function<double(std::int64_t)> emphasis = [](std::int64_t /*work*/) { return 1.0; };
  /// For a part of a solver that only raises the bound. A trace shows it apart, and no run goes on
  /// for its sake.
  std::string part = {};

  /// What a trace calls it.
  [[nodiscard]] std::string method() const {
    if (!part.empty()) return part;
    if (role == Role::Prover) return name;
    return role == Role::Planner ? "planner" : "refuter";
  }
};

/// Gives the participants turns until one of them settles the problem, the best plan meets the
/// bound or the gap, or the provers have all given up. As many turns run at once as there are
/// threads.
///
/// Turns are measured in reported work, so with one thread one seed gives one plan. The clock has
/// a say once a third of the time limit has passed: the planner then goes first if there is no
/// plan, and gets most of the work if the proof is far off.
Outcome run_portfolio(const Run& run, const std::vector<Participant>& participants);

/// The outcome of a run whose best plan meets its bound or its gap.
std::optional<Outcome> settled(const Run& run);

/// A participant for each of these copies of a solver.
std::vector<Participant> provers_of(const Solver& solver, std::vector<Solver::Solve> copies);

/// The participants of a named solver: one, or one for each thread if it has copies that cooperate.
std::vector<Participant> participants_of(const Solver& solver, const Problem& problem,
                                         const SolveOptions& options);

/// The anytime planner, unless it is switched off, with a participant for each of its threads.
void add_planner(const SolveOptions& options, std::vector<Participant>& participants);

/// The tests for unsolvable problems.
void add_refuter(const Problem& problem, std::vector<Participant>& participants);

}  // namespace weft
