// Options that several commands share.
#pragma once

#include "cli/command.hpp"
#include "formats/with_plan.hpp"
#include "weft/io.hpp"

namespace weft::cli {

/// A line for each, on standard error.
void print_remarks(std::string_view prefix, const std::vector<std::string>& remarks);

struct ProblemArguments {
  std::filesystem::path file;
  ReadOptions options;

  /// Both print the reader's warnings, and the second its notes too.
  [[nodiscard]] Problem read() const;
  [[nodiscard]] ProblemWithPlan read_with(const std::filesystem::path& plan) const;
};

void add_cell_size_option(Command& command, ReadOptions& options);

/// PROBLEM, and the options that say how to read it.
void add_problem_options(Command& command, ProblemArguments& arguments);
/// --time-limit and --memory-limit.
void add_limit_options(Command& command, SolveOptions& options);
/// The limits, and the options that tune solvers; not --solver.
void add_solver_options(Command& command, SolveOptions& options);
/// --radius and the speeds.
void add_kinematic_options(Command& command, Kinematics& kinematics);
void add_shelves_option(Command& command, Kinematics& kinematics);
/// `file` gets the name of the list of robots, if one is given.
void add_robot_options(Command& command, Kinematics& kinematics,
                       std::optional<std::filesystem::path>& file);
void add_json_option(Command& command, bool& json);

}  // namespace weft::cli
