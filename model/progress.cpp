#include "model/progress.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "model/motion/poses.hpp"
#include "weft/validate.hpp"

namespace weft {

Progress::Progress(const Problem& problem) : problem_(problem) {
  result_.objective = problem.objective;
  if (problem.objective == Objective::Targets) {
    result_.bound = std::min<Cost>(problem.agents.count(), std::ssize(problem.deadlines));
  }
}

bool Progress::better(Cost a, Cost b) const {
  return problem_.objective == Objective::Targets ? a > b : a < b;
}

void Progress::prove_bound(Cost bound, std::optional<Source> source) {
  const std::lock_guard lock(mutex_);
  if (!better(result_.bound, bound)) return;
  result_.bound = bound;
  if (first_bound_ == 0) first_bound_ = bound;
  of_bound_ = in_use_;
  if (source) of_bound_.insert(*source);
  rest_on(believed_, result_);
}

void Progress::rely_on(Source source) {
  const std::lock_guard lock(mutex_);
  in_use_.insert(source);
}

void Progress::believe(const std::string& program) {
  const std::lock_guard lock(mutex_);
  believed_ = program;
}

std::string Progress::believed() const {
  const std::lock_guard lock(mutex_);
  return believed_;
}

bool Progress::is_contradicted() const {
  const std::lock_guard lock(mutex_);
  return result_.plan && better(result_.costs.of(problem_.objective), result_.bound);
}

void Progress::record(BoundRecord record) {
  prove_bound(record.bound);
  const std::lock_guard lock(mutex_);
  if (record.bound > record_.bound) record_ = std::move(record);
}

Sources Progress::sources_of_bound() const {
  const std::lock_guard lock(mutex_);
  return of_bound_;
}

Sources Progress::sources_in_use() const {
  const std::lock_guard lock(mutex_);
  return in_use_;
}

BoundRecord Progress::best_record() const {
  const std::lock_guard lock(mutex_);
  return record_;
}

Cost Progress::offer(Plan plan) {
  plan = with_poses(problem_, std::move(plan));
  const Validation validation = validate(problem_, plan);
  if (!validation.valid()) {
    throw std::logic_error("a solver made an invalid plan: " + validation.errors.front().message);
  }
  const std::lock_guard lock(mutex_);
  const Cost cost = validation.costs.of(problem_.objective);
  if (result_.plan && better(result_.costs.of(problem_.objective), cost)) return cost;
  result_.plan = std::move(plan);
  result_.costs = validation.costs;
  return cost;
}

void Progress::set_solver(const std::string& name) {
  const std::lock_guard lock(mutex_);
  result_.solver = name;
}

void Progress::warn(const std::string& warning) {
  const std::lock_guard lock(mutex_);
  result_.warnings.push_back(warning);
}

void Progress::set_statistic(const std::string& name, double value) {
  const std::lock_guard lock(mutex_);
  result_.statistics[name] = value;
}

void Progress::add_statistic(const std::string& name, double amount) {
  const std::lock_guard lock(mutex_);
  result_.statistics[name] += amount;
}

Cost Progress::bound() const {
  const std::lock_guard lock(mutex_);
  return result_.bound;
}

Cost Progress::first_bound() const {
  const std::lock_guard lock(mutex_);
  return first_bound_;
}

std::optional<Cost> Progress::best_cost() const {
  const std::lock_guard lock(mutex_);
  if (!result_.plan) return std::nullopt;
  return result_.costs.of(problem_.objective);
}

std::optional<Plan> Progress::best_plan() const {
  const std::lock_guard lock(mutex_);
  return result_.plan;
}

double Progress::statistic(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const auto found = result_.statistics.find(name);
  return found == result_.statistics.end() ? 0 : found->second;
}

Result Progress::snapshot() const {
  const std::lock_guard lock(mutex_);
  return result_;
}

void rest_on(const std::string& program, Result& result) {
  if (program == result.rests_on) return;
  const auto warning = [](const std::string& name) {
    return fmt::format(
        "this result rests on the word of the SAT command '{}', whose answer "
        "'unsatisfiable' is not checked; --certificate proves a bound without it",
        name);
  };
  std::erase(result.warnings, warning(result.rests_on));
  result.rests_on = program;
  if (!program.empty()) result.warnings.push_back(warning(program));
}

InputError wrong_answer_of(const std::string& program, const std::exception& contradiction) {
  return InputError(
      fmt::format("the SAT command '{}' gave a wrong answer: it called a formula "
                  "unsatisfiable, but {}",
                  program, contradiction.what()));
}

}  // namespace weft
