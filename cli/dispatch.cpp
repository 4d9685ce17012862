// Hands the commands to CLI11. No other file includes it, because it is slow to compile.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "base/suggest.hpp"
#include "cli/command.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {

void set_option(const Option& option, const std::string& value) {
  const std::string name = split_commas(option.names).back();
  const std::vector<std::string_view> choices(option.choices.begin(), option.choices.end());
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
    throw InputError(unknown_name(name, value, choices));
  }
  try {
    option.set(value);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

void declare_option(CLI::App& app, const Option& option) {
  if (option.value_name.empty()) {
    const std::string negation = option.negation.empty() ? "" : ",!" + option.negation;
    app.add_flag_function(
        option.names + negation,
        [&option](std::int64_t count) { option.set(count > 0 ? "true" : "false"); }, option.help);
    return;
  }
  const std::vector<std::string_view> choices(option.choices.begin(), option.choices.end());
  CLI::Option* declared = app.add_option(
      option.names,
      [&option](const CLI::results_t& values) {
        for (const std::string& value : values) set_option(option, value);
        return true;
      },
      choices.empty() ? option.help : option.help + ": " + join_names(choices));
  declared->type_name(option.names.starts_with('-') ? option.value_name : "");
  declared->required(option.required);
  if (option.list) declared->expected(1, -1)->allow_extra_args()->take_all();
  if (option.repeats) declared->take_all();
}

/// CLI11 reads "--swaps=false" but takes the "false" of "--swaps false" for a file.
void attach_flag_values(const Command& command, std::vector<std::string>& arguments) {
  for (std::size_t i = 0; i + 1 < arguments.size(); ++i) {
    const bool is_flag =
        std::any_of(command.options.begin(), command.options.end(), [&](const Option& option) {
          return option.value_name.empty() && option.names == arguments[i];
        });
    if (is_flag && (arguments[i + 1] == "true" || arguments[i + 1] == "false")) {
      arguments[i] += "=" + arguments[i + 1];
      arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(i) + 1);
    }
  }
}

void refuse_extra(const Command& command, const std::string& extra) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(command.options, name, &Option::names) > 0;
  };
  if (!extra.starts_with("--")) {
    throw InputError(fmt::format("unexpected argument '{}'{}", extra,
                                 has("--plan") ? "; a plan comes after --plan" : ""));
  }
  if (extra.starts_with("--timeout") && has("--time-limit"))
    throw InputError("unknown option '--timeout'; did you mean '--time-limit'?");
  std::vector<std::string> names;
  for (const Option& option : command.options) {
    if (option.names.starts_with('-')) names.push_back(split_commas(option.names).back());
    if (!option.negation.empty()) names.push_back(option.negation);
  }
  throw InputError(unknown_name("option", extra.substr(0, extra.find('=')),
                                std::vector<std::string_view>(names.begin(), names.end())));
}

/// Comes before other complaints: an option that is missing may only be mistyped.
void refuse_extras(const Command& command, const CLI::App& app) {
  for (const std::string& extra : app.remaining()) {
    if (extra != "--") refuse_extra(command, extra);
  }
}

Exit run_command(const Command& command, std::vector<std::string> arguments) {
  CLI::App app(command.summary, "weft " + command.name);
  app.allow_extras();
  std::string footer = command.appendix.empty() ? "" : command.appendix_title + ":\n";
  for (const auto& [name, text] : command.appendix)
    footer += fmt::format("  {:<28}{}\n", name, text);
  footer += footer.empty() ? "Examples:" : "\nExamples:";
  for (const std::string& example : command.examples) footer += "\n  " + example;
  app.footer(footer);
  for (const Option& option : command.options) declare_option(app, option);
  attach_flag_values(command, arguments);
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::CallForHelp&) {
    // CLI11 marks a negation with its value, which tells a reader nothing.
    constexpr std::string_view kMark = "{false}";
    std::string help = app.help();
    for (std::size_t at = help.find(kMark); at != std::string::npos; at = help.find(kMark, at))
      help.replace(at, kMark.size(), kMark.size(), ' ');
    fmt::print("{}", help);
    return Exit::Done;
  } catch (const CLI::ParseError& error) {
    refuse_extras(command, app);
    throw InputError(fmt::format("{}; see 'weft {} --help'", error.what(), command.name));
  }
  refuse_extras(command, app);
  return command.run();
}

void print_overview(std::FILE* stream, const std::vector<Command>& commands) {
  fmt::print(stream, "weft {}: exact multi-agent path finding\n\n", WEFT_VERSION);
  fmt::print(stream, "Usage: weft COMMAND [OPTIONS]\n\nCommands:\n");
  for (const Command& command : commands) {
    fmt::print(stream, "  {:<12}{}\n", command.name, command.summary);
  }
  fmt::print(stream,
             "\nExit codes: 0 done, 1 a check failed, 2 bad input, 3 unsolvable, 4 limit reached\n"
             "'weft COMMAND --help' shows a command's options and examples.\n");
}

}  // namespace

Exit dispatch(std::vector<std::string> arguments) {
  const std::vector<Command> commands = all_commands();
  if (arguments.empty()) {
    print_overview(stderr, commands);
    return Exit::BadInput;
  }
  if (arguments[0] == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
  const std::string name = arguments[0];
  if (name == "--help" || name == "-h" || name == "help") {
    print_overview(stdout, commands);
    return Exit::Done;
  }
  if (name == "--version") {
    fmt::print("weft {}\n", WEFT_VERSION);
    return Exit::Done;
  }
  arguments.erase(arguments.begin());
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == name) return run_command(command, std::move(arguments));
    names.push_back(command.name);
  }
  throw InputError(unknown_name("command", name, names));
}

}  // namespace weft::cli
