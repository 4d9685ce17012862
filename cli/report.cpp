#include "cli/report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "base/atomic_file.hpp"
#include "base/budget.hpp"
#include "base/printable.hpp"
#include "cli/arguments.hpp"
#include "formats/convert.hpp"
#include "formats/plans/result_json.hpp"
#include "formats/text/json.hpp"
#include "weft/error.hpp"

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

/// Anything but an empty file or a result that is no better.
bool worth_keeping(const std::filesystem::path& file, const Result& result) {
  if (!would_replace(file) || std::filesystem::is_empty(file)) return false;
  try {
    const TextFile text = read_text(file);
    const Node root = parse_json(text);
    const Field old(root, text.name);
    if (!old.find("paths") && !old.find("trajectories")) return !old.find("status");
    const double gain = old.at("cost").number() - result.costs.reported(result.objective);
    return !result.plan || (result.objective == Objective::Targets ? gain > 0 : gain < 0);
  } catch (const InputError&) {
    return true;
  }
}

void print_summary(std::FILE* stream, const Problem& problem, const Result& result) {
  fmt::print(stream, "{}\n", headline(result));
  fmt::print(stream, "  {} agents, kind {}, solver {}, {:.3f} s\n", problem.agents.size(),
             name_of(problem.kind), result.solver, result.seconds);
  if (!result.rests_on.empty())
    fmt::print(stream, "  on the unchecked word of '{}'\n", printable(result.rests_on));
  if (const auto& certificate = result.certificate) {
    fmt::print(stream, "  certificate in format {} for the bound {}, {:.3f} s of that\n",
               certificate->format, certificate->bound, certificate->seconds);
  }
  if (!result.plan) return;
  const Costs& costs = result.costs;
  if (problem.kind == Kind::PickupDelivery) {
    fmt::print(stream, "  {} tasks, makespan {}, throughput {:.3f}\n", problem.tasks.size(),
               cost_text(costs.reported(Objective::Makespan)), costs.throughput);
    return;
  }
  fmt::print(stream, "  soc {}, makespan {}, fuel {}\n", cost_text(costs.reported(Objective::Soc)),
             cost_text(costs.reported(Objective::Makespan)), costs.fuel);
}

}  // namespace

void print_json(const Node::Object& object) { fmt::print("{}\n", to_json(object)); }

void check_output(const std::optional<std::filesystem::path>& output, const Files& inputs) {
  if (!output) return;
  protect_inputs(*output, inputs);
  require_writable(*output);
}

void check_output(const std::optional<std::filesystem::path>& output, const Files& inputs,
                  bool json) {
  if (json && output == "-") throw InputError("-o - and --json cannot both have standard output");
  check_output(output, inputs);
}

void check_result_output(const std::optional<std::filesystem::path>& output, const Files& inputs) {
  check_output(output, inputs);
  if (output) require_result_name(*output);
}

void print_warning(const std::optional<std::string>& warning) {
  if (warning) print_remarks("warning: ", {*warning});
}

Files inputs_of(const Problem& problem,
                std::initializer_list<std::optional<std::filesystem::path>> others) {
  Files inputs = problem.files;
  for (const auto& other : others) {
    if (other) inputs.push_back(*other);
  }
  return inputs;
}

std::FILE* stream_beside(const std::optional<std::filesystem::path>& output) {
  return output && is_standard_output(*output) ? stderr : stdout;
}

void keep_better_plan(const std::filesystem::path& file, const Result& result,
                      const Files& inputs) {
  if (!worth_keeping(file, result)) return;
  const std::string backup = printable(keep_backup(file, inputs).string());
  // The result is still to be written, so a terminal that has hung up must not end the run here.
  std::fprintf(stderr, "weft: this run has %s plan, so the earlier one is kept in %s\n",
               result.plan ? "a worse" : "no", backup.c_str());
}

void add_result_options(Command& command, ResultArguments& arguments) {
  command.text("-o,--output", "FILE", arguments.output, "Write the result, with its plan, as JSON");
  add_json_option(command, arguments.json);
}

Exit report_result(const Problem& problem, const Result& result, const ResultArguments& arguments) {
  // The file comes first, since the terminal may have hung up.
  const bool printed_anyway =
      arguments.json && arguments.output && is_standard_output(*arguments.output);
  if (arguments.output && !printed_anyway) {
    if (!result.plan || result.status == Status::Limit)
      keep_better_plan(*arguments.output, result, arguments.inputs);
    write_result(*arguments.output, problem, result);
  }
  print_remarks("warning: ", result.warnings);
  if (arguments.json) {
    print_json(result_to_json(problem, result));
  } else {
    print_summary(arguments.output_is_taken ? stderr : stream_beside(arguments.output), problem,
                  result);
  }
  if (result.status == Status::Limit && result.reason != kInterrupted &&
      !arguments.advice.empty()) {
    std::fflush(stdout);
    std::fputs(arguments.advice.c_str(), stderr);
  }
  if (result.status == Status::Unsolvable) return Exit::Unsolvable;
  return result.status == Status::Limit ? Exit::Limit : Exit::Done;
}

void print_violations(const Validation& validation, std::FILE* stream) {
  constexpr std::size_t kMostShown = 20;
  const std::size_t count = validation.errors.size();
  fmt::print(stream, "invalid: {}{} broken rule{}\n",
             count == Validation::kMostErrors ? "at least " : "", count, count == 1 ? "" : "s");
  for (std::size_t i = 0; i < std::min(count, kMostShown); ++i) {
    fmt::print(stream, "  {}: {}\n", validation.errors[i].rule, validation.errors[i].message);
  }
  if (count > kMostShown)
    fmt::print(stream, "  and {} more; --json lists them\n", count - kMostShown);
}

}  // namespace weft::cli
