#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "tools/export/export.hpp"

namespace weft::cli {
namespace {

struct DecodeArguments {
  std::filesystem::path exported;
  std::filesystem::path answer;
  ResultArguments result;
};

Exit run_decode(DecodeArguments& arguments) {
  arguments.result.inputs = {arguments.exported, arguments.answer};
  check_result_output(arguments.result.output, arguments.result.inputs);
  const Decoded decoded =
      decode_answer(arguments.exported, arguments.answer, Budget(SolveOptions()));
  if (decoded.result) return report_result(decoded.problem, *decoded.result, arguments.result);
  const Objective objective = decoded.problem.objective;
  const std::string reason =
      fmt::format("the solver says unsatisfiable: no plan has {} at {} {}", name_of(objective),
                  objective == Objective::Targets ? "least" : "most", decoded.bound);
  fmt::print(stderr, "weft: {}\n", reason);
  if (arguments.result.json) {
    print_json({{"status", "unsatisfiable"}, {"bound", decoded.bound}, {"reason", reason}});
  }
  return Exit::CheckFailed;
}

}  // namespace

Command decode_command() {
  Command command{"decode",
                  "Turn an outside solver's output for an exported file into a checked plan",
                  {"weft decode crossing.cnf answer.txt -o plan.json"}};
  const auto arguments = std::make_shared<DecodeArguments>();
  command.text("FILE", "FILE", arguments->exported, "What 'weft export' wrote").required = true;
  command.text("MODEL", "FILE", arguments->answer, "What the solver printed, or its result file")
      .required = true;
  add_result_options(command, arguments->result);
  command.run = [arguments] { return run_decode(*arguments); };
  return command;
}

}  // namespace weft::cli
