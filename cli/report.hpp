// What commands print.
#pragma once

#include <filesystem>
#include <optional>

#include "cli/command.hpp"
#include "formats/text/node.hpp"
#include "weft/io.hpp"
#include "weft/validate.hpp"

namespace weft::cli {

void print_json(const Node::Object& object);

/// Where a result goes.
struct ResultArguments {
  std::optional<std::filesystem::path> output;
  bool json = false;
};
/// -o and --json.
void add_result_options(Command& command, ResultArguments& arguments);
/// Writes and prints a result, and returns the exit code that its status calls for.
Exit report_result(const Problem& problem, const Result& result, const ResultArguments& arguments);

/// Where the costs that a plan's file states differ from those of its paths.
std::vector<std::string> stated_cost_notes(const PlanFile& file, const Costs& costs);
void print_violations(const Validation& validation);

}  // namespace weft::cli
