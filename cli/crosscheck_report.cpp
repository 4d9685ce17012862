#include "cli/crosscheck_report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/plans/result_json.hpp"
#include "formats/problems/json.hpp"

namespace weft::cli {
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

std::string_view run_status(const ContestantRun& run) {
  return run.fault ? "error" : name_of(run.result.status);
}

std::optional<Cost> run_cost(const Result& result) {
  return result.plan ? std::optional(result.costs.of(result.objective)) : std::nullopt;
}

std::string_view verdict_name(const FeasibilityRun& test) {
  return test.answer.verdict == Verdict::Solvable ? "solvable" : "unsolvable";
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
  if (run.certified) out.emplace_back("certified_bound", *run.certified);
  if (!run.result.reason.empty()) out.emplace_back("reason", run.result.reason);
  return out;
}

void print_runs(std::FILE* stream, const Findings& findings) {
  constexpr const char* kRow = "{:<14} {:<16} {:<11} {:>8} {:>8} {:>8}{}\n";
  fmt::print(stream, kRow, "solver", "method", "status", "cost", "bound", "seconds", "");
  for (const ContestantRun& run : findings.runs) {
    const Result& result = run.result;
    const std::optional<Cost> cost = run_cost(result);
    const bool stopped = result.status == Status::Limit && !run.fault;
    fmt::print(stream, kRow, run.contestant.label(), name_of(run.contestant.solver.method),
               run_status(run), cost ? std::to_string(*cost) : "-",
               result.status == Status::Unsolvable ? "-" : std::to_string(result.bound),
               fmt::format("{:.3f}", result.seconds), stopped ? "  " + result.reason : "");
  }
  for (const FeasibilityRun& test : findings.tests) {
    fmt::print(stream, "{:<14} {:<16} {}\n", "-", name_of(test.test), verdict_name(test));
  }
}

void print_conclusion(std::FILE* stream, const Findings& findings, Objective objective) {
  for (const std::string& disagreement : findings.disagreements) {
    fmt::print(stream, "disagreement: {}\n", disagreement);
  }
  if (!findings.agree()) return;
  if (findings.status == Status::Limit) {
    const std::string best =
        findings.best ? fmt::format("the best plan has {} {}", name_of(objective), *findings.best)
                      : "no plan was found";
    return fmt::print(stream, "undecided: {}, and none can beat {}\n", best,
                      findings.bound.value_or(0));
  }
  if (findings.status == Status::Unsolvable)
    fmt::print(stream, "unsolvable: {}\n", findings.reason);
  if (findings.best) fmt::print(stream, "optimal: {} {}\n", name_of(objective), *findings.best);
  const std::vector<std::string_view> methods(findings.confirmed_by.begin(),
                                              findings.confirmed_by.end());
  fmt::print(stream, "  confirmed by {} {}: {}\n", methods.size(),
             methods.size() == 1 ? "method only" : "independent methods", join_names(methods));
  for (const std::string& method : findings.not_counted)
    fmt::print(stream, "  not counted: {}\n", method);
}

void print_given_plan(std::FILE* stream, const CrosscheckReport& report, const GivenPlan& given) {
  if (!given.cost) {
    fmt::print(stream, "the plan is ");
    return print_violations(given.validation, stream);
  }
  const Findings& findings = report.findings;
  const std::optional<bool> optimal = report.plan_optimal();
  const std::string cost = fmt::format("{} {}", name_of(report.problem.objective), *given.cost);
  if (!optimal) {
    fmt::print(stream,
               "the plan is valid with {}; no better one was found, but none is ruled out\n", cost);
  } else if (*optimal) {
    fmt::print(stream, "the plan is valid and optimal: {}\n", cost);
  } else {
    fmt::print(stream, "the plan is valid but not optimal: {} is {}{} from the optimum\n", cost,
               findings.status == Status::Optimal ? "" : "at least ",
               std::abs(*given.cost - findings.best.value_or(0)));
  }
  for (const std::string& note : given.notes) fmt::print(stream, "  {}\n", note);
}

}  // namespace

std::optional<bool> CrosscheckReport::plan_optimal() const {
  if (!given) return std::nullopt;
  if (!given->cost || given->cost != findings.best) return false;
  return findings.status == Status::Optimal ? std::optional(true) : std::nullopt;
}

Exit CrosscheckReport::exit() const {
  if (!findings.agree() || plan_optimal() == false) return Exit::CheckFailed;
  if (findings.status == Status::Unsolvable) return Exit::Unsolvable;
  return findings.status == Status::Optimal ? Exit::Done : Exit::Limit;
}

Node::Object CrosscheckReport::json() const {
  Node::Object out = {{"version", kFormatVersion},
                      {"agree", findings.agree()},
                      {"status", findings.agree() ? name_of(findings.status) : "disagreement"},
                      {"objective", name_of(problem.objective)}};
  if (findings.best) out.emplace_back("cost", *findings.best);
  if (findings.bound) out.emplace_back(bound_field(problem.objective), *findings.bound);
  if (!findings.reason.empty()) out.emplace_back("reason", findings.reason);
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
    out.emplace_back("notes", texts_json(given->notes));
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

void CrosscheckReport::print(std::FILE* stream) const {
  print_runs(stream, findings);
  fmt::print(stream, "\n");
  print_conclusion(stream, findings, problem.objective);
  if (given) print_given_plan(stream, *this, *given);
  if (best_plan) fmt::print(stream, "the solvers' best plan is in {}\n", best_plan->string());
  if (reproducer)
    fmt::print(stream, "a problem that shows the disagreement is in {}\n", reproducer->string());
}

}  // namespace weft::cli
