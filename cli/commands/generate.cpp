#include "weft/generate.hpp"

#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/watchdog.hpp"
#include "formats/convert.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "tools/competition/competition.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {
namespace generating {

constexpr const char* kCompetition = "competition";

struct Arguments {
  /// A family of problems, or a competition set.
  std::string kind;
  GenerateRequest request;
  CompetitionRecipe competition;
  /// The last option of a competition set that was given.
  std::optional<std::string> competition_option;
  std::optional<std::filesystem::path> output;
  bool json = false;
};

Problem make_problem(Family family, const GenerateRequest& request) {
  const ActivityLine activity("drawing the problem");
  return generate(family, request);
}

Exit run_competition(const Arguments& arguments) {
  for (const OptionRow<GenerateRequest>& row : generate_option_table()) {
    if (row.name != "seed" && row.is_set(arguments.request))
      throw InputError(fmt::format("--{} does not apply to {}", row.name, kCompetition));
  }
  if (!arguments.output || arguments.output == "-")
    throw InputError("a competition set needs a folder: -o DIR");
  CompetitionRecipe recipe = arguments.competition;
  recipe.seed = arguments.request.seed;
  const Node::Object manifest = write_competition_set(
      recipe, *arguments.output,
      [](const std::string& file) { fmt::print(stderr, "wrote {}\n", file); });
  if (arguments.json) {
    fmt::print("{}\n", to_json(manifest));
  } else {
    fmt::print("wrote {} instances, {} for MaxSAT, and their manifest to {}\n", 2 * recipe.pairs,
               recipe.pairs, arguments.output->string());
  }
  return Exit::Done;
}

Exit run(const Arguments& arguments) {
  if (arguments.kind == kCompetition) return run_competition(arguments);
  if (arguments.competition_option)
    throw InputError(
        fmt::format("{} does not apply to {}", *arguments.competition_option, arguments.kind));
  const Family family = from_name<Family>(arguments.kind).value();
  const GenerateRequest& request = arguments.request;
  check_output(arguments.output, inputs_of({}, {request.map, request.formula}));
  const Format format = problem_format_of(arguments.output.value_or("-"));
  const Problem problem = make_problem(family, request);
  print_remarks("warning: ", problem.warnings);
  check_output(arguments.output, problem.files);
  if (!arguments.output || is_standard_output(*arguments.output)) {
    fmt::print("{}", to_json_lines(problem_to_json(problem)));
    return Exit::Done;
  }
  const Files written = convert_problem(problem, format, *arguments.output);
  for (std::size_t i = 1; i < written.size(); ++i)
    fmt::print(stderr, "wrote {}\n", written[i].string());
  Node::Object report = {{"version", kFormatVersion},
                         {"file", arguments.output->string()},
                         {"kind", name_of(problem.kind)},
                         {"agents", problem.agents.count()},
                         {"vertices", problem.graph->size()}};
  std::string answer;
  if (family == Family::Sat && !request.formula && problem.objective == Objective::Makespan) {
    const int optimum = request.unsatisfiable.value_or(false) ? 4 : 3;
    report.emplace_back("optimum", optimum);
    answer = fmt::format(", optimal makespan {}", optimum);
  }
  if (arguments.json) {
    fmt::print("{}\n", to_json(report));
  } else {
    fmt::print("wrote {}: {}, {} agents on {} vertices{}\n", arguments.output->string(),
               name_of(problem.kind), problem.agents.count(), problem.graph->size(), answer);
  }
  return Exit::Done;
}

void add_competition_options(Command& command, Arguments& arguments) {
  const auto note = [&](Option& option) {
    option.set = [&arguments, name = option.names, set = option.set](const std::string& value) {
      arguments.competition_option = name;
      set(value);
    };
  };
  CompetitionRecipe& set = arguments.competition;
  note(command.number("--pairs", "N", set.pairs, 1, CompetitionRecipe::kMostPairs,
                      "competition: how many pairs of instances (default 10)"));
  note(command.choice("--family", set.family,
                      "competition: only this family (default: a mixture; open with --delay)"));
  note(command.number("--delay", "N", set.delay, 1, 60,
                      "competition: the difficulty, as the steps that agents lose to "
                      "each other (default: the family's own)"));
}

}  // namespace generating
}  // namespace

Command generate_command() {
  Command command{
      "generate",
      "Make a seeded problem of any kind, or a competition set",
      {"weft generate mapf -k 20 --seed 1 -o problem.json",
       "weft generate deadlines --map room-32-32-4.map -k 50 --behavior hot-swap -o room.json",
       "weft generate warehouse -o warehouse.json",
       "weft generate sat --formula formula.cnf -o hard.json",
       "weft generate competition -o benchmarks"}};
  const auto arguments = std::make_shared<generating::Arguments>();
  Option& kind =
      command.text("KIND", "NAME", arguments->kind, "A kind of problem, or a special family");
  kind.required = true;
  for (const std::string_view name : names_of(Family{})) kind.choices.emplace_back(name);
  kind.choices.emplace_back(generating::kCompetition);
  command.text("-o,--output", "FILE", arguments->output,
               "Where to write, in the format that its name says (default: JSON on standard "
               "output); a folder for competition");
  add_options(command, generate_option_table(), arguments->request);
  generating::add_competition_options(command, *arguments);
  add_json_option(command, arguments->json);
  command.run = [arguments] { return generating::run(*arguments); };
  return command;
}

}  // namespace weft::cli
