#include "solve/companion.hpp"

#include <mutex>

#include "flow/assignment/team_assignment.hpp"
#include "search/anytime/anytime.hpp"
#include "solve/feasibility/feasibility.hpp"

namespace weft {
namespace {

/// The anytime planner, on the problem or on a mapf problem whose plans suit it.
class PlanSupply {
 public:
  PlanSupply(const Run& run, Problem problem)
      : progress_(run.progress),
        problem_(std::move(problem)),
        own_(problem_),
        planner_({problem_, run.options, run.budget, own_, run.distances}) {}

  /// Returns about how many milliseconds it took.
  std::int64_t advance() {
    // Slices grow with the problem, so that validating plans takes a small share of the time.
    const std::int64_t milliseconds = 2 + problem_.agents.count() / 3;
    planner_.advance(milliseconds * AnytimePlanner::kWorkPerMillisecond);
    if (own_.best_cost() != offered_) {
      offered_ = own_.best_cost();
      progress_.offer(*own_.best_plan());
    }
    return milliseconds;
  }
  [[nodiscard]] const AnytimePlanner& planner() const { return planner_; }
  /// What the agents would cost if they never met.
  [[nodiscard]] Cost distance_bound() const { return own_.bound(); }

 private:
  Progress& progress_;
  Problem problem_;
  Progress own_;
  AnytimePlanner planner_;
  std::optional<Cost> offered_;
};

/// Times are the solver's milliseconds of work.
class Companion {
 public:
  Companion(const Run& run, bool decide_feasibility)
      : run_(run),
        budget_(run.budget, Budget::Pulse([this](std::int64_t now) { pause(now); })),
        tests_due_(decide_feasibility ? run.graph().size() / kVerticesPerMillisecond : kNever),
        planner_due_(run.options.gap       ? 0
                     : run.uses("anytime") ? kPlannerStart
                                           : kNever) {}

  Outcome run(const std::function<Outcome(const Run&)>& solve) {
    std::optional<Outcome> own;
    try {
      own = solve({run_.problem, run_.options, budget_, run_.progress, run_.distances});
    } catch (const LimitReached& limit) {
      if (!outcome_ || outcome_->status == Status::Limit) conclude();
      own = outcome_.value_or(Outcome::gave_up(limit.what()));
    }
    if (failure_) std::rethrow_exception(failure_);
    if (own->plan && outcome_ && outcome_->status == Status::Unsolvable) {
      throw std::logic_error("a feasibility test says unsolvable, yet a plan exists");
    }
    return std::move(*own);
  }

 private:
  static constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();
  /// The solver has this long before the structural test, which takes a fraction of it.
  static constexpr std::int64_t kVerticesPerMillisecond = 500;
  static constexpr std::int64_t kPlannerStart = 500;

  /// May be called from inside a SAT solver, which no exception may cross, and by any thread.
  void pause(std::int64_t now) {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock.owns_lock() || outcome_ || failure_) return;
    try {
      if (now >= tests_due_) test_feasibility(now);
      if (!outcome_ && (now >= planner_due_ || limit_needs_plan())) plan(now);
      if (!outcome_ && supply_) conclude();
    } catch (const LimitReached& limit) {
      outcome_ = Outcome::gave_up(limit.what());
    } catch (...) {
      failure_ = std::current_exception();
    }
    if (outcome_ || failure_) budget_.cancel();
  }

  /// Exhaustion gets eight times the work each time, after the solver has had four times as long.
  void test_feasibility(std::int64_t now) {
    constexpr std::int64_t kFirstWork = kExhaustionWork / 4000;
    tests_due_ = kNever;
    if (run_.progress.best_cost()) return;
    Feasibility answer = exhaustion_work_ == 0
                             ? decide_by_structure(run_.problem)
                             : decide_by_exhaustion(run_.problem, run_.budget, exhaustion_work_);
    if (answer.verdict == Verdict::Unsolvable) outcome_ = Outcome::unsolvable(answer.reason);
    if (answer.verdict != Verdict::Unknown || exhaustion_work_ >= kExhaustionWork) return;
    exhaustion_work_ = std::clamp(8 * exhaustion_work_, kFirstWork, kExhaustionWork);
    tests_due_ = now + 4000 * exhaustion_work_ / kExhaustionWork;
  }

  /// A short time limit must not pass before the planner has had its turn.
  [[nodiscard]] bool limit_needs_plan() const {
    const std::optional<double> left = run_.budget.seconds_left();
    return planner_due_ != kNever && left && *left < 2 * run_.budget.elapsed() &&
           !run_.progress.best_cost();
  }

  void plan(std::int64_t now) {
    planner_due_ = kNever;
    if (!supply_) {
      std::optional<Problem> problem =
          AnytimePlanner::accepts(run_.problem) ? run_.problem : with_assigned_targets(run_);
      if (!problem) return;
      supply_.emplace(run_, std::move(*problem));
    }
    const std::int64_t spent = supply_->advance();
    planner_time_ += spent;
    if (!supply_->planner().finished()) planner_due_ = now + spent * rest_factor();
  }

  /// How long the planner rests for each millisecond that it works. It gets half the time while
  /// the solver is far from done: the gap is more than the bound has gained so far.
  [[nodiscard]] std::int64_t rest_factor() const {
    constexpr std::int64_t kLongRest = 30;
    const std::optional<Cost> best = run_.progress.best_cost();
    if (!best) return std::min(kLongRest, 1 + planner_time_ / 2000);
    if (supply_->planner().stalled()) return kLongRest;
    const Cost bound = run_.progress.bound();
    const bool far = *best - bound > std::max<Cost>(2, bound - supply_->distance_bound());
    return far || run_.options.gap ? 1 : kLongRest;
  }

  void conclude() {
    if (run_.progress.best_cost() == run_.progress.bound()) {
      outcome_ = Outcome::optimal(*run_.progress.best_plan());
    } else if (within_gap(run_)) {
      outcome_ = Outcome::feasible(*run_.progress.best_plan());
    }
  }

  const Run& run_;
  Budget budget_;
  std::mutex mutex_;
  std::int64_t tests_due_;
  std::int64_t exhaustion_work_ = 0;
  std::int64_t planner_due_;
  std::int64_t planner_time_ = 0;
  std::optional<PlanSupply> supply_;
  std::optional<Outcome> outcome_;
  std::exception_ptr failure_;
};

}  // namespace

Outcome solve_with_companion(const Run& run, const std::function<Outcome(const Run&)>& solve,
                             bool decide_feasibility) {
  return Companion(run, decide_feasibility).run(solve);
}

}  // namespace weft
