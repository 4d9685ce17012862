// The interface of an incremental SAT solver.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "encoder/sat/sink.hpp"
#include "model/solver.hpp"

namespace weft {

enum class Answer { Satisfiable, Unsatisfiable, Unknown };

/// The most work that one call may do; unlimited by default.
struct Effort {
  std::optional<int> conflicts;
  std::optional<int> decisions;
};

/// `fresh` numbers the variables from 1. The model and the failed assumptions last until the
/// next change.
class SatSolver : public Sink, public Model {
 public:
  /// The assumptions hold no constants. `Unknown` means that the effort is used up; a spent budget
  /// throws LimitReached.
  virtual Answer solve(std::span<const Lit> assumptions, const Effort& effort) = 0;
  /// After `Unsatisfiable`: whether this assumption is in the core.
  [[nodiscard]] virtual bool failed(Lit assumption) const = 0;
  /// A hint: try this value first. Variables without one are tried false.
  virtual void prefer(Lit lit) = 0;
};

/// The solver that the run's options ask for.
std::unique_ptr<SatSolver> make_sat_solver(const Run& run);

/// The same for many short questions on a growing formula.
std::unique_ptr<SatSolver> make_engine_solver(const Run& run);

/// The same for one question on a whole model. A makespan's bounds are mostly refuted at once, and
/// the time goes into finding a plan.
std::unique_ptr<SatSolver> make_whole_model_solver(const Run& run);

/// The same for questions on counters, the last few of which take nearly all of the time.
std::unique_ptr<SatSolver> make_counting_solver(const Run& run);

/// CaDiCaL with few restarts, which is slower on easy questions and quicker on hard counting.
std::unique_ptr<SatSolver> make_stable_cadical(const Budget& budget, std::uint64_t seed);

/// CaDiCaL, set for one formula that is likely to have a model.
std::unique_ptr<SatSolver> make_model_finder(const Budget& budget, std::uint64_t seed);

/// With `proof`, it writes there in DRAT text all that it derives, by the end of each `solve`.
std::unique_ptr<SatSolver> make_cadical(const Budget& budget, std::uint64_t seed,
                                        TextOutput proof = {});

}  // namespace weft
