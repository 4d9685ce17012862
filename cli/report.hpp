// What commands print.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>

#include "base/file_guards.hpp"
#include "cli/command.hpp"
#include "formats/text/node.hpp"
#include "weft/io.hpp"
#include "weft/validate.hpp"

namespace weft::cli {

void print_json(const Node::Object& object);

/// Refuses, before any work is done, an output that is an input or cannot be written.
void check_output(const std::optional<std::filesystem::path>& output, const Files& inputs);

/// The same for an output that is no result, and so cannot share standard output with --json.
void check_output(const std::optional<std::filesystem::path>& output, const Files& inputs,
                  bool json);

/// The first of those checks for a result, whose name may not promise another format than JSON.
void check_result_output(const std::optional<std::filesystem::path>& output, const Files& inputs);

/// Prints the warning, if there is one.
void print_warning(const std::optional<std::string>& warning);

/// The problem's files, and these.
Files inputs_of(const Problem& problem,
                std::initializer_list<std::optional<std::filesystem::path>> others = {});

/// Where a command says what it did: standard output, unless its product goes there.
std::FILE* stream_beside(const std::optional<std::filesystem::path>& output);

/// Before a result replaces a file: if that holds a better plan, keeps it beside it and says so.
void keep_better_plan(const std::filesystem::path& file, const Result& result, const Files& inputs);

/// Where a result goes.
struct ResultArguments {
  std::optional<std::filesystem::path> output;
  bool json = false;
  /// All files that the command reads.
  Files inputs = {};
  /// What to try if the time or the memory runs out.
  std::string advice = {};
  /// Standard output has another product, so the summary goes to standard error.
  bool output_is_taken = false;
};
/// -o and --json.
void add_result_options(Command& command, ResultArguments& arguments);
/// Writes and prints a result, and returns the exit code that its status calls for.
Exit report_result(const Problem& problem, const Result& result, const ResultArguments& arguments);

void print_violations(const Validation& validation, std::FILE* stream = stdout);

}  // namespace weft::cli
