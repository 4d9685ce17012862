#include "cli/arguments.hpp"

#include <fmt/format.h>

#include "base/printable.hpp"
#include "base/process.hpp"
#include "formats/plans/result_json.hpp"
#include "formats/text/json.hpp"
#include "model/kinematics.hpp"
#include "model/limits.hpp"
#include "model/techniques.hpp"

namespace weft::cli {

void print_remarks(std::string_view prefix, const std::vector<std::string>& remarks) {
  for (const std::string& remark : remarks)
    fmt::print(stderr, "weft: {}{}\n", prefix, printable(remark));
}

Problem ProblemArguments::read() const {
  Problem problem = read_problem(file, options);
  print_remarks("warning: ", problem.warnings);
  return problem;
}

ProblemWithPlan ProblemArguments::read_with(const std::filesystem::path& plan) const {
  ProblemWithPlan both = read_with_plan(file, options, plan);
  print_remarks("warning: ", both.problem.warnings);
  print_remarks("", both.notes);
  return both;
}

void add_cell_size_option(Command& command, ReadOptions& options) {
  command.number("--cell-size", "METRES", options.cell_size, 1e-6, 1e6,
                 "Merge the pixels of a ROS map into cells of this side");
}

void add_problem_options(Command& command, ProblemArguments& arguments) {
  ReadOptions& options = arguments.options;
  command.text("PROBLEM", "FILE", arguments.file, "A weft .json, a .scen or another problem file")
      .required = true;
  command.text("--map", "FILE", options.map, "The map, if it is not beside the file or in ../maps");
  add_cell_size_option(command, options);
  command.number("-k,--agents", "N", options.agents, 1, limits::kAgents, "Take the first N agents");
  command.flag("--anonymous", options.anonymous, "Read the agents as one team");
  command.number("--team-size", "N", options.team_size, 1, limits::kAgents,
                 "Read the agents as consecutive teams of N");
  command.number("--goals", "N", options.goals, 1, limits::kGoalsPerAgent,
                 "Deal a scenario's goals, N to an agent");
  command.choice("--finish", options.finish, "Where an agent with several goals ends");
  command.choice("--objective", options.objective, "What to optimise");
  command.flag("--swaps", options.swaps, "Neighbours may trade places").negation = "--no-swaps";
  command.flag("--following", options.following, "An agent may enter a vertex as another leaves it")
      .negation = "--no-following";
  command.choice("--at-goal", options.at_goal, "What an agent does on its goal");
  command
      .flag("--turns", options.turns,
            "Agents move only forward and turn on the spot; without a heading they face east")
      .negation = "--no-turns";
  command.flag("--ordered", options.ordered, "Several goals are visited in the order listed")
      .negation = "--no-ordered";
  command.flag("--optional-goals", options.optional_goals,
               "If potentialGoals are too few, agents may go without one, as in cbs_ta");
}

void add_limit_options(Command& command, SolveOptions& options) {
  command.number("--time-limit", "SECONDS", options.time_limit, 0, 1e9, "Wall time allowed");
  command.number("--memory-limit", "MB", options.memory_limit, 1, 1e9, "Resident memory allowed");
}

void add_solver_options(Command& command, SolveOptions& options) {
  add_limit_options(command, options);
  command.number("--threads", "N", options.threads, 1, 1024, "Threads to use (default 1)");
  command.number("--seed", "N", options.seed, 0, 9e15, "Seed for random choices (default 0)");
  command.choice("--backend", options.backend,
                 "The SAT solver (auto: the engine's own for short questions, else CaDiCaL)");
  command.choice("--bounding", options.bounding, "How the SAT engine raises its bound");
  command.choice("--pruning", options.pruning, "What prunes the MDDs");
  command.add({"--sat-command", "'PROGRAM ARGS'", "Solve through a competition-format SAT solver",
               [&options](const std::string& text) { options.sat_command = split_command(text); }});
  command.choice("--goal-encoding", options.goal_encoding,
                 "How formulas follow several goals; visits is the encoding of the SMT-HCBS paper");
  command.choice("--heuristic", options.heuristic, "The heuristic of astar");
  command.choice("--independence", options.independence, "The independence detection of astar");
  command.choice("--search", options.search, "How flow finds augmenting paths");
  const auto take_names = [&options](const std::string& text) {
    std::ranges::copy(split_commas(text), std::back_inserter(options.without));
  };
  command
      .add({"--without", "A,B", "Switch techniques off, to measure them; may be repeated",
            take_names})
      .repeats = true;
  command.appendix_title = "Techniques for --without";
  for (const TechniqueRow& row : technique_table()) {
    command.appendix.emplace_back(row.name, fmt::format("{} [{}]", row.help, row.solvers));
  }
}

void add_kinematic_options(Command& command, Kinematics& kinematics) {
  constexpr double kSlowest = 1e-3;
  constexpr double kFastest = 1e3;
  command.number("--radius", "LENGTH", kinematics.radius, 0, MotionLimits::kLargestRadius,
                 "The radius of each robot, in cells (at most 0.5) or in a roadmap's unit");
  command.number("--free-speed", "SPEED", kinematics.free_speed, kSlowest, kFastest,
                 "Cells a second, unloaded");
  command.number("--loaded-speed", "SPEED", kinematics.loaded_speed, kSlowest, kFastest,
                 "Cells a second, loaded");
  command.number("--turn-speed", "SPEED", kinematics.turn_speed, kSlowest, kFastest,
                 "Radians a second");
}

void add_shelves_option(Command& command, Kinematics& kinematics) {
  command.flag("--shelves", kinematics.shelves, "A loaded robot enters no endpoint but its task's");
}

void add_robot_options(Command& command, Kinematics& kinematics,
                       std::optional<std::filesystem::path>& file) {
  command.number("--min-speed", "SPEED", kinematics.min_speed, 0, 1e3,
                 "Cells a second; a robot under way stands only to turn or to handle a task");
  command.add({"--robots", "FILE", "A JSON list with each robot's own limits",
               [&](const std::string& name) {
                 const TextFile text = read_text(file.emplace(name));
                 const Node root = parse_json(text);
                 kinematics.robots = robots_from_json(Field(root, text.name));
               }});
}

void add_json_option(Command& command, bool& json) {
  command.flag("--json", json, "Print one JSON object on standard output");
}

}  // namespace weft::cli
