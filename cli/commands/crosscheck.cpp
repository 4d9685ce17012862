#include "tools/crosscheck/crosscheck.hpp"

#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/crosscheck_report.hpp"
#include "cli/watchdog.hpp"
#include "tools/crosscheck/shrink.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {

constexpr double kCrosscheckSeconds = 30;

struct CrosscheckArguments {
  ProblemArguments problem;
  SolveOptions options{.time_limit = kCrosscheckSeconds};
  std::optional<std::filesystem::path> plan;
  std::vector<std::string> solvers;
  bool wait = false;
  std::optional<std::filesystem::path> output;
  std::filesystem::path reproducer = "weft-disagreement.json";
  bool json = false;
};

GivenPlan judge_plan(const std::filesystem::path& path, const Problem& problem) {
  const PlanFile file = read_plan(path, problem);
  if (file.plan.timed()) {
    throw InputError(path.string(), 0,
                     "timed motion has no cost in steps to compare; weft validate checks it");
  }
  GivenPlan given{file.format, validate(problem, file.plan), {}, std::nullopt};
  if (!given.validation.valid()) return given;
  given.notes = stated_cost_notes(file, given.validation.costs);
  given.cost = given.validation.costs.of(problem.objective);
  return given;
}

/// The best run's result, with the status and the bound that all the runs together support.
Result best_result(const Findings& findings, const ContestantRun& run) {
  Result result = run.result;
  const bool optimal =
      findings.status == Status::Optimal && findings.best == result.costs.of(result.objective);
  result.status = optimal ? Status::Optimal : Status::Feasible;
  result.bound = findings.bound.value_or(result.bound);
  result.reason.clear();
  return result;
}

Exit conclude_crosscheck(const CrosscheckArguments& arguments, CrosscheckReport report,
                         Budget::Clock::time_point start) {
  const Budget whole(arguments.options, start);
  const Findings& findings = report.findings;
  const Files inputs = inputs_of(report.problem, {arguments.plan});
  if (const ContestantRun* best = findings.best_run(); arguments.output && best != nullptr) {
    // A run that was cut short may have a worse plan than the file.
    Result result = best_result(findings, *best);
    if (result.status != Status::Optimal) keep_better_plan(*arguments.output, result, inputs);
    write_result(*arguments.output, report.problem, result);
    report.best_plan = arguments.output;
  } else if (arguments.output) {
    fmt::print(stderr, "weft: no solver has a plan to write\n");
  }
  if (!findings.agree()) {
    try {
      protect_inputs(arguments.reproducer, inputs);
      if (would_replace(arguments.reproducer)) keep_backup(arguments.reproducer, inputs);
      write_problem(arguments.reproducer, shrink_disagreement(report.problem, findings, whole));
      report.reproducer = arguments.reproducer;
    } catch (const InputError& error) {
      // The disagreement matters more than its file.
      fmt::print(stderr, "weft: {}\n", error.what());
    }
  }
  report.seconds = whole.elapsed();
  if (arguments.json) {
    print_json(report.json());
  } else {
    report.print(stream_beside(arguments.output));
  }
  return report.exit();
}

Exit run_crosscheck(CrosscheckArguments& arguments) {
  arguments.options.interrupt = catch_interrupts();
  const auto start = Budget::Clock::now();
  const Budget budget(arguments.options, start);
  const Problem problem = arguments.problem.read();
  std::vector<Contestant> contestants =
      choose_contestants(problem, arguments.options, arguments.solvers);
  std::optional<GivenPlan> given;
  if (arguments.plan) given = judge_plan(*arguments.plan, problem);
  check_output(arguments.output, inputs_of(problem, {arguments.plan}), arguments.json);
  Crosscheck crosscheck(problem, std::move(contestants), given ? given->cost : std::nullopt);
  const auto conclude = [&](const Findings& findings) {
    return conclude_crosscheck(arguments, {problem, findings, given}, start);
  };
  return conclude([&] {
    const Watchdog watchdog(
        budget, [&] { return conclude(crosscheck.findings(budget)); }, {},
        patience_for(arguments.options));
    return crosscheck.run(budget, arguments.wait || !arguments.solvers.empty());
  }());
}

}  // namespace

Command crosscheck_command() {
  Command command{"crosscheck",
                  "Compare independent solvers with each other, and with a plan",
                  {"weft crosscheck instances/crossing.json",
                   "weft crosscheck den312d-random-1.scen -k 20 --plan paths.txt -o better.json",
                   "weft crosscheck instances/crossing.json --solvers cbs,smt-cbs+z3 --json"}};
  const auto arguments = std::make_shared<CrosscheckArguments>();
  add_problem_options(command, arguments->problem);
  command.text("--plan", "FILE", arguments->plan, "A plan to judge, in any format");
  command.add({"--solvers", "A,B",
               "Run these, each to its end (default: every exact one that fits)",
               [&names = arguments->solvers](const std::string& text) {
                 names = split_commas(text);
                 if (names.empty()) throw InputError("name at least one solver");
               }});
  command.flag("--wait", arguments->wait, "Let slow solvers run on after two methods agree");
  add_solver_options(command, arguments->options);
  for (Option& option : command.options) {
    if (option.names == "--time-limit")
      option.help += fmt::format(" (default {})", kCrosscheckSeconds);
  }
  command.text("-o,--output", "FILE", arguments->output, "Write the solvers' best plan as JSON");
  command.text("--reproducer", "FILE", arguments->reproducer,
               "Where a disagreement's shrunk problem goes (default weft-disagreement.json)");
  add_json_option(command, arguments->json);
  command.run = [arguments] { return run_crosscheck(*arguments); };
  return command;
}

}  // namespace weft::cli
