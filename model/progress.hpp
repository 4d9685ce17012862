#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "model/cuts.hpp"
#include "model/sources.hpp"
#include "weft/error.hpp"
#include "weft/solve.hpp"

namespace weft {

/// What a run has established so far, so that a limit can end it at any moment. Safe to share
/// between threads.
class Progress {
 public:
  explicit Progress(const Problem& problem);

  /// Records a proven bound on the optimum: from below, or from above for `targets`.
  /// `source` is named if the bound was taken from code that other solvers call too.
  void prove_bound(Cost bound, std::optional<Source> source = std::nullopt);
  /// All that the run proves from here on rests on this code.
  void rely_on(Source source);
  /// The same for an outside program, whose answer "unsatisfiable" has been taken on trust.
  void believe(const std::string& program);
  /// Keeps the SAT engine's record unless one of a higher bound is known, and proves its bound.
  void record(BoundRecord record);
  /// Validates a plan, returns its cost, and keeps it unless a better one is known. An invalid
  /// plan is a fault in the solver and throws std::logic_error.
  Cost offer(Plan plan);

  void set_solver(const std::string& name);
  void warn(const std::string& warning);
  void set_statistic(const std::string& name, double value);
  void add_statistic(const std::string& name, double amount);

  [[nodiscard]] Cost bound() const;
  /// The first bound that was proven, which is mostly what the agents cost alone.
  [[nodiscard]] Cost first_bound() const;
  /// What the first proof of `bound()` rests on, and what the run's next claim would.
  [[nodiscard]] Sources sources_of_bound() const;
  [[nodiscard]] Sources sources_in_use() const;
  /// The program that has been believed; empty if none has.
  [[nodiscard]] std::string believed() const;
  /// Whether the best plan is better than the bound allows, so that some claim was false.
  [[nodiscard]] bool is_contradicted() const;
  [[nodiscard]] BoundRecord best_record() const;
  [[nodiscard]] std::optional<Cost> best_cost() const;
  [[nodiscard]] std::optional<Plan> best_plan() const;
  [[nodiscard]] double statistic(const std::string& name) const;
  /// Everything so far, with the status `Limit`.
  [[nodiscard]] Result snapshot() const;

 private:
  [[nodiscard]] bool better(Cost a, Cost b) const;

  const Problem& problem_;
  mutable std::mutex mutex_;
  Result result_;
  Cost first_bound_ = 0;
  Sources in_use_;
  std::string believed_;
  Sources of_bound_;
  BoundRecord record_;
};

/// Sets `rests_on`, and the warning that goes with it. An empty name takes both away.
void rest_on(const std::string& program, Result& result);

/// What to throw if a run that has believed this program meets a contradiction.
InputError wrong_answer_of(const std::string& program, const std::exception& contradiction);

}  // namespace weft
