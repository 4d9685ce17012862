#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "formats/plans/result_json.hpp"

namespace weft::cli {
namespace {

struct ValidateArguments {
  ProblemArguments problem;
  std::filesystem::path plan;
  Kinematics kinematics;
  bool json = false;
};

/// Limits given on the command line replace those that the plan's file states.
void override_kinematics(const Kinematics& given, Kinematics& stated) {
  for (const auto limit : {&Kinematics::radius, &Kinematics::free_speed, &Kinematics::loaded_speed,
                           &Kinematics::turn_speed}) {
    if (given.*limit) stated.*limit = given.*limit;
  }
}

Exit run_validate(const ValidateArguments& arguments) {
  const Problem problem = arguments.problem.read();
  PlanFile file = read_plan(arguments.plan, problem);
  override_kinematics(arguments.kinematics, file.plan.kinematics);
  const Validation validation = validate(problem, file.plan);
  const Costs& costs = validation.costs;
  const std::vector<std::string> notes =
      validation.valid() ? stated_cost_notes(file, costs) : std::vector<std::string>();
  if (arguments.json) {
    Node::Object out = {{"valid", validation.valid()},
                        {"format", file.format},
                        {"objective", name_of(problem.objective)}};
    append_costs(problem, costs, out);
    out.emplace_back("errors", violations_to_json(problem, validation.errors));
    out.emplace_back("notes", Node::Array(notes.begin(), notes.end()));
    print_json(out);
  } else if (validation.valid()) {
    fmt::print("valid: {} {}\n", name_of(problem.objective), costs.reported(problem.objective));
    for (const std::string& note : notes) fmt::print("  {}\n", note);
  } else {
    print_violations(validation);
  }
  return validation.valid() ? Exit::Done : Exit::CheckFailed;
}

}  // namespace

Command validate_command() {
  Command command{"validate",
                  "Check a plan from any tool and recompute its costs",
                  {"weft validate instances/crossing.json --plan plan.json",
                   "weft validate den312d-random-1.scen -k 60 --plan paths.txt --json"}};
  const auto arguments = std::make_shared<ValidateArguments>();
  add_problem_options(command, arguments->problem);
  command.text("--plan", "FILE", arguments->plan, "The plan, in any format").required = true;
  add_kinematic_options(command, arguments->kinematics);
  add_json_option(command, arguments->json);
  command.run = [arguments] { return run_validate(*arguments); };
  return command;
}

}  // namespace weft::cli
