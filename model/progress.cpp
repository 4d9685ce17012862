#include "model/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/motion/poses.hpp"
#include "weft/validate.hpp"

namespace weft {

Progress::Progress(const Problem& problem) : problem_(problem), facts_(std::make_shared<Facts>()) {
  facts_->result.objective = problem.objective;
  if (problem.objective == Objective::Targets) {
    facts_->result.bound = std::min<Cost>(problem.agents.count(), std::ssize(problem.deadlines));
  }
}

Progress::Progress(const Progress& whole, std::string method)
    : problem_(whole.problem_), facts_(whole.facts_), method_(std::move(method)) {
  // A watchdog may give up on a run that is just starting to listen.
  const std::lock_guard lock(facts_->mutex);
  tracer_ = whole.tracer_;
}

Progress::Progress(const Problem& problem, const Progress& run) : Progress(problem) {
  tracer_ = run.tracer_;
  method_ = run.method_;
}

const Budget& Progress::listen(Tracer::Listener listener, const Budget& budget,
                               std::string method) {
  const auto stamp = [facts = facts_](Event& event) {
    const std::lock_guard reading(facts->mutex);
    event.bound = facts->result.bound;
    if (facts->result.plan) event.cost = facts->result.costs.of(facts->result.objective);
  };
  const std::lock_guard lock(facts_->mutex);
  tracer_ = std::make_shared<Tracer>(std::move(listener), stamp, budget);
  method_ = std::move(method);
  facts_->traced = true;
  return tracer_->budget();
}

void Progress::announce(EventKind kind) const {
  if (facts_->traced) trace(kind, [] { return Event::Details(); });
}

bool Progress::better(Cost a, Cost b) const {
  return problem_.objective == Objective::Targets ? a > b : a < b;
}

void Progress::prove_bound(Cost bound, std::optional<Source> source) {
  std::unique_lock lock(facts_->mutex);
  if (!better(facts_->result.bound, bound)) return;
  facts_->result.bound = bound;
  if (facts_->first_bound == 0) facts_->first_bound = bound;
  facts_->of_bound = facts_->in_use;
  if (source) facts_->of_bound.insert(*source);
  rest_on(facts_->believed, facts_->result);
  lock.unlock();
  announce(EventKind::NewBound);
}

void Progress::rely_on(Source source) {
  const std::lock_guard lock(facts_->mutex);
  facts_->in_use.insert(source);
}

void Progress::believe(const std::string& program) {
  const std::lock_guard lock(facts_->mutex);
  facts_->believed = program;
}

std::string Progress::believed() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->believed;
}

bool Progress::is_contradicted() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->result.plan &&
         better(facts_->result.costs.of(problem_.objective), facts_->result.bound);
}

void Progress::record(BoundRecord record) {
  prove_bound(record.bound);
  const std::lock_guard lock(facts_->mutex);
  if (record.bound > facts_->record.bound) facts_->record = std::move(record);
}

Sources Progress::sources_of_bound() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->of_bound;
}

Sources Progress::sources_in_use() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->in_use;
}

BoundRecord Progress::best_record() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->record;
}

Cost Progress::offer(Plan plan) {
  plan = with_poses(problem_, std::move(plan));
  const Validation validation = validate(problem_, plan);
  if (!validation.valid()) {
    throw std::logic_error("a solver made an invalid plan: " + validation.errors.front().message);
  }
  std::unique_lock lock(facts_->mutex);
  Result& result = facts_->result;
  const Cost cost = validation.costs.of(problem_.objective);
  if (result.plan && better(result.costs.of(problem_.objective), cost)) return cost;
  const bool gains = !result.plan || cost != result.costs.of(problem_.objective);
  result.plan = std::move(plan);
  result.costs = validation.costs;
  lock.unlock();
  if (gains) announce(EventKind::NewPlan);
  return cost;
}

void Progress::post_draft(Plan draft) {
  const std::lock_guard lock(facts_->mutex);
  facts_->draft = std::move(draft);
  facts_->has_had_draft = true;
}

bool Progress::has_had_draft() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->has_had_draft;
}

std::optional<Plan> Progress::take_draft() {
  const std::lock_guard lock(facts_->mutex);
  return std::exchange(facts_->draft, std::nullopt);
}

void Progress::set_solver(const std::string& name) {
  const std::lock_guard lock(facts_->mutex);
  facts_->result.solver = name;
}

void Progress::warn(const std::string& warning) {
  const std::lock_guard lock(facts_->mutex);
  facts_->result.warnings.push_back(warning);
}

void Progress::set_statistic(const std::string& name, double value) {
  const std::lock_guard lock(facts_->mutex);
  facts_->result.statistics[name] = value;
}

void Progress::add_statistic(const std::string& name, double amount) {
  const std::lock_guard lock(facts_->mutex);
  facts_->result.statistics[name] += amount;
}

std::string Progress::solver() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->result.solver;
}

Cost Progress::bound() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->result.bound;
}

Cost Progress::first_bound() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->first_bound;
}

std::optional<Cost> Progress::best_cost() const {
  const std::lock_guard lock(facts_->mutex);
  if (!facts_->result.plan) return std::nullopt;
  return facts_->result.costs.of(problem_.objective);
}

std::optional<Plan> Progress::best_plan() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->result.plan;
}

double Progress::statistic(const std::string& name) const {
  const std::lock_guard lock(facts_->mutex);
  const auto found = facts_->result.statistics.find(name);
  return found == facts_->result.statistics.end() ? 0 : found->second;
}

Result Progress::snapshot() const {
  const std::lock_guard lock(facts_->mutex);
  return facts_->result;
}

void trace_merge(const Progress& progress, std::initializer_list<AgentId> met, int size) {
  progress.trace(EventKind::Merge, [&] {
    std::vector<int> agents;
    for (const AgentId agent : met) agents.push_back(agent.value());
    agents.erase(std::unique(agents.begin(), agents.end()), agents.end());
    return Event::Details{{"agents", agents}, {"size", static_cast<double>(size)}};
  });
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
