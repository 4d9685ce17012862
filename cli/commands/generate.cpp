#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/atomic_file.hpp"
#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "cli/watchdog.hpp"
#include "formats/convert.hpp"
#include "formats/problems/json.hpp"
#include "formats/problems/maps.hpp"
#include "formats/problems/movingai.hpp"
#include "formats/text/json.hpp"
#include "model/limits.hpp"
#include "tools/competition/competition.hpp"
#include "tools/generate/random_problems.hpp"
#include "tools/generate/reduction.hpp"
#include "tools/generate/warehouses.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {
namespace generate {

/// The kinds, in their order, and then the special families.
enum class Family {
  Mapf,
  MultiGoal,
  Anonymous,
  Teams,
  Deadlines,
  PickupDelivery,
  Warehouse,
  Sat,
  Competition
};
constexpr auto names_of(Family /*tag*/) {
  return name_list("mapf", "multi-goal", "anonymous", "teams", "deadlines", "pickup-delivery",
                   "warehouse", "sat", "competition");
}
using Families = std::set<Family>;

struct Arguments {
  Family family = Family::Mapf;
  Recipe recipe;
  /// Only its map and its cell size count.
  ReadOptions reading;
  std::optional<std::filesystem::path> output;
  bool json = false;

  std::optional<Objective> objective;
  Rules rules;
  Finish finish = Finish::Free;
  bool ordered = false;
  std::optional<Behavior> behavior;
  std::optional<Step> handover;

  int pods = 30;
  std::optional<std::filesystem::path> formula;
  std::optional<int> variables;
  bool unsatisfiable = false;
  CompetitionRecipe competition;

