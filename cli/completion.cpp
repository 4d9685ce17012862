#include <fmt/format.h>

#include "cli/manual.hpp"

namespace weft::cli {
namespace {

std::string joined_words(const std::vector<std::string>& words, std::string_view between = " ") {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : between).append(word);
  return text;
}

/// None for a positional argument.
std::vector<std::string> spellings_of(const Option& option) {
  if (!option.names.starts_with('-')) return {};
  std::vector<std::string> names = split_commas(option.names);
  if (!option.negation.empty()) names.push_back(option.negation);
  return names;
}

/// In double quotes, which all three shells read alike.
std::string double_quoted(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '$' || letter == '\\') quoted += '\\';
    quoted += letter == '`' ? '\'' : letter;
  }
  return quoted + '"';
}

std::string bash_case(const Command& command) {
  std::vector<std::string> names = {"--help"};
  std::string values;
  for (const Option& option : command.options) {
    const std::vector<std::string> spellings = spellings_of(option);
    names.insert(names.end(), spellings.begin(), spellings.end());
    if (option.choices.empty()) continue;
    values += fmt::format("        {}) words={} ;;\n",
                          spellings.empty() ? command.name : joined_words(spellings, "|"),
                          double_quoted(joined_words(option.choices)));
  }
  return fmt::format("    {})\n      options={}\n      case $previous in\n{}      esac ;;\n",
                     command.name, double_quoted(joined_words(names)), values);
}

std::string zsh_specification(const Option& option, const std::string& name) {
  const std::string action =
      option.choices.empty() ? "_files" : "(" + joined_words(option.choices) + ")";
  if (name.empty()) return fmt::format(":{}:{}", option.names, action);
  std::string help;
  for (const char letter : option.help) {
    if (letter == '[' || letter == ']') help += '\\';
    help += letter;
  }
  return fmt::format("{}{}[{}]{}", option.list ? "*" : "", name, help,
                     option.value_name.empty() ? "" : ":value:" + action);
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(R"script(# shellcheck shell=bash
_weft() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local words='' options='--help --version'
  case ${{COMP_WORDS[1]}} in
{}  esac
  if ((COMP_CWORD == 1)); then words={}; fi
  if [[ $current == -* ]]; then words=$options; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _weft weft
)script",
                     cases, double_quoted(joined_words(names)));
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string list;
  std::string cases;
  for (const Command& command : commands) {
    list += "  " + double_quoted(command.name + ":" + command.summary) + "\n";
    cases += fmt::format("  {}) _arguments", command.name);
    for (const Option& option : command.options) {
      std::vector<std::string> names = spellings_of(option);
      if (names.empty()) names.emplace_back();
      for (const std::string& name : names) {
        cases += " \\\n    " + double_quoted(zsh_specification(option, name));
      }
    }
    cases += " ;;\n";
  }
  return fmt::format(R"(#compdef weft
local -a subcommands=(
{})
if (( CURRENT == 2 )); then
  _describe command subcommands
  return
fi
shift words
(( CURRENT-- ))
case $words[1] in
{}esac
)",
                     list, cases);
}

std::string fish_completion(const std::vector<Command>& commands) {
  std::string text;
  for (const Command& command : commands) {
    text += fmt::format("complete -c weft -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                        double_quoted(command.summary));
    for (const Option& option : command.options) {
      std::string parts;
      for (const std::string& name : spellings_of(option)) {
        parts += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
      }
      if (!parts.empty() && !option.value_name.empty()) parts += " -r";
      if (!option.choices.empty()) parts += " -f -a " + double_quoted(joined_words(option.choices));
      if (parts.empty()) continue;
      text += fmt::format("complete -c weft -n '__fish_seen_subcommand_from {}'{} -d {}\n",
                          command.name, parts, double_quoted(option.help));
    }
  }
  return text;
}

}  // namespace weft::cli
