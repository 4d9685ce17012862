// A command described as data, from which the parser, the help and the manual page are made.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/option_rows.hpp"
#include "weft/names.hpp"

namespace weft::cli {

enum class Exit { Done = 0, CheckFailed = 1, BadInput = 2, Unsolvable = 3, Limit = 4 };

struct Option {
  /// "-k,--agents"; a name without a dash is a positional argument.
  std::string names;
  /// What the help calls the value: "N", "FILE". Empty for a flag.
  std::string value_name;
  std::string help;
  /// Takes the value, once for each time that it is given; a flag gets "true" or "false".
  /// Throws InputError.
  std::function<void(const std::string&)> set;
  /// If not empty, the only values accepted.
  std::vector<std::string> choices = {};
  /// For a flag: the name that sets it to false.
  std::string negation = {};
  bool required = false;
  /// Takes several values.
  bool list = false;
  /// May be given several times, with one value each.
  bool repeats = false;
};

/// "a,b" as {"a", "b"}.
std::vector<std::string> split_commas(const std::string& text);

/// The targets of the options, which may each be a std::optional, must live as long as `run`.
struct Command {
  std::string name;
  std::string summary;
  /// Whole command lines.
  std::vector<std::string> examples;
  std::vector<Option> options = {};
  std::function<Exit()> run = {};
  /// A titled list for the help and the manual page, after the options.
  std::string appendix_title = {};
  std::vector<std::pair<std::string, std::string>> appendix = {};

  Option& add(Option option) { return options.emplace_back(std::move(option)); }

  template <class Target>
  Option& flag(std::string names, Target& target, std::string help) {
    return add({std::move(names), "", std::move(help),
                [&target](const std::string& text) { target = text == "true"; }});
  }

  /// A string or a path.
  template <class Target>
  Option& text(std::string names, std::string value_name, Target& target, std::string help) {
    return add({std::move(names), std::move(value_name), std::move(help),
                [&target](const std::string& value) { target = value; }});
  }

  template <class Target>
  Option& number(std::string names, std::string value_name, Target& target, double low, double high,
                 std::string help) {
    using Number = typename WithoutOptional<Target>::Type;
    return add({std::move(names), std::move(value_name), std::move(help),
                [&target, low, high](const std::string& value) {
                  target = static_cast<Number>(
                      parse_number(value, low, high, std::is_integral_v<Number>));
                }});
  }

  /// An enumeration, by its names.
  template <class Target>
  Option& choice(std::string names, Target& target, std::string help) {
    using Enum = typename WithoutOptional<Target>::Type;
    const auto values = names_of(Enum{});
    return add({std::move(names), "NAME", std::move(help),
                [&target](const std::string& value) { target = *from_name<Enum>(value); },
                std::vector<std::string>(values.begin(), values.end())});
  }
};

std::vector<Command> all_commands();

/// Parses the arguments and runs the command that they name.
Exit dispatch(std::vector<std::string> arguments);

}  // namespace weft::cli
