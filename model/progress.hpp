#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "model/cuts.hpp"
#include "model/sources.hpp"
#include "model/tracer.hpp"
#include "weft/error.hpp"
#include "weft/solve.hpp"

namespace weft {

/// What a run has established so far, so that a limit can end it at any moment. Safe to share
/// between threads.
class Progress {
 public:
  explicit Progress(const Problem& problem);
  /// The same progress as `whole`, as one method of a portfolio reports to it.
  Progress(const Progress& whole, std::string method);
  /// A progress of its own for a problem that `run` solves on the way. Its bounds and plans are
  /// none of that run, but its other events are.
  Progress(const Problem& problem, const Progress& run);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Hands all later events to `listener`, and returns the budget that counts their work. Nobody
  /// else may be adding to the progress yet.
  const Budget& listen(Tracer::Listener listener, const Budget& budget, std::string method);
  [[nodiscard]] bool is_traced() const { return tracer_ != nullptr; }
  /// `details` is called only if somebody listens.
  template <class MakeDetails>
  void trace(EventKind kind, MakeDetails details) const {
    if (is_traced()) tracer_->emit({.kind = kind, .method = method_, .details = details()});
  }

  /// Records a proven bound on the optimum: from below, or from above for `targets`.
  /// `source` is named if the bound was taken from code that other solvers call too.
  void prove_bound(Cost bound, std::optional<Source> source = std::nullopt);
  /// All that the run proves from here on rests on this code.
  void rely_on(Source source);
  /// The same for an outside program, whose answer "unsatisfiable" has been taken on trust.
  void believe(const std::string& program);
  /// Keeps the record unless one of a higher bound is known, and proves its bound.
  void record(BoundRecord record);
  /// Validates a plan, returns its cost, and keeps it unless a better one is known. An invalid
  /// plan is a fault in the solver and throws std::logic_error.
  Cost offer(Plan plan);
  /// A draft has a cheap path for each agent. A few of them collide, and the planner can mend that.
  /// Each draft replaces the one before, and is taken once.
  void post_draft(Plan draft);
  std::optional<Plan> take_draft();
  [[nodiscard]] bool has_had_draft() const;

  void set_solver(const std::string& name);
  void warn(const std::string& warning);
  void set_statistic(const std::string& name, double value);
  void add_statistic(const std::string& name, double amount);

  [[nodiscard]] std::string solver() const;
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
  struct Facts {
    std::mutex mutex;
    Result result;
    Cost first_bound = 0;
    Sources in_use;
    std::string believed;
    Sources of_bound;
    BoundRecord record;
    std::optional<Plan> draft;
    bool has_had_draft = false;
    /// Whether a new bound or plan is an event.
    bool traced = false;
  };

  [[nodiscard]] bool better(Cost a, Cost b) const;
  void announce(EventKind kind) const;

  const Problem& problem_;
  std::shared_ptr<Facts> facts_;
  std::shared_ptr<Tracer> tracer_;
  std::string method_;
};

/// Reports that agents are now solved as one group. `met` are those whose collision has led to
/// that; none if the solver has put all together.
void trace_merge(const Progress& progress, std::initializer_list<AgentId> met, int size);

/// Sets `rests_on`, and the warning that goes with it. An empty name takes both away.
void rest_on(const std::string& program, Result& result);

/// What to throw if a run that has believed this program meets a contradiction.
InputError wrong_answer_of(const std::string& program, const std::exception& contradiction);

}  // namespace weft
