// The files that people have, and what they are told to do next.
#include "tests/cli/desk.hpp"
#include "weft/io.hpp"

namespace weft::test {
namespace {

std::string sample(const std::string& name) { return source_path("tests/cases/files/" + name); }

TEST_CASE("each sample of another tool's format has its known optimum") {
  const auto [name, map] = GENERATE(table<std::string, std::string>({{"course.txt", ""},
                                                                     {"bgu-instance", ""},
                                                                     {"keyed.txt", ""},
                                                                     {"still.yaml", ""},
                                                                     {"no-sizes.scen", ""},
                                                                     {"no-length.scen", ""},
                                                                     {"stations.scen", ""},
                                                                     {"cbsh.agents", "cbsh.map"},
                                                                     {"ros.scen", "ros.yaml"}}));
  INFO(name);
  ReadOptions options;
  if (!map.empty()) options.map = sample(map);
  CHECK(solve(read_problem(sample(name), options)).costs.soc == 30);
  options.agents = 2;
  CHECK(solve(read_problem(sample(name), options)).costs.soc == 15);
}

TEST_CASE("a stale size or count is a warning, unless a row does not fit") {
  const Desk desk;
  desk.file("row.map", "height 1\nwidth 3\nmap\n...\n");
  const auto scenario = [&](const std::string& goal) {
    return desk.file("row.scen", "version 1\n0 row.map 9 9 0 0 " + goal + " 0 1\n");
  };
  CHECK_THAT(read_problem(scenario("2")).warnings.at(0), mentions("for a 9 x 9 map"));
  CHECK_THROWS_WITH(read_problem(scenario("7")), mentions("for a 9 x 9 map"));
  CHECK_THAT(read_problem(desk.file("kiva.map", "1,3\n4\n1\n100\ner.\n")).warnings.at(0),
             mentions("states 4 endpoints"));
}

TEST_CASE("merged pixels are open only if all are free, and schedules come in metres") {
  const Desk desk;
  desk.file("room.pgm",
            "P2 6 4 255\n254 254 254 254 254 254\n254 254 254 254 254 254\n"
            "254 254 254 205 254 254\n254 254 254 254 254 254\n");
  desk.file("room.yaml",
            "image: room.pgm\nresolution: 0.5\norigin: [10, 20, 0]\nnegate: 0\n"
            "occupied_thresh: 0.65\nfree_thresh: 0.196\n");
  desk.file(
      "trip.json",
      R"({"kind": "mapf", "map": "room.yaml", "agents": [{"start": [0, 1], "goal": [2, 1]}]})");
  CHECK(number(Json(desk.shell("weft solve trip.json --cell-size 1 --json -o plan.json").output),
               "cost") == 4);
  const Json timed(
      desk.shell("weft schedule trip.json --cell-size 1 --plan plan.json --json").output);
  const std::vector<Field> start = timed.at("trajectories_in_metres").items()[0].items()[0].items();
  CHECK(start[1].number() == Approx(10.5));
  CHECK(start[2].number() == Approx(20.5));
}

TEST_CASE("a plan gives its count of agents, and on a map its starts and goals") {
  const Desk desk;
  const std::string scenario = sample("no-length.scen");
  REQUIRE(run_weft({"solve", scenario, "-k", "2", "-o", desk.path("plan.json")}).exit_code == 0);
  for (const std::string& problem : {scenario, sample("floor.map")}) {
    for (const char* command : {"validate", "crosscheck"}) {
      const ProcessResult run =
          run_weft({command, problem, "--plan", desk.path("plan.json"), "--json"});
      CHECK(run.exit_code == 0);
      CHECK(number(Json(run.output), "cost") == 15);
      CHECK_THAT(run.errors, mentions("the plan"));
    }
  }
}

TEST_CASE("a plan that was made under other options is told so") {
  const Desk desk;
  desk.passing();
  desk.shell("weft solve passing.json --turns --objective makespan -o plan.json");
  CHECK_THAT(desk.shell("weft validate passing.json --plan plan.json").errors,
             mentions("--turns") && mentions("makespan"));
  CHECK(desk.shell("weft validate passing.json --turns --objective makespan --plan plan.json")
            .errors.empty());
}

TEST_CASE("a plan that fits with x and y swapped is told so") {
  const Desk desk;
  desk.passing();
  desk.file("plan.txt", "0:(0,0),(0,2),\n1:(0,1),(0,2),\n");
  const ProcessResult run = desk.shell("weft validate passing.json --plan plan.txt");
  CHECK(run.exit_code == 1);
  CHECK_THAT(run.errors, mentions("x and y swapped"));
}

TEST_CASE("too few potential goals point to the reading of cbs_ta") {
  const Desk desk;
  desk.file("few.yaml",
            "map: {dimensions: [4, 1], obstacles: []}\nagents:\n"
            "- {name: a, start: [0, 0], potentialGoals: [[3, 0]]}\n"
            "- {name: b, start: [1, 0], potentialGoals: [[3, 0]]}\n");
  const Json strict(desk.shell("weft solve few.yaml --json").output);
  CHECK(strict.at("status").text() == "unsolvable");
  CHECK_THAT(strict.at("reason").text(), mentions("--optional-goals"));
  CHECK(number(Json(desk.shell("weft solve few.yaml --optional-goals --json").output), "cost") ==
        2);
}

TEST_CASE("dynamic obstacles are reservations, which a scenario cannot hold") {
  const Desk desk;
  desk.file("busy.yaml",
            "map: {dimensions: [3, 2], obstacles: [[0, 1], [2, 1]]}\n"
            "agents: [{name: a, start: [0, 0], goal: [2, 0]}]\n"
            "dynamic_obstacles: {cart: [{x: 1, y: 0, t: 0}, {x: 1, y: 1, t: 3}]}\n");
  CHECK(number(Json(desk.shell("weft solve busy.yaml --json").output), "cost") == 4);
  CHECK_THAT(desk.shell("weft convert busy.yaml -o busy.scen").errors, mentions("reservations"));
}

TEST_CASE("headings pass through a LaCAM plan") {
  const Desk desk;
  const std::string problem = source_path("instances/turning.json");
  const Json solved(run_weft({"solve", problem, "--json", "-o", desk.path("plan.json")}).output);
  REQUIRE(run_weft({"convert", problem, "--plan", desk.path("plan.json"), "--format", "lacam", "-o",
                    desk.path("plan.txt")})
              .exit_code == 0);
  const Json checked(
      run_weft({"validate", problem, "--plan", desk.path("plan.txt"), "--json"}).output);
  CHECK(checked.at("valid").boolean());
  CHECK(number(checked, "cost") == number(solved, "cost"));
}

TEST_CASE("a broken file is told which format it was taken for, and why") {
  const Desk desk;
  desk.file("broken.txt", "3 5\n. . .\n");
  CHECK_THAT(desk.shell("weft solve broken.txt").errors,
             mentions("read as a course instance, because it begins with two numbers"));
  desk.file("contest.json", R"({"mapFile": "a", "agentFile": "b", "taskFile": "c"})");
  CHECK_THAT(desk.shell("weft solve contest.json").errors, mentions("League of Robot Runners"));
}

TEST_CASE("a run at its limit says what to try") {
  const Desk desk;
  const ProcessResult run = run_weft({"solve", desk.crowd(), "--time-limit", "0.1"});
  CHECK_THAT(run.errors, mentions("--gap") && mentions("--threads"));
}

TEST_CASE("a crosscheck's view marks the agent that loses time") {
  const Desk desk;
  desk.file("walk.json",
            R"({"kind": "mapf", "grid": [".."], "agents": [{"start": [0, 0], "goal": [1, 0]}]})");
  desk.file("slow.json", R"({"paths": [[[0, 0], [0, 0], [0, 0], [1, 0]]]})");
  CHECK(desk.shell("weft crosscheck walk.json --plan slow.json --view both.svg").exit_code == 1);
  CHECK_THAT(desk.text("both.svg"), mentions("the optimal plan") && mentions("+2"));
}

}  // namespace
}  // namespace weft::test
