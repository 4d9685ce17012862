#include "cli/crosscheck_report.hpp"

#include <fmt/format.h>

namespace weft::cli {
namespace {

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
               "the plan is valid with {} for {}; no better one was found, but none is ruled out\n",
               cost, given.scope);
  } else if (*optimal) {
    fmt::print(stream, "the plan is valid and optimal: {} for {}\n", cost, given.scope);
  } else {
    fmt::print(stream, "the plan is valid but not optimal: {} is {}{} from the optimum for {}\n",
               cost, findings.status == Status::Optimal ? "" : "at least ",
               std::abs(*given.cost - findings.best.value_or(0)), given.scope);
  }
  for (const std::string& note : given.notes) fmt::print(stream, "  {}\n", note);
}

}  // namespace

Exit exit_of(const CrosscheckReport& report) {
  const Findings& findings = report.findings;
  if (!findings.agree() || report.plan_optimal() == false) return Exit::CheckFailed;
  if (findings.status == Status::Unsolvable) return Exit::Unsolvable;
  return findings.status == Status::Optimal ? Exit::Done : Exit::Limit;
}

void print_report(std::FILE* stream, const CrosscheckReport& report) {
  const auto& [problem, findings, given, seconds, best_plan, reproducer] = report;
  print_runs(stream, findings);
  fmt::print(stream, "\n");
  print_conclusion(stream, findings, problem.objective);
  if (given) print_given_plan(stream, report, *given);
  if (best_plan) fmt::print(stream, "the solvers' best plan is in {}\n", best_plan->string());
  if (reproducer)
    fmt::print(stream, "a problem that shows the disagreement is in {}\n", reproducer->string());
}

}  // namespace weft::cli
