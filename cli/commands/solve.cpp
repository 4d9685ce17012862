#include "solve/solve.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/atomic_file.hpp"
#include "base/printable.hpp"
#include "cli/allocator.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/stream.hpp"
#include "cli/watchdog.hpp"
#include "cli/watching.hpp"
#include "encoder/complete/complete_model.hpp"
#include "formats/convert.hpp"
#include "formats/extensions.hpp"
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
  std::optional<std::filesystem::path> trace;
  bool verbose = false;
  /// The names of the solvers' options that were given.
  std::vector<std::string> given;
};

/// What a run that ends before its problem is read has to report.
Exit report_unread(const SolveArguments& arguments, const Budget& budget, const char* limit) {
  const Problem unread;
  Result result = result_at_limit(Progress(unread), budget, limit);
  result.solver = arguments.options.solver;
  return report_result(unread, result, arguments.result);
}

/// None if memory runs out.
std::optional<Problem> read_within(const Budget& budget, const SolveArguments& arguments) {
  try {
    const Watchdog watchdog(budget,
                            [&] { return report_unread(arguments, budget, budget.spent()); });
    // The result carries the reader's warnings.
    return read_problem(arguments.problem.file, arguments.problem.options);
  } catch (const std::bad_alloc&) {
    return std::nullopt;
  }
}

/// Refuses outputs that would cost the user a file, as far as the inputs are known.
void check_outputs(const SolveArguments& arguments) {
  check_output(arguments.result.output, arguments.result.inputs);
  check_output(arguments.trace, arguments.result.inputs, arguments.result.json);
  if (arguments.trace && arguments.result.output &&
      std::filesystem::weakly_canonical(std::filesystem::absolute(*arguments.trace)) ==
          std::filesystem::weakly_canonical(std::filesystem::absolute(*arguments.result.output))) {
    throw InputError(*arguments.trace, 0, "cannot take both the trace and the result");
  }
  if (arguments.certificate)
    claim_certificate_folder(*arguments.certificate, arguments.result.inputs);
}

std::string advice_for(const Problem& problem, const SolveArguments& arguments) {
  const SolveOptions& options = arguments.options;
  const Solver solver = choose_solver(problem, options);
  std::string advice = "weft: to get further, try\n";
  const auto offer = [&](const std::string& option, const std::string& effect) {
    advice += fmt::format("  {:<16} {}\n", option, effect);
  };
  if (!arguments.problem.options.agents && extension_of(arguments.problem.file) == "scen") {
    offer("-k N", fmt::format("only the first N agents: this is the whole scenario, with {}",
                              problem.agents.size()));
  }
  const bool exact = solver.method != Method::Inexact && solver.method != Method::Flow;
  if (exact && problem.objective != Objective::Fuel && problem.kind != Kind::Deadlines) {
    offer(options.gap ? "a wider --gap" : "--gap 5",
          "stop at a plan that is proven within so many percent of the optimum");
  }
  if (exact && options.threads == 1) offer("--threads N", "search on several cores");
  if (options.solver != "auto") offer("--solver auto", "let several methods take turns");
  offer("a higher limit", "with --time-limit or --memory-limit");
  return advice;
}

std::string live_line(const Progress& progress, const Budget& budget) {
  const std::optional<Cost> best = progress.best_cost();
  return fmt::format("bound {}{}, {} agents encoded, {:.1f} s", progress.bound(),
                     best ? fmt::format(", best {}", *best) : "",
                     progress.statistic("agents_encoded"), budget.elapsed());
}

/// The help of each option names the solvers that read it, and the arguments note when it is given.
void add_solve_options(Command& command, SolveArguments& arguments) {
  for (const OptionRow<SolveOptions>& row : solve_option_table()) {
    Option& option = command.add(command_line_form(row, [&arguments, row](const auto& words) {
      arguments.given.push_back(row.name);
      row.set(arguments.options, words);
    }));
    if (!row.readers.empty()) option.help += fmt::format(" [{}]", fmt::join(row.readers, " "));
  }
  list_techniques(command);
}

