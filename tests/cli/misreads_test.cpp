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

}  // namespace
}  // namespace weft::test
