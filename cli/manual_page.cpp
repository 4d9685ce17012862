#include <fmt/format.h>

#include "base/suggest.hpp"
#include "cli/manual.hpp"

namespace weft::cli {
namespace {

std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    if (letter == '\\') {
      escaped += "\\e";
    } else if (letter == '\'') {
      escaped += "\\(aq";
    } else if (letter == '-') {
      escaped += "\\-";
    } else {
      escaped += letter;
    }
  }
  return escaped;
}

std::string roff_option(const Option& option) {
  std::vector<std::string> names = split_commas(option.names);
  if (!option.negation.empty()) names.push_back(option.negation);
  std::string head;
  for (const std::string& name : names) {
    head += fmt::format("{}\\fB{}\\fR", head.empty() ? "" : ", ", roff(name));
  }
  if (option.names.starts_with('-') && !option.value_name.empty()) {
    head += fmt::format(" \\fI{}\\fR{}", roff(option.value_name), option.list ? " ..." : "");
  }
  const std::vector<std::string_view> choices(option.choices.begin(), option.choices.end());
  return fmt::format(".TP\n{}\n{}\n", head,
                     roff(option.help + (choices.empty() ? "" : ": " + join_names(choices))));
}

std::string roff_command(const Command& command) {
  std::string usage = "weft " + command.name;
  for (const Option& option : command.options) {
    if (!option.names.starts_with('-')) {
      usage += option.required ? " " + option.names : " [" + option.names + "]";
    } else if (option.required) {
      usage += " " + split_commas(option.names)[0] + " " + option.value_name;
    }
  }
  std::string text = fmt::format(".SS {} [OPTIONS]\n{}.\n", roff(usage), roff(command.summary));
  for (const Option& option : command.options) text += roff_option(option);
  if (!command.appendix.empty()) text += ".PP\n" + roff(command.appendix_title) + ":\n";
  for (const auto& [name, help] : command.appendix)
    text += fmt::format(".TP\n.B {}\n{}\n", roff(name), roff(help));
  text += ".PP\nExamples:\n.RS\n";
  for (const std::string& example : command.examples) text += roff(example) + "\n.br\n";
  return text + ".RE\n";
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands) {
  std::string text = ".TH WEFT 1 \"\" \"weft " WEFT_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
weft \- exact multi\-agent path finding
.SH SYNOPSIS
.B weft
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
weft finds collision\-free paths for many agents on a grid or a graph, and proves them optimal.
It also checks, shows and converts the plans of other solvers.
Results go to standard output, and progress and messages to standard error.
.SH COMMANDS
)";
  for (const Command& command : commands) text += roff_command(command);
  return text + R"(.SH EXIT STATUS
.TP
.B 0
Done as asked.
.TP
.B 1
A check failed: an invalid or suboptimal plan, disagreeing solvers or a rejected certificate.
.TP
.B 2
Bad usage or input.
.TP
.B 3
The problem is proven unsolvable.
.TP
.B 4
A limit or an interrupt came first.
.TP
.B 70
A fault in weft itself.
.SH FILES
The full manual is in \fIshare/doc/weft/docs\fR under the prefix of the installation, and example
problems are in \fIshare/doc/weft/instances\fR.
)";
}

}  // namespace weft::cli
