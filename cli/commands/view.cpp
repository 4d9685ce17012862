#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "base/printable.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "formats/plans/lacam.hpp"
#include "formats/problems/movingai.hpp"
#include "tools/view/render.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {

enum class ViewFormat { Html, Svg };
constexpr auto names_of(ViewFormat /*tag*/) { return name_list("html", "svg"); }

struct ViewArguments {
  ProblemArguments problem;
  std::optional<std::filesystem::path> plan;
  std::filesystem::path output;
  std::optional<ViewFormat> format;
  double time = 0;
  bool json = false;
};

/// mapf-visualizer's users have a map and a plan, but no scenario.
Problem problem_to_view(const ViewArguments& arguments) {
  ProblemArguments source = arguments.problem;
  const auto is = [](const std::filesystem::path& file, auto recognises) {
    return std::filesystem::is_regular_file(file) && recognises(read_text(file));
  };
  if (arguments.plan && is(source.file, is_map) && is(*arguments.plan, is_lacam_plan)) {
    source.options.map = source.file;
    source.file = *arguments.plan;
  }
  return source.read();
}

Exit run_view(const ViewArguments& arguments) {
  const std::string extension = lower_case(arguments.output.extension().string());
  const bool named = extension == ".html" || extension == ".htm" || extension == ".svg";
  if (!named && !arguments.format && !is_standard_output(arguments.output)) {
    throw InputError(arguments.output, 0,
                     "the output's name must end in .html or .svg, unless --format is given");
  }
  const Problem problem = problem_to_view(arguments);
  check_output(arguments.output, inputs_of(problem, {arguments.plan}), arguments.json);
  std::optional<Plan> plan;
  if (arguments.plan) plan = read_plan(*arguments.plan, problem).plan;
  const view::Scene scene = view::make_scene(problem, plan, arguments.problem.file.filename());
  const bool svg = arguments.format ? arguments.format == ViewFormat::Svg : extension == ".svg";
  const auto render = svg ? view::render_svg : view::render_html;
  write_file(arguments.output, render(scene, arguments.time));
  if (arguments.json) {
    print_json({{"file", arguments.output.string()},
                {"valid", plan ? Node(scene.faults.empty()) : Node()}});
  } else {
    fmt::print(stderr, "wrote {}: {}\n", arguments.output.string(), printable(scene.summary));
  }
  return Exit::Done;
}

}  // namespace

Command view_command() {
  Command command{"view",
                  "Show a plan as a web page or a picture",
                  {"weft view instances/crossing.json --plan plan.json -o plan.html",
                   "weft view den312d-random-1.scen -k 20 --plan paths.txt --time 15 -o plan.svg",
                   "weft view instances/crossing.json -o problem.svg"}};
  const auto arguments = std::make_shared<ViewArguments>();
  add_problem_options(command, arguments->problem);
  command.text("--plan", "FILE", arguments->plan, "The plan, in any format; it may be invalid");
  command.text("-o,--output", "FILE", arguments->output, "The .html or .svg to write").required =
      true;
  command.choice("--format", arguments->format, "What to write, if the output's name does not say");
  command.number("--time", "T", arguments->time, 0, 1e9, "The step or second to show (default 0)");
  add_json_option(command, arguments->json);
  command.run = [arguments] { return run_view(*arguments); };
  return command;
}

}  // namespace weft::cli
