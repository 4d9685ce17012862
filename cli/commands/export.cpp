#include "tools/export/export.hpp"

#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/watchdog.hpp"

namespace weft::cli {
namespace {

struct ExportArguments {
  ProblemArguments problem;
  ExportRequest request;
  std::filesystem::path output;
  bool json = false;
};

Exit run_export(ExportArguments& arguments) {
  ExportRequest& request = arguments.request;
  request.limits.interrupt = catch_interrupts();
  const Budget budget(request.limits);
  const Problem problem = arguments.problem.read();
  check_output(arguments.output, problem.files, arguments.json);
  const ChosenFormat chosen = choose_format(arguments.output, request.format);
  print_warning(chosen.warning);
  std::optional<ActivityLine> activity(std::in_place, "seeking a plan to take the bound from");
  const DefaultBound bound = request.bound ? DefaultBound{*request.bound, "as given"}
                                           : default_bound(problem, chosen.format, budget);
  activity.reset();
  ExportOptions options = export_options(request, chosen.format, bound.bound);
  if (!request.bound)
    fmt::print(stderr, "weft: using the bound {} ({})\n", bound.bound, bound.origin);
  if (!is_standard_output(arguments.output)) {
    activity.emplace("building the model");
    options.on_progress = [&](std::int64_t bytes) {
      activity->show(fmt::format("{} MB written", bytes >> 20));
    };
  }
  const ExportSummary summary = export_problem(problem, options, arguments.output, budget);
  activity.reset();
  print_remarks("warning: ", summary.warnings);
  const bool weighted = is_weighted(options.format);
  if (arguments.json) {
    Node::Object out = {{"file", arguments.output.string()},
                        {"format", name_of(options.format)},
                        {"objective", name_of(problem.objective)},
                        {"bound", options.bound},
                        {"bound_origin", bound.origin},
                        {"variables", summary.variables},
                        {"clauses", summary.clauses},
                        {"seconds", budget.elapsed()}};
    if (weighted) out.emplace_back("offset", summary.offset);
    print_json(out);
    return Exit::Done;
  }
  fmt::print(stream_beside(arguments.output),
             "wrote {}: {} with {} variables and {} {}, {} bound {}{}\n", arguments.output.string(),
             name_of(options.format), summary.variables, summary.clauses,
             options.format == ExportFormat::Lp ? "rows" : "clauses", name_of(problem.objective),
             options.bound, weighted ? fmt::format(", offset {}", summary.offset) : "");
  return Exit::Done;
}

}  // namespace

Command export_command() {
  Command command{"export",
                  "Write the complete model for an outside solver",
                  {"weft export instances/crossing.json --format wcnf -o crossing.wcnf",
                   "weft export den312d-random-1.scen -k 20 --format cnf --bound 1206 -o den.cnf"}};
  const auto arguments = std::make_shared<ExportArguments>();
  add_problem_options(command, arguments->problem);
  command.text("-o,--output", "FILE", arguments->output, "The file to write").required = true;
  add_options(command, export_option_table(), arguments->request);
  add_json_option(command, arguments->json);
  command.run = [arguments] { return run_export(*arguments); };
  return command;
}

}  // namespace weft::cli