Result search(const Problem& problem, const SolveArguments& arguments, const Budget& budget,
              Progress& progress) {
  // The certificate needs the solver to return, and has the time to wait for that.
  constexpr double kPatienceForCertificate = 5;
  Watching watching(problem, arguments.trace, arguments.verbose);
  // The result matters more than its trace, so a failure to write that is only a warning.
  const auto finish_trace = [&](Result& result) {
    if (const auto failure = watching.finish())
      result.warnings.push_back("no trace was written: " + *failure);
  };
  const auto give_up = [&] {
    Result result = result_at_limit(progress, budget, budget.spent());
    trace_end(progress, result);
    finish_trace(result);
    if (arguments.certificate) result = uncertified(std::move(result), budget.spent());
    return report_result(problem, result, arguments.result);
  };
  Patience patience = patience_for(arguments.options);
  if (arguments.certificate) {
    patience.at_limit +=
        std::min(kPatienceForCertificate,
                 arguments.certificate_seconds.value_or(kPatienceForCertificate) / 2);
  }
  std::function<std::string()> status;
  if (!arguments.verbose) status = [&] { return live_line(progress, budget); };
  const Watchdog watchdog(budget, give_up, status, patience);
  Result result;
  try {
    result = solve(problem, watching.listening(arguments.options), budget, progress);
  } catch (const std::logic_error&) {
    // The trace shows what led up to the fault.
    watching.finish();
    throw;
  }
  finish_trace(result);
  // The library cannot tell an option that was given its default from one that was left out.
  for (std::string& warning : idle_options(
           arguments.options,
           solvers_in_use(choose_solver(problem, arguments.options), problem, arguments.options),
           arguments.given)) {
    if (std::ranges::count(result.warnings, warning) == 0)
      result.warnings.push_back(std::move(warning));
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
  if (arguments.stream && arguments.result.output) {
    throw InputError("--stream keeps no plan, so it cannot be used with --output");
  }
  if (arguments.stream && (arguments.trace || arguments.verbose))
    throw InputError(
        "--stream has no bound or plan to watch, so it cannot be used with --trace or -v");
  arguments.result.inputs = inputs_of({}, {arguments.problem.file, arguments.problem.options.map});
  check_outputs(arguments);
  // However this run fails, the old certificate must not pass for its own.
  if (arguments.certificate && set_certificate_aside(*arguments.certificate)) {
    fmt::print(stderr,
               "weft: the old certificate is in {} until this run has replaced it in full\n",
               printable((*arguments.certificate / kPreviousFolder).string()));
  }
  const std::optional<Problem> read = read_within(budget, arguments);
  if (!read) return report_unread(arguments, budget, kMemoryLimit);
  const Problem& problem = *read;
  if (arguments.stream) return stream_dispatcher(problem, arguments.options);
  arguments.result.inputs = problem.files;
  check_outputs(arguments);
  if (arguments.result.output) require_result_name(*arguments.result.output);
  if (arguments.certificate) require_complete_model(problem);
  if (arguments.trace && is_standard_output(*arguments.trace))
    arguments.result.output_is_taken = true;
  arguments.result.advice = advice_for(problem, arguments);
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
  add_solve_options(command, *arguments);
  command.text("--certificate", "DIR", arguments->certificate,
               "Write a proof of the optimum, or of the bound reached, for 'weft verify'");
  command.number("--certificate-time", "SECONDS", arguments->certificate_seconds, 0, 1e9,
                 "Wall time for the certificate after the search (default at a limit: as long "
                 "again, at least 10)");
  command.text(
      "--trace", "FILE", arguments->trace,
      "Write a JSON line for each bound, plan, turn, round, cut and merge, for 'weft view'");
  command.flag("-v,--verbose", arguments->verbose,
               "Print a line on standard error at each change of the bound or the plan");
  command.flag("--stream", arguments->stream,
               "Pickup and delivery as JSON lines on standard input and output");
  add_result_options(command, arguments->result);
  command.run = [arguments] { return run_solve(*arguments); };
  return command;
}

}  // namespace weft::cli
