#include "solve/solve.hpp"

#include <fmt/core.h>

#include "base/atomic_file.hpp"
#include "cli/allocator.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/stream.hpp"
#include "cli/watchdog.hpp"
#include "solve/table.hpp"
#include "tools/certificate/certified_solve.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {

struct SolveArguments {
  ProblemArguments problem;
  SolveOptions options;
  ResultArguments result;
  std::optional<std::filesystem::path> certificate;
  std::optional<double> certificate_seconds;
  bool stream = false;
};

Problem read_within(const Budget& budget, const SolveArguments& arguments) {
  const Watchdog watchdog(budget, [&] {
    const Problem unread;
    Result result = result_at_limit(Progress(unread), budget, budget.spent());
    result.solver = arguments.options.solver;
    return report_result(unread, result, arguments.result);
  });
  return arguments.problem.read();
}

std::string live_line(const Progress& progress, const Budget& budget) {
  const std::optional<Cost> best = progress.best_cost();
  return fmt::format("bound {}{}, {} agents encoded, {:.1f} s", progress.bound(),
                     best ? fmt::format(", best {}", *best) : "",
                     progress.statistic("agents_encoded"), budget.elapsed());
}

bool asks_no_sat_solver(std::string_view name) {
  return std::ranges::any_of(all_solvers(), [&](const Solver& solver) {
    return solver.name == name && solver.method != Method::Sat;
  });
}

Result search(const Problem& problem, const SolveArguments& arguments, const Budget& budget,
              Progress& progress) {
  // The certificate needs the solver to return, and has the time to wait for that.
  constexpr double kPatienceForCertificate = 5;
  const auto give_up = [&] {
    Result result = result_at_limit(progress, budget, budget.spent());
    if (arguments.certificate) result = uncertified(std::move(result), budget.spent());
    return report_result(problem, result, arguments.result);
  };
  const double patience =
      std::clamp(arguments.certificate_seconds.value_or(kPatienceForCertificate),
                 Watchdog::kPatience, kPatienceForCertificate);
  const Watchdog watchdog(
      budget, give_up, [&] { return live_line(progress, budget); },
      arguments.certificate ? patience : Watchdog::kPatience);
  Result result = solve(problem, arguments.options, budget, progress);
  if (!arguments.options.sat_command.empty() && asks_no_sat_solver(result.solver)) {
    result.warnings.push_back(fmt::format("solver {} does not use --sat-command", result.solver));
  }
  return result;
}

Result certify(const Problem& problem, const SolveArguments& arguments, const Result& result,
               const CertificateRequest& request, Budget::Clock::time_point start) {
  const Budget budget(certificate_limits(arguments.options, result, arguments.certificate_seconds),
                      start);
  const Watchdog watchdog(
      budget,
      [&] { return report_result(problem, uncertified(result, budget.spent()), arguments.result); },
      [&] {
        return fmt::format("certifying the bound {}, {:.1f} s", result.bound, budget.elapsed());
      });
  return certified(problem, result, request, budget);
}

Exit run_solve(SolveArguments& arguments) {
  // A stream runs for ever on little memory, which it should give back.
  if (!arguments.stream) tune_allocator();
  arguments.options.interrupt = catch_interrupts();
  const auto start = Budget::Clock::now();
  const Budget budget(arguments.options, start);
  const Problem problem = read_within(budget, arguments);
  if (arguments.stream && arguments.result.output) {
    throw InputError("--stream keeps no plan, so it cannot be used with --output");
  }
  if (arguments.stream) return stream_dispatcher(problem, arguments.options);
  // An unwritable output should fail before the search, not after it.
  if (const auto& output = arguments.result.output; output && !std::filesystem::is_fifo(*output)) {
    const AtomicFile trial(*output);
  }
  if (arguments.certificate) prepare_certificate(problem, *arguments.certificate);
  Progress progress(problem);
  Result result = search(problem, arguments, budget, progress);
  if (arguments.certificate) {
    result =
        certify(problem, arguments, result,
                {*arguments.certificate, progress.best_record(), arguments.options.threads}, start);
  }
  return report_result(problem, result, arguments.result);
}

}  // namespace

Command solve_command() {
  Command command{"solve",
                  "Find a plan, and prove it optimal",
                  {"weft solve instances/crossing.json",
                   "weft solve den312d-random-1.scen -k 60 --time-limit 30 -o plan.json",
                   "weft solve den312d-random-1.scen -k 500 --anonymous --json",
                   "weft solve den312d-random-1.scen -k 10 --goals 4 --finish stay"}};
  const auto arguments = std::make_shared<SolveArguments>();
  add_problem_options(command, arguments->problem);
  const std::vector<std::string_view> solvers = solver_names();
  command.text("--solver", "NAME", arguments->options.solver, "The solver")
      .choices.assign(solvers.begin(), solvers.end());
  add_solver_options(command, arguments->options);
  command.number("--gap", "PERCENT", arguments->options.gap, 0, 1e6,
                 "Stop once a plan is proven this close to the optimum");
  command.text("--certificate", "DIR", arguments->certificate,
               "Write a proof of the optimum, or of the bound reached, for 'weft verify'");
  command.number("--certificate-time", "SECONDS", arguments->certificate_seconds, 0, 1e9,
                 "Wall time for the certificate after the search (default at a limit: as long "
                 "again, at least 10)");
  add_kinematic_options(command, arguments->options.kinematics);
  command.flag("--stream", arguments->stream,
               "Pickup and delivery as JSON lines on standard input and output");
  add_result_options(command, arguments->result);
  command.run = [arguments] { return run_solve(*arguments); };
  return command;
}

}  // namespace weft::cli