  /// The options that were given, and the families that each applies to.
  std::map<std::string, Families> given;
};

void check_arguments(const Arguments& arguments) {
  for (const auto& [option, families] : arguments.given) {
    if (families.contains(arguments.family)) continue;
    throw InputError(fmt::format("{} does not apply to {}", option, name_of(arguments.family)));
  }
  const Recipe& recipe = arguments.recipe;
  if (arguments.reading.map && (recipe.width || recipe.height || recipe.obstacles)) {
    throw InputError("--map replaces --width, --height and --obstacles");
  }
  if (recipe.roadmap &&
      (arguments.reading.map || recipe.width || recipe.height || recipe.obstacles)) {
    throw InputError("--roadmap replaces --map, --width, --height and --obstacles");
  }
  if (recipe.durations > 1 && !recipe.roadmap) throw InputError("--durations needs --roadmap");
  if (arguments.formula && (arguments.variables || arguments.unsatisfiable)) {
    throw InputError("--formula replaces --variables and --unsatisfiable");
  }
}

Problem draw(const Arguments& arguments, const Problem& ground) {
  constexpr int kVariables = 30;
  Recipe recipe = arguments.recipe;
  if (arguments.family == Family::Warehouse) return station_warehouse(arguments.pods, recipe.seed);
  if (arguments.formula) return problem_of_formula(parse_clauses(read_text(*arguments.formula)));
  if (arguments.family == Family::Sat) {
    return problem_of_formula(parity_formula(arguments.variables.value_or(kVariables),
                                             !arguments.unsatisfiable, recipe.seed));
  }
  recipe.kind = static_cast<Kind>(arguments.family);
  recipe.graph = ground.graph;
  return generate_problem(recipe);
}

Problem make_problem(const Arguments& arguments, const Problem& ground) {
  const ActivityLine activity("drawing the problem");
  Problem problem = draw(arguments, ground);
  problem.objective = arguments.objective.value_or(problem.objective);
  problem.rules = arguments.rules;
  problem.rules.turns = arguments.recipe.turns;
  problem.ordered = arguments.ordered;
  problem.finish = arguments.finish;
  problem.behavior =
      arguments.behavior.value_or(arguments.handover ? Behavior::HotSwap : Behavior::Stay);
  problem.handover = arguments.handover.value_or(0);
  check_problem(problem);
  return problem;
}

Exit run_competition(const Arguments& arguments) {
  if (!arguments.output || arguments.output == "-")
    throw InputError("a competition set needs a folder: -o DIR");
  CompetitionRecipe recipe = arguments.competition;
  recipe.seed = arguments.recipe.seed;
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
  check_arguments(arguments);
  if (arguments.family == Family::Competition) return run_competition(arguments);
  Problem ground;
  if (arguments.reading.map) read_map(*arguments.reading.map, arguments.reading, ground);
  print_remarks("warning: ", ground.warnings);
  if (arguments.reading.cell_size && !(ground.graph && ground.graph->frame()))
    throw InputError("--cell-size applies to ROS maps");
  check_output(arguments.output, inputs_of(ground, {arguments.formula}));
  const Format format = problem_format_of(arguments.output.value_or("-"));
  Problem problem = make_problem(arguments, ground);
  problem.files = inputs_of(ground, {arguments.formula});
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
  if (arguments.family == Family::Sat && !arguments.formula &&
      problem.objective == Objective::Makespan) {
    const int optimum = arguments.unsatisfiable ? 4 : 3;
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

/// Makes an option an error for all other families, so that none is ignored in silence.
void only_for(const Families& families, Option& option, Arguments& arguments) {
  const std::string name = option.names.substr(option.names.find("--"));
  option.set = [families, name, &arguments, set = std::move(option.set)](const std::string& value) {
    arguments.given[name] = families;
    set(value);
  };
}

void add_ground_options(Command& command, Arguments& arguments) {
  using enum Family;
  Recipe& recipe = arguments.recipe;
  const auto add = [&](Option& option) {
    only_for({Mapf, MultiGoal, Anonymous, Teams, Deadlines, PickupDelivery}, option, arguments);
  };
  add(command.number("-k,--agents", "N", recipe.agents, 1, limits::kAgents,
                     "How many agents (default 10)"));
  add(command.text("--map", "FILE", arguments.reading.map, "A map, in place of a random grid"));
  add_options(command, {option_from(read_option_table(), "cell-size", &ReadOptions::cell_size)},
              arguments.reading);
  add(command.number("--width", "N", recipe.width, 1, limits::kVertices,
                     "Of the random grid (default 32)"));
  add(command.number("--height", "N", recipe.height, 1, limits::kVertices,
                     "Of the random grid (default 32)"));
  add(command.number("--obstacles", "PERCENT", recipe.obstacles, 0, 100,
                     "Blocked cells (default 10)"));
}

void add_family_options(Command& command, Arguments& arguments) {
  using enum Family;
  Recipe& recipe = arguments.recipe;
  const auto add = [&](const Families& families, Option& option) {
    only_for(families, option, arguments);
  };
  add({MultiGoal}, command.number("--goals", "N", recipe.goals, 1, limits::kGoalsPerAgent,
                                  "multi-goal: goals for each agent (default 4)"));
  add({MultiGoal}, command.choice("--finish", arguments.finish, "multi-goal: where an agent ends"));
  add({Anonymous, Deadlines},
      command.number("--targets", "N", recipe.targets, 1, limits::kAgents,
                     "anonymous, deadlines: how many (default: as agents)"));
  add({Teams}, command.number("--team-size", "N", recipe.team_size, 1, limits::kAgents,
                              "teams: agents in each (default 5)"));
  add({Deadlines}, command.choice("--behavior", arguments.behavior,
                                  "deadlines: what follows a deadline (default stay)"));
  add({Deadlines}, command.number("--handover", "N", arguments.handover, 0, limits::kHorizon,
                                  "deadlines: the steps that a hot swap takes"));
  add({PickupDelivery}, command.number("--tasks", "N", recipe.tasks, 1, limits::kTasks,
                                       "pickup-delivery: how many (default 500)"));
  add({PickupDelivery}, command.number("--frequency", "RATE", recipe.frequency, 1e-6, 1e9,
                                       "pickup-delivery: tasks released in a step (default 1)"));
  add({Warehouse}, command.number("--pods", "N", arguments.pods, 1, limits::kAgents,
                                  "warehouse: pods for each of the 7 stations (default 30)"));
  add({Sat},
      command.text("--formula", "FILE", arguments.formula, "sat: a DIMACS formula to reduce"));
  add({Sat}, command.number("--variables", "N", arguments.variables, 1, 10'000,
                            "sat: the size of a random formula (default 30)"));
  add({Sat}, command.flag("--unsatisfiable", arguments.unsatisfiable,
                          "sat: make the random formula unsatisfiable"));
  CompetitionRecipe& set = arguments.competition;
  add({Competition}, command.number("--pairs", "N", set.pairs, 1, CompetitionRecipe::kMostPairs,
                                    "competition: how many pairs of instances (default 10)"));
  add({Competition},
      command.choice("--family", set.family,
                     "competition: only this family (default: a mixture; open with --delay)"));
  add({Competition}, command.number("--delay", "N", set.delay, 1, 60,
                                    "competition: the difficulty, as the steps that agents lose to "
                                    "each other (default: the family's own)"));
}

void add_robot_options(Command& command, Arguments& arguments) {
  Recipe& recipe = arguments.recipe;
  const auto add = [&](Option& option) {
    only_for({Family::Mapf, Family::MultiGoal}, option, arguments);
  };
  add(command.flag("--turns", recipe.turns, "Agents turn on the spot, from random headings"));
  only_for({Family::MultiGoal},
           command.flag("--ordered", arguments.ordered, "multi-goal: goals are visited in order"),
           arguments);
  add(command.number("--roadmap", "N", recipe.roadmap, 1, limits::kVertices,
                     "A random planar graph of N vertices, in place of a grid"));
  add(command.number("--durations", "N", recipe.durations, 1, limits::kEdgeSteps,
                     "The roadmap's edges take from 1 to N steps"));
  add(command.number("--reserved", "N", recipe.reserved, 0, limits::kAgents,
                     "How many reserved paths to add"));
}

void add_rule_options(Command& command, Arguments& arguments) {
  using enum Family;
  Families families = {Mapf,      MultiGoal,      Anonymous, Teams,
                       Deadlines, PickupDelivery, Warehouse, Sat};
  only_for(families, command.choice("--objective", arguments.objective, "What to optimise"),
           arguments);
  Option& swaps = command.flag("--swaps", arguments.rules.swaps, "Neighbours may trade places");
  swaps.negation = "--no-swaps";
  only_for(families, swaps, arguments);
  // The known answer of a reduction rests on the remaining rules.
  families.erase(Sat);
  families.erase(Warehouse);
  Option& following = command.flag("--following", arguments.rules.following,
                                   "An agent may enter a vertex as another leaves it");
  following.negation = "--no-following";
  only_for(families, following, arguments);
  only_for({Mapf, Anonymous, Teams},
           command.choice("--at-goal", arguments.rules.at_goal, "What an agent does on its goal"),
           arguments);
}

}  // namespace generate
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
  const auto arguments = std::make_shared<generate::Arguments>();
  command.choice("KIND", arguments->family, "A kind of problem, or a special family").required =
      true;
  command.text("-o,--output", "FILE", arguments->output,
               "Where to write, in the format that its name says (default: JSON on standard "
               "output); a folder for competition");
  command.number("--seed", "N", arguments->recipe.seed, 0, 9e15,
                 "Seed for random choices (default 0)");
  generate::add_ground_options(command, *arguments);
  generate::add_family_options(command, *arguments);
  generate::add_rule_options(command, *arguments);
  generate::add_robot_options(command, *arguments);
  add_json_option(command, arguments->json);
  command.run = [arguments] { return generate::run(*arguments); };
  return command;
}

}  // namespace weft::cli
