#include "tools/crosscheck/report.hpp"

#include <cmath>

#include "formats/plans/result_json.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "tools/crosscheck/crosscheck.hpp"
#include "weft/crosscheck.hpp"

namespace weft {
namespace {

template <class Value>
Node value_or_null(const std::optional<Value>& value) {
  return value ? Node(*value) : Node();
}

Node::Array texts_json(const std::vector<std::string>& texts) {
  return {texts.begin(), texts.end()};
}

std::string_view bound_field(Objective objective) {
  return objective == Objective::Targets ? "upper_bound" : "lower_bound";
}

Node::Object run_json(const ContestantRun& run) {
  const Solver& solver = run.contestant.solver;
  Node::Object out = {{"solver", solver.name},
                      {"method", name_of(solver.method)},
                      {"status", run_status(run)},
                      {"cost", value_or_null(run_cost(run.result))},
                      {std::string(bound_field(run.result.objective)), run.result.bound},
                      {"seconds", std::round(run.result.seconds * 1e6) / 1e6}};
  if (solver.method == Method::Sat)
    out.emplace_back("backend", name_of(run.contestant.options.backend));
  Node::Array sources;
  for (const Source source : run.sources) sources.emplace_back(name_of(source));
  out.emplace_back("rests_on", std::move(sources));
  if (!run.result.rests_on.empty()) out.emplace_back("sat_command", run.result.rests_on);
  if (run.certified) out.emplace_back("certified_bound", *run.certified);
  if (!run.result.reason.empty()) out.emplace_back("reason", run.result.reason);
  return out;
}

}  // namespace

std::string_view run_status(const ContestantRun& run) {
  return run.fault ? "error" : name_of(run.result.status);
}

std::optional<Cost> run_cost(const Result& result) {
  return result.plan ? std::optional(result.costs.of(result.objective)) : std::nullopt;
}

std::string_view verdict_name(const FeasibilityRun& test) {
  return test.answer.verdict == Verdict::Solvable ? "solvable" : "unsolvable";
}

std::optional<bool> CrosscheckReport::plan_optimal() const {
  if (!given) return std::nullopt;
  if (!given->cost || given->cost != findings.best) return false;
  return findings.status == Status::Optimal ? std::optional(true) : std::nullopt;
}

Node::Object CrosscheckReport::json() const {
  Node::Object out = {{"version", kFormatVersion},
                      {"agree", findings.agree()},
                      {"status", findings.agree() ? name_of(findings.status) : "disagreement"},
                      {"objective", name_of(problem.objective)}};
  if (findings.best) out.emplace_back("cost", *findings.best);
  if (findings.bound) out.emplace_back(bound_field(problem.objective), *findings.bound);
  if (!findings.reason.empty()) out.emplace_back("reason", findings.reason);
  out.emplace_back("agents", problem.agents.size());
  out.emplace_back("methods", findings.confirmed_by.size());
  out.emplace_back("confirmed_by", texts_json(findings.confirmed_by));
  out.emplace_back("not_counted", texts_json(findings.not_counted));
  out.emplace_back("disagreements", texts_json(findings.disagreements));
  if (reproducer) out.emplace_back("reproducer", reproducer->string());
  if (best_plan) out.emplace_back("output", best_plan->string());
  if (given) {
    out.emplace_back("plan_format", given->format);
    out.emplace_back("plan_valid", given->validation.valid());
    out.emplace_back("plan_cost", value_or_null(given->cost));
    out.emplace_back("plan_optimal", value_or_null(plan_optimal()));
    if (given->cost && findings.best)
      out.emplace_back("plan_gap", std::abs(*given->cost - *findings.best));
    out.emplace_back("errors", violations_to_json(problem, given->validation.errors));
    Node::Array notes = texts_json(given->notes);
    notes.insert(notes.end(), given->remarks.begin(), given->remarks.end());
    out.emplace_back("notes", std::move(notes));
  }
  out.emplace_back("seconds", std::round(seconds * 1e6) / 1e6);
  Node::Array runs;
  for (const ContestantRun& run : findings.runs) runs.emplace_back(run_json(run));
  out.emplace_back("runs", std::move(runs));
  Node::Array tests;
  for (const FeasibilityRun& test : findings.tests) {
    tests.emplace_back(Node::Object{{"test", name_of(test.test)}, {"verdict", verdict_name(test)}});
  }
  out.emplace_back("feasibility", std::move(tests));
  return out;
}

Result best_result(const Findings& findings, const ContestantRun& run) {
  Result result = run.result;
  const bool optimal =
      findings.status == Status::Optimal && findings.best == result.costs.of(result.objective);
  result.status = optimal ? Status::Optimal : Status::Feasible;
  result.bound = findings.bound.value_or(result.bound);
  result.reason.clear();
  if (findings.confirmed_by.size() > 1) rest_on("", result);
  return result;
}

GivenPlan judge_plan(const Problem& problem, const PlanFile& file, const std::string& source) {
  if (file.plan.timed()) {
    throw InputError(source, 0,
                     "timed motion has no cost in steps to compare; weft validate checks it");
  }
  GivenPlan given{file.format, validate(problem, file.plan), {}, std::nullopt, {}, file.plan};
  if (!given.validation.valid()) return given;
  given.notes = stated_cost_notes(file, given.validation.costs);
  given.cost = given.validation.costs.of(problem.objective);
  return given;
}

CrosscheckResult crosscheck(const Problem& problem, const CrosscheckOptions& options) {
  check_problem(problem);
  const Budget budget(options.solve);
  std::optional<GivenPlan> given;
  if (options.plan) given = judge_plan(problem, {*options.plan, "weft"}, "the plan");
  Crosscheck race(problem, choose_contestants(problem, options.solve, options.solvers),
                  given ? given->cost : std::nullopt);
  const Findings findings = race.run(budget, options.wait || !options.solvers.empty());
  const CrosscheckReport report{problem, findings, given, budget.elapsed()};
  const ContestantRun* best = findings.best_run();
  return {findings.disagreements,
          findings.status,
          findings.confirmed_by,
          best != nullptr ? std::optional(best_result(findings, *best)) : std::nullopt,
          report.plan_optimal(),
          to_json(report.json())};
}

}  // namespace weft
