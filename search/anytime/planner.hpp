// One thread of the anytime planner.
#pragma once

#include "search/anytime/anytime.hpp"
#include "search/anytime/shared_plan.hpp"

namespace weft {

/// What the threads of the planner have in common.
struct PlanningJob {
  PlanningJob(Problem given, Duty whose, Cost least)
      : problem(std::move(given)),
        duty(whose),
        floor(least),
        plan(problem.objective, problem.agents.count()) {}

  /// Its agents have goals of their own, and its plans are plans of the run's problem.
  Problem problem;
  Duty duty;
  /// What the agents cost alone.
  Cost floor;
  SharedPlan plan;
  std::atomic<bool> is_over = false;
};

/// Offers the job's best plan to the run from time to time, and before any call ends.
class Planner {
 public:
  /// `run` is on the job's problem. Each thread has a seed of its own.
  Planner(const Run& run, PlanningJob& job, const Motions& motions, std::uint64_t seed);

  /// Returns whether the job has a plan.
  bool find_first();
  /// Goes on until the job is over.
  void improve();
  [[nodiscard]] std::int64_t bytes() const { return timetable_.bytes(); }

 private:
  void run_rounds();
  std::optional<Routes> take_draft();
  /// Also offers the plan if `work` reaches a limit.
  void offering(const std::function<void()>& work);
  void offer();
  [[nodiscard]] bool suffices() const;
  [[nodiscard]] bool has_stalled() const;

  const Run& run_;
  PlanningJob& job_;
  const Motions& motions_;
  Random random_;
  Timetable timetable_;
  std::int64_t work_between_offers_ = 0;
  std::int64_t offered_at_ = 0;
};

}  // namespace weft
