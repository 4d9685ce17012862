// Files that are easy to take for another problem than the one that they state.
#include "tests/cli/desk.hpp"

namespace weft::test {
namespace {

TEST_CASE("a YAML file that names its map gives rows first, and so do its plans") {
  const Desk desk;
  desk.take({"named-map.yaml", "named-map.map"});
  CHECK(number(desk.json("weft solve named-map.yaml --json -o plan.json"), "cost") == 8);
  CHECK(number(desk.json("weft solve named-map.yaml --map named-map.map --json"), "cost") == 8);
  REQUIRE(desk.shell("weft convert named-map.yaml --plan plan.json -o plan.yaml").exit_code == 0);
  CHECK_THAT(desk.text("plan.yaml"), mentions("x: 0\n      y: 2\n      t: 8"));
  CHECK(number(desk.json("weft validate named-map.yaml --plan plan.yaml --json"), "cost") == 8);

  // Beside a problem in another format, the solver's statistics tell whose plan it is.
  REQUIRE(desk.shell("sed 's/makespan: 8/TA_runtime: 0.1/' plan.yaml > theirs.yaml && "
                     "weft convert named-map.yaml -o own.json")
              .exit_code == 0);
  for (const std::string problem : {"own.json", "named-map.map"})
    CHECK(desk.shell("weft validate --plan theirs.yaml " + problem).exit_code == 0);

  CHECK_THAT(
      desk.shell("sed /^map/d named-map.yaml > lone.yaml; weft solve lone.yaml --map named-map.map")
          .errors,
      mentions("read as [x, y]"));
  const ProcessResult wall =
      desk.shell("sed 's/0, 2/2, 1/' named-map.yaml > wall.yaml; weft solve wall.yaml");
  CHECK_THAT(wall.errors, mentions("wall.yaml:4: a goal of agent 0 is in row 2 and column 1"));
  CHECK_THAT(desk.shell("rm named-map.map; weft solve named-map.yaml").errors,
             mentions("named-map.yaml:6: the map 'named-map.map' is not beside"));
}

TEST_CASE("unknown space on a ROS map is closed, whatever the threshold says") {
  const Desk desk;
  desk.take({"grey.json", "grey.yaml", "grey.pgm"});
  const ProcessResult solved = desk.shell("weft solve grey.json");
  CHECK(solved.exit_code == 3);
  const std::string warning = "grey.yaml:7: free_thresh 0.25 would open 3 pixels";
  CHECK_THAT(solved.errors, mentions(warning));
  CHECK_THAT(desk.shell("weft generate mapf -k 1 --map grey.yaml").errors, mentions(warning));

  const auto solve_with = [&](const std::string& edit) {
    return desk.shell("sed '" + edit +
                      "' grey.yaml > other.yaml; weft solve grey.json --map other.yaml");
  };
  CHECK(solve_with("/mode/d").exit_code == 3);
  CHECK(solve_with("s/0.25/0.196/").errors.empty());
  CHECK_THAT(solve_with("s/trinary/scale/").output, mentions("optimal: soc 4"));
  CHECK_THAT(solve_with("s/trinary/ternary/").errors, mentions("did you mean 'trinary'"));
}

TEST_CASE("a plan is refused in another frame, by every command") {
  const Desk desk;
  desk.file("floor.pgm", "P2 4 2 255\n254 254 254 254\n254 254 254 254\n");
  desk.file("floor.yaml",
            "image: floor.pgm\nresolution: 0.25\norigin: [8, -7, 0]\nfree_thresh: 0.1\n");
  desk.file(
      "trip.json",
      R"({"kind": "mapf", "map": "floor.yaml", "agents": [{"start": [0, 0], "goal": [1, 0]}]})");
  REQUIRE(desk.shell("weft solve trip.json --cell-size 0.5 -o plan.json").exit_code == 0);
  for (const std::string command :
       {"schedule", "validate", "crosscheck", "view -o x.svg", "convert -o x.yaml"}) {
    const ProcessResult run = desk.shell("weft " + command + " trip.json --plan plan.json");
    CHECK(run.exit_code == 2);
    CHECK_THAT(run.errors, mentions("give --cell-size 0.5"));
  }
  const Json timed = desk.json("weft schedule trip.json --cell-size 0.5 --plan plan.json --json");
  const std::vector<Field> arrival =
      timed.at("trajectories_in_metres").items()[0].items().back().items();
  CHECK(arrival[1].number() == 8.75);
  CHECK(arrival[2].number() == -6.75);
  CHECK(!timed.root().find("warnings"));

  desk.file("bare.json", "[[[0, 0], [1, 0]]]");
  CHECK_THAT(desk.shell("weft schedule trip.json --plan bare.json").errors,
             mentions("sides of 0.25 m"));
  CHECK_THAT(desk.shell("sed -i 's/8, -7/8, -6/' floor.yaml; "
                        "weft validate trip.json --cell-size 0.5 --plan plan.json")
                 .errors,
             mentions("give the map that it was made on"));
}

TEST_CASE("a plan that is judged in another setting says what differs") {
  const Desk desk;
  desk.passing();
  const auto [option, note] = GENERATE(
      table<std::string, std::string>({{"--swaps", "swaps: true, but is judged by swaps: false"},
                                       {"--no-following", "following: false"},
                                       {"--at-goal disappear", "at_goal: disappear"},
                                       {"--turns", "turns: true"},
                                       {"--anonymous", "the kind anonymous"},
                                       {"--objective makespan", "the objective 'makespan'"}}));
  REQUIRE(desk.shell("weft solve passing.json -o plan.json " + option).exit_code == 0);
  CHECK_THAT(desk.shell("weft validate passing.json --plan plan.json").errors,
             mentions("made for " + note));
  CHECK(desk.shell("weft validate passing.json --plan plan.json " + option).errors.empty());
}

TEST_CASE("a loaded robot goes round the places of streamed tasks, as round those in the file") {
  const Desk desk;
  desk.take({"shelves.json", "shelves-requests.jsonl"});
  const auto visits = [&](const std::string& option) {
    return desk
        .shell("weft solve shelves.json --solver tp-sippwrt --stream " + option +
               " < shelves-requests.jsonl | grep -o ', 4, 1, ' | wc -l")
        .output;
  };
  // The second task's pickup lies on the straight way of the first.
  const int crossing = std::stoi(visits(""));
  CHECK(std::stoi(visits("--shelves")) == crossing - 1);
}

TEST_CASE("robots on a roadmap in metres may be as wide as it has room for") {
  const Desk desk;
  desk.take({"metre-roadmap.json"});
  REQUIRE(desk.shell("weft solve metre-roadmap.json -o plan.json").exit_code == 0);
  const std::string schedule = "weft schedule metre-roadmap.json --plan plan.json -o timed.json ";
  for (const std::string size : {"--radius 0.6", "--radius 2.4", "--safety-distance 3"}) {
    CHECK(desk.shell(schedule + size).exit_code == 0);
    CHECK(desk.shell("weft validate metre-roadmap.json --plan timed.json").exit_code == 0);
  }
  CHECK(
      desk.shell("weft validate metre-roadmap.json --plan timed.json --radius 1000000").exit_code ==
      1);
  CHECK_THAT(desk.shell(schedule + "--radius 3").errors, mentions("too tight"));
  desk.passing();
  CHECK_THAT(desk.shell("weft solve passing.json -o - | weft schedule passing.json --plan "
                        "/dev/stdin --radius 0.6")
                 .errors,
             mentions("radii go from 0 to 0.5"));
}

}  // namespace
}  // namespace weft::test
