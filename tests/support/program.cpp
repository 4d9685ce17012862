#include "tests/support/program.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "formats/text/json.hpp"
#include "tests/support/scale.hpp"

namespace weft::test {

std::filesystem::path program_path() { return WEFT_PROGRAM; }

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(WEFT_SOURCE) / relative;
}

std::optional<std::filesystem::path> shared_path(const std::string& relative) {
  const char* folder = std::getenv("WEFT_SHARED");
  if (folder != nullptr && std::filesystem::is_directory(folder)) {
    return std::filesystem::path(folder) / relative;
  }
  report_skipped(fmt::format("a test needs {} under $WEFT_SHARED", relative));
  return std::nullopt;
}

bool have_program(const std::string& name) {
  if (run_process({"sh", "-c", "command -v \"$0\"", name}, Budget()).exit_code == 0) return true;
  report_skipped("a test needs the program " + name);
  return false;
}

ProcessResult run_weft(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program_path());
  return run_process(arguments, Budget());
}

Json::Json(const std::string& text) : node_(parse_json({name_, text})) {}

}  // namespace weft::test
