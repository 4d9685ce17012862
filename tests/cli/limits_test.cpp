// Limits and signals end a run with its bounds, and nothing is claimed falsely.
#include "tests/cli/desk.hpp"
#include "tools/bench/campaign.hpp"

namespace weft::test {
namespace {

#ifndef WEFT_SANITIZED
TEST_CASE("a failed allocation is the memory limit") {
  const Desk desk;
  desk.shell("weft generate mapf -k 2000 --width 300 --height 300 -o large.json");
  const std::string limit = GENERATE("-v 150000", "-v 300000", "-d 100000");
  const std::string threads = GENERATE("1", "2");
  const ProcessResult run =
      desk.shell("ulimit " + limit + "; weft solve large.json --json --threads " + threads);
  INFO(limit << run.errors);
  REQUIRE(run.exit_code == 4);
  CHECK(Json(run.output).at("reason").text() == "memory limit");
  CHECK(Json(run.output).root().find("lower_bound"));
}
#endif

TEST_CASE("each signal ends a run with its result, on either backend") {
  const Desk desk;
  desk.crowd();
  const auto [signal, backend] = GENERATE(
      table<std::string, std::string>({{"HUP", "cadical"}, {"XCPU", "cadical"}, {"INT", "z3"}}));
  const ProcessResult run = desk.shell(
      "timeout --preserve-status -s " + signal +
      " 1.5 env --default-signal weft solve crowd.json --without anytime -o plan.json --backend " +
      backend);
  CHECK(run.exit_code == 4);
  CHECK(Json(desk.text("plan.json")).at("reason").text() == "interrupted");
  CHECK(desk.shell("ls -A").output == "crowd.json\nplan.json\n");
}

TEST_CASE("a SAT command is asked to end before it is killed") {
  const Desk desk;
  desk.passing();
  desk.file("solver", "trap 'echo cancelled >job; exit' TERM; kill -INT $PPID; sleep 60 & wait");
  CHECK(
      desk.shell("weft solve passing.json --sat-command 'sh solver' --without anytime").exit_code ==
      4);
  CHECK(desk.text("job") == "cancelled\n");
}

TEST_CASE("a stream ends at its time limit though nothing comes in") {
  const Desk desk;
  const ProcessResult run = desk.shell("mkfifo in; exec 3<>in; timeout -s KILL 100 weft solve '" +
                                       source_path("instances/warehouse.json").string() +
                                       "' --stream --time-limit 1 <in");
  CHECK(run.exit_code == 4);
  CHECK_THAT(run.output, mentions("time limit"));
}

TEST_CASE("a SAT command is believed only if it ends in good order") {
  const Desk desk;
  desk.passing();
  const auto solve = [&](const std::string& script) {
    desk.file("solver", script);
    return desk.shell(
        "weft solve passing.json --solver smt-cbs --without anytime --sat-command 'sh solver'");
  };
  for (const std::string end : {"kill -SEGV $$", "exit 1", "exit 10", "echo s SATISFIABLE"}) {
    const ProcessResult run = solve("echo s UNSATISFIABLE; echo disk on fire >&2; " + end);
    CHECK(run.exit_code == 2);
    CHECK_THAT(run.errors, mentions("disk on fire"));
  }
  CHECK(solve("echo c UNKNOWN").exit_code == 4);
}

TEST_CASE("a step onto a wall hides no other error, and names cannot steer a terminal") {
  const Desk desk;
  desk.file("named.json", R"({"kind": "mapf", "grid": ["...", "@.@"], "agents": [
      {"start": [0, 0], "goal": [2, 0], "name": "a\u001b[2J\u009b"}, {"start": [2, 0], "goal": [0, 0]}]})");
  desk.file("plan.json", R"({"paths": [[[0,0],[1,0],[1,1],[2,1],[2,0]], [[2,0],[1,0]]]})");
  const std::string report = desk.shell("weft validate named.json --plan plan.json").output;
  for (const char* part : {"off-graph", "vertex-collision", "wrong-end", "a\\x1b[2J\\x9b"})
    CHECK_THAT(report, mentions(part));
  CHECK(report.find('\033') == std::string::npos);
}

TEST_CASE("no name in an LP file reads as an exponent") {
  const Desk desk;
  desk.passing();
  const std::string model =
      desk.shell("weft export passing.json --format lp -o - | grep -v '^\\\\'").output;
  CHECK_THAT(model, mentions(" stop_") && !mentions(" e"));
}

TEST_CASE("campaigns know every option that changes a problem") {
  // Those are the options that `validate` and `export` have in common.
  const std::string common = Desk()
                                 .shell(
                                     "for command in validate export; do weft $command --help | "
                                     "grep -E '^ {1,12}-' | cut -c1-40 | "
                                     "grep -oE -- '--[a-z-]+' | sort -u; done | sort | uniq -d | "
                                     "grep -vE '^--(help|json)$'")
                                 .output;
  const std::vector<std::string> options = split_command(common);
  CHECK(options.size() > 8);
  for (const std::string& option : options) {
    INFO(option);
    CHECK(bench::Entrant{"variant", {option}}.changes_problem());
  }
}

}  // namespace
}  // namespace weft::test
