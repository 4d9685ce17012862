#include "cli/manual.hpp"

#include <fmt/format.h>

#include "base/atomic_file.hpp"
#include "cli/commands.hpp"

namespace weft::cli {
namespace {

enum class ManualFormat { Man, Bash, Zsh, Fish };
constexpr auto names_of(ManualFormat /*tag*/) { return name_list("man", "bash", "zsh", "fish"); }

struct ManualArguments {
  ManualFormat format = ManualFormat::Man;
  std::optional<std::filesystem::path> output;
};

Exit run_manual(const ManualArguments& arguments) {
  constexpr std::array kWriters = {manual_page, bash_completion, zsh_completion, fish_completion};
  const std::string text = kWriters[static_cast<std::size_t>(arguments.format)](all_commands());
  if (arguments.output) {
    write_file(*arguments.output, text);
  } else {
    fmt::print("{}", text);
  }
  return Exit::Done;
}

}  // namespace

Command manual_command() {
  Command command{"manual",
                  "Write the manual page, or completion for a shell",
                  {"weft manual | man -l -", "source <(weft manual --format bash)"}};
  const auto arguments = std::make_shared<ManualArguments>();
  command.choice("--format", arguments->format, "What to write (default man)");
  command.text("-o,--output", "FILE", arguments->output, "The file, in place of standard output");
  command.run = [arguments] { return run_manual(*arguments); };
  return command;
}

}  // namespace weft::cli
