#include "base/atomic_file.hpp"
#include "model/techniques.hpp"
#include "tests/cli/desk.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace weft::test {
namespace {

TEST_CASE("solve writes a plan that validate accepts") {
  const Desk desk;
  const ProcessResult solved = run_weft({"solve", desk.passing(), "-o", desk.path("plan.json")});
  CHECK(solved.exit_code == 0);
  CHECK_THAT(solved.output, mentions("optimal: soc 7"));
  const ProcessResult checked =
      run_weft({"validate", desk.passing(), "--plan", desk.path("plan.json"), "--json"});
  CHECK(checked.exit_code == 0);
  CHECK(number(Json(checked.output), "cost") == 7);
}

TEST_CASE("flags change the rules and the objective") {
  const Desk desk;
  const auto cost = [&](std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"solve", desk.passing(), "--json"});
    return number(Json(run_weft(flags).output), "cost");
  };
  CHECK(cost({"--objective", "makespan"}) == 4);
  CHECK(cost({"--swaps"}) == 5);
  CHECK(cost({"--no-following"}) == 10);
  CHECK(cost({"-k", "1"}) == 2);
}

TEST_CASE("an option that the solver ignores draws a warning, and --without may be repeated") {
  const Desk desk;
  desk.passing();
  const ProcessResult run = desk.shell(
      "weft solve passing.json --solver cbs --backend cadical --heuristic flow "
      "--without lifting --without bypass,outlines");
  CHECK(run.exit_code == 0);
  for (const std::string option :
       {"--backend", "--heuristic", "--without lifting", "--without outlines"}) {
    CHECK_THAT(run.errors, mentions("solver cbs does not use " + option + "\n"));
  }
  CHECK(std::ranges::count(run.errors, '\n') == 4);
  for (const std::string_view technique : technique_names()) {
    CHECK_THAT(desk.shell("weft solve --help").output, mentions(std::string(technique)));
  }
}

TEST_CASE("the check of layers refuses an include that points the wrong way") {
  const Desk desk;
  const std::string check = "bash '" + source_path("scripts/layers").string() + "' .";
  desk.file("lazy/engine.cpp", "#include \"search/cbs/cbs.hpp\"\n#include <fmt/format.h>\n");
  CHECK(desk.shell(check).exit_code == 0);
  desk.file("check/plan.cpp", "#include \"weft/plan.hpp\"\n");
  CHECK_THAT(desk.shell(check).errors, mentions("check/plan.cpp:1"));
}

TEST_CASE("an unsolvable problem exits with 3 and a reason") {
  const Desk desk;
  const std::string grid = GENERATE(".@...", ".....");
  const ProcessResult result = run_weft(
      {"solve", desk.file("stuck.json", R"({"kind": "mapf", "grid": [")" + grid + R"("], "agents":
          [{"start": [0, 0], "goal": [4, 0]}, {"start": [4, 0], "goal": [2, 0]}]})"),
       "--json"});
  CHECK(result.exit_code == 3);
  CHECK_THAT(Json(result.output).at("reason").text(), mentions("agent"));
}

TEST_CASE("a limit or an interrupt exits with 4 and the bound") {
  const Desk desk;
  const std::string threads = GENERATE("1", "2");
  const std::vector<std::string> solve = {program_path(), "solve",     desk.crowd(),
                                          "--json",       "--threads", threads};
  const auto check = [&](std::vector<std::string> command, const std::vector<std::string>& limit,
                         const std::string& reason) {
    command.insert(command.end(), solve.begin(), solve.end());
    command.insert(command.end(), limit.begin(), limit.end());
    const ProcessResult result = run_process(command, Budget());
    CHECK(result.exit_code == 4);
    const Json report(result.output);
    CHECK(report.at("status").text() == "limit");
    CHECK(report.at("reason").text() == reason);
    return number(report, "lower_bound");
  };
  CHECK(check({}, {"--time-limit", "1"}, "time limit") > 3000);
  CHECK(check({"timeout", "--preserve-status", "-s", "INT", "1.5"}, {}, "interrupted") > 3000);
  check({}, {"--memory-limit", "1"}, "memory limit");
}

}  // namespace
}  // namespace weft::test
