#include "weft/dispatcher.hpp"

#include <fmt/format.h>

#include "base/suggest.hpp"
#include "lifelong/dispatch/dispatch.hpp"
#include "lifelong/kinematics/timed_dispatch.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

constexpr std::string_view kTimedSolver = "tp-sippwrt";

void check_pickup_delivery(const Problem& problem) {
  check_problem(problem);
  if (problem.kind == Kind::PickupDelivery) return;
  throw InputError(
      fmt::format("this needs a problem of kind pickup-delivery, not {}", name_of(problem.kind)));
}

std::string stepwise_solver(const std::string& name) {
  if (name == "auto") return std::string(kStepwiseSolvers.front());
  if (name == kTimedSolver || std::ranges::count(kStepwiseSolvers, name) > 0) return name;
  throw InputError(fmt::format("the solver {} does not work step by step; these do: auto, {}, {}",
                               name, join_names(kStepwiseSolvers), kTimedSolver));
}

}  // namespace

struct Dispatcher::State {
  State(Problem given, const SolveOptions& wanted)
      : problem(std::move(given)),
        options{.solver = stepwise_solver(wanted.solver),
                .seed = wanted.seed,
                .kinematics = wanted.kinematics,
                .without = wanted.without} {
    if (options.solver == kTimedSolver) {
      dispatch = std::make_unique<TimedDispatch>(problem, options.kinematics, budget);
    } else {
      dispatch = std::make_unique<Dispatch>(problem, options.solver, options, budget);
    }
  }

  Problem problem;
  SolveOptions options;
  Budget budget;
  std::unique_ptr<Stepper> dispatch;
};

Dispatcher::Dispatcher(const Problem& problem, const SolveOptions& options) {
  check_pickup_delivery(problem);
  state_ = std::make_unique<State>(problem, options);
  for (const Task& task : problem.tasks) add_task(task);
}

Dispatcher::Dispatcher(Dispatcher&&) noexcept = default;
Dispatcher& Dispatcher::operator=(Dispatcher&&) noexcept = default;
Dispatcher::~Dispatcher() = default;

TaskId Dispatcher::add_task(const Task& task) {
  const Graph& graph = *state_->problem.graph;
  const auto refuse = [&](const std::string& cause) {
    return InputError(fmt::format("task {} is refused: {}", totals().tasks, cause));
  };
  if (!graph.contains(task.pickup) || !graph.contains(task.delivery))
    throw refuse("it is off the graph");
  for (const Step duration : {task.pickup_duration, task.delivery_duration}) {
    if (duration < 0 || duration > limits::kHorizon) throw refuse("a duration is out of range");
  }
  if (totals().tasks == std::numeric_limits<std::int32_t>::max())
    throw refuse("there are too many");
  const TaskId id(static_cast<std::int32_t>(totals().tasks));
  if (const auto reason = state_->dispatch->add_task(id, task)) throw refuse(*reason);
  return id;
}

const StepReport& Dispatcher::advance() { return state_->dispatch->advance(); }
const StepReport& Dispatcher::report() const { return state_->dispatch->report(); }
const DispatchTotals& Dispatcher::totals() const { return state_->dispatch->totals(); }
bool Dispatcher::done() const { return totals().delivered == totals().tasks; }
const std::string& Dispatcher::solver() const { return state_->options.solver; }
std::string Dispatcher::explain_deadlock() const { return state_->dispatch->explain_deadlock(); }

std::optional<std::string> why_not_well_formed(const Problem& problem) {
  check_pickup_delivery(problem);
  return why_not_well_formed(problem, Budget());
}

}  // namespace weft
