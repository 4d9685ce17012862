#include "formats/text/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace weft::test {
namespace {

const std::vector<std::string> kCommandNames = {"solve",    "validate", "crosscheck", "export",
                                                "decode",   "verify",   "schedule",   "view",
                                                "generate", "convert",  "bench",      "manual"};

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace

TEST_CASE("each command has examples in its help and a section in the manual page") {
  const std::string manual = run_weft({"manual"}).output;
  for (const std::string& name : kCommandNames) {
    CAPTURE(name);
    const ProcessResult help = run_weft({name, "--help"});
    CHECK(help.exit_code == 0);
    CHECK(mentions(help.output.substr(help.output.find("Examples:")), "weft " + name));
    CHECK(mentions(manual, ".SS weft " + name));
  }
}

TEST_CASE("a mistyped name gets a suggestion") {
  const std::string problem = source_path("instances/crossing.json");
  const std::vector<std::pair<std::vector<std::string>, std::string>> slips = {
      {{"slove", problem}, "solve"},
      {{"solve", problem, "--solver", "atuo"}, "auto"},
      {{"solve", problem, "--time-limt", "3"}, "--time-limit"},
      {{"solve", "--time-limt=3", problem}, "--time-limit"},
      {{"solve", problem, "--no-folowing"}, "--no-following"},
      {{"validate", problem, "--pln", "plan.json"}, "--plan"},
      {{"solve", problem, "--objective", "makspan"}, "makespan"},
      {{"bench", "out", "--solvers", "atuo"}, "auto"}};
  for (const auto& [arguments, meant] : slips) {
    const ProcessResult result = run_weft(arguments);
    CAPTURE(result.errors);
    CHECK(result.exit_code == 2);
    CHECK(mentions(result.errors, "did you mean '" + meant + "'"));
  }
}

TEST_CASE("the manual page formats without warnings") {
  if (!have_program("groff")) return;
  const TemporaryFolder folder;
  REQUIRE(run_weft({"manual", "-o", folder.path() / "weft.1"}).exit_code == 0);
  const auto groff = run_process({"groff", "-man", "-ww", "-Tutf8", folder.path() / "weft.1"}, {});
  CHECK(groff.errors.empty());
  CHECK(mentions(groff.output, "exact multi"));
}

TEST_CASE("bash completes commands, options and their values") {
  const TemporaryFolder folder;
  const std::string script = folder.path() / "weft.bash";
  REQUIRE(run_weft({"manual", "--format", "bash", "-o", script}).exit_code == 0);
  const auto complete = [&](const std::vector<std::string>& words) {
    std::vector<std::string> command = {
        "bash", "-c",
        R"(. "$0"; COMP_WORDS=(weft "$@"); COMP_CWORD=$#; _weft; echo "${COMPREPLY[*]}")", script};
    command.insert(command.end(), words.begin(), words.end());
    return std::string(trim(run_process(command, {}).output));
  };
  CHECK(complete({"val"}) == "validate");
  CHECK(complete({"solve", "--time"}) == "--time-limit");
  CHECK(complete({"solve", "a.json", "--objective", "m"}) == "makespan");
  CHECK(complete({"solve", "a"}).empty());
}

}  // namespace weft::test
