#include "cli/report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cli/arguments.hpp"
#include "formats/plans/result_json.hpp"
#include "formats/text/json.hpp"

namespace weft::cli {
namespace {

std::string cost_text(double cost) { return fmt::format("{}", std::round(cost * 100) / 100); }

std::string headline(const Result& result) {
  if (result.status == Status::Unsolvable) return "unsolvable: " + result.reason;
  const std::string_view objective = name_of(result.objective);
  const double cost = result.costs.reported(result.objective);
  std::string line(name_of(result.status));
  if (result.status == Status::Limit) line += fmt::format(" ({})", result.reason);
  line += result.plan ? fmt::format(": {} {}", objective, cost_text(cost)) : ": no plan";
  if (result.status == Status::Optimal || result.bound == 0) return line;
  const bool most = result.objective == Objective::Targets;
  line +=
      fmt::format("; the optimal {} is at {} {}", objective, most ? "most" : "least", result.bound);
  if (result.plan && !most) {
    line += fmt::format(" (gap {:.2f}%)", 100 * (cost / static_cast<double>(result.bound) - 1));
  }
  return line;
}

void print_summary(const Problem& problem, const Result& result) {
  fmt::print("{}\n", headline(result));
  fmt::print("  {} agents, kind {}, solver {}, {:.3f} s\n", problem.agents.size(),
             name_of(problem.kind), result.solver, result.seconds);
  if (const auto& certificate = result.certificate) {
    fmt::print("  certificate in format {} for the bound {}, {:.3f} s of that\n",
               certificate->format, certificate->bound, certificate->seconds);
  }
  if (!result.plan) return;
  const Costs& costs = result.costs;
  if (problem.kind == Kind::PickupDelivery) {
    fmt::print("  {} tasks, makespan {}, throughput {:.3f}\n", problem.tasks.size(),
               cost_text(costs.reported(Objective::Makespan)), costs.throughput);
    return;
  }
  fmt::print("  soc {}, makespan {}, fuel {}\n", cost_text(costs.reported(Objective::Soc)),
             cost_text(costs.reported(Objective::Makespan)), costs.fuel);
}

}  // namespace

void print_json(const Node::Object& object) { fmt::print("{}\n", to_json(object)); }

void add_result_options(Command& command, ResultArguments& arguments) {
  command.text("-o,--output", "FILE", arguments.output, "Write the result, with its plan, as JSON");
  add_json_option(command, arguments.json);
}

Exit report_result(const Problem& problem, const Result& result, const ResultArguments& arguments) {
  for (const std::string& warning : result.warnings) {
    fmt::print(stderr, "weft: warning: {}\n", warning);
  }
  if (arguments.output) write_result(*arguments.output, problem, result);
  if (arguments.json) {
    print_json(result_to_json(problem, result));
  } else {
    print_summary(problem, result);
  }
  if (result.status == Status::Unsolvable) return Exit::Unsolvable;
  return result.status == Status::Limit ? Exit::Limit : Exit::Done;
}

std::vector<std::string> stated_cost_notes(const PlanFile& file, const Costs& costs) {
  std::vector<std::string> notes;
  for (const auto& [objective, stated] : {std::pair(Objective::Soc, file.stated_soc),
                                          std::pair(Objective::Makespan, file.stated_makespan)}) {
    const double ours = costs.reported(objective);
    if (!stated || std::abs(*stated - ours) < 1e-6) continue;
    notes.push_back(fmt::format("the file states {} {}, but its paths give {}", name_of(objective),
                                *stated, ours));
  }
  return notes;
}

void print_violations(const Validation& validation) {
  constexpr std::size_t kMostShown = 20;
  const std::size_t count = validation.errors.size();
  fmt::print("invalid: {}{} broken rule{}\n", count == Validation::kMostErrors ? "at least " : "",
             count, count == 1 ? "" : "s");
  for (std::size_t i = 0; i < std::min(count, kMostShown); ++i) {
    fmt::print("  {}: {}\n", validation.errors[i].rule, validation.errors[i].message);
  }
  if (count > kMostShown) fmt::print("  and {} more; --json lists them\n", count - kMostShown);
}

}  // namespace weft::cli
