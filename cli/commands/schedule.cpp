#include "lifelong/kinematics/schedule.hpp"

#include <fmt/format.h>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "formats/plans/result_json.hpp"
#include "model/kinematics.hpp"
#include "model/progress.hpp"

namespace weft::cli {
namespace {

struct ScheduleArguments {
  ProblemArguments problem;
  std::filesystem::path plan;
  Kinematics kinematics;
  std::optional<std::filesystem::path> robots;
  ResultArguments result;
};

Exit report_invalid_plan(const Problem& problem, const Validation& validation, bool json) {
  if (json) {
    print_json({{"valid", false}, {"errors", violations_to_json(problem, validation.errors)}});
  } else {
    print_violations(validation);
  }
  return Exit::CheckFailed;
}

Exit run_schedule(ScheduleArguments& arguments) {
  const Budget budget(SolveOptions{});
  const auto [problem, file, notes, scope] = arguments.problem.read_with(arguments.plan);
  arguments.result.inputs = inputs_of(problem, {arguments.plan, arguments.robots});
  check_result_output(arguments.result.output, arguments.result.inputs);
  const Plan& plan = file.plan;
  if (const Validation validation = validate(problem, plan); !validation.valid()) {
    return report_invalid_plan(problem, validation, arguments.result.json);
  }
  Progress progress(problem);
  progress.set_solver("mapf-post");
  progress.offer(schedule_motion(problem, plan, arguments.kinematics, budget));
  if (problem.kind == Kind::Deadlines) {
    progress.warn("deadlines count steps; the schedule keeps their order, not their times");
  }
  if (const auto& frame = problem.graph->frame(); frame && !file.frame) {
    progress.warn(
        fmt::format("the plan does not say which frame it was made in; the metres are right "
                    "only if its cells have sides of {} m",
                    frame->cell_size));
  }
  if (arguments.kinematics.radius && !problem.radii.empty()) {
    progress.warn("the problem's radii are used, not --radius");
  }
  Result result = progress.snapshot();
  result.status = Status::Feasible;
  result.seconds = budget.elapsed();
  return report_result(problem, result, arguments.result);
}

}  // namespace

Command schedule_command() {
  Command command{"schedule",
                  "Turn a plan into timed motion that robots can follow",
                  {"weft schedule instances/crossing.json --plan plan.json -o motion.json",
                   "weft schedule instances/crossing.json --plan plan.json --free-speed 2 "
                   "--safety-distance 0.9 --json"}};
  const auto arguments = std::make_shared<ScheduleArguments>();
  add_problem_options(command, arguments->problem);
  command.text("--plan", "FILE", arguments->plan, "A discrete plan, in any format").required = true;
  add_options(command, speed_option_table(), arguments->kinematics);
  add_robot_options(command, arguments->kinematics, arguments->robots);
  command.number("--safety-distance", "LENGTH", arguments->kinematics.safety_distance, 0,
                 2 * MotionLimits::kLargestRadius,
                 "The least distance between centres, if the radii give less");
  add_result_options(command, arguments->result);
  command.run = [arguments] { return run_schedule(*arguments); };
  return command;
}

}  // namespace weft::cli
