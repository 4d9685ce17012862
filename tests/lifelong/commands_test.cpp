#include <sstream>

#include "base/atomic_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace weft::test {

TEST_CASE("a stream answers each line, and goes on after a bad one") {
  const TemporaryFolder folder;
  write_file(
      folder.path() / "problem.json",
      R"({"kind": "pickup-delivery", "grid": ["...", "..@"], "starts": [[0, 0]], "tasks": []})");
  write_file(folder.path() / "requests", R"({"task": {"pickup": [1, 0], "delivery": [1, 1]}}
not json
{"task": {"pickup": [2, 1], "delivery": [1, 1]}}
{"advanse": 1}

{"advance": 1}
{"drain": true}
)");
  const ProcessResult run =
      run_process({"sh", "-c", R"("$0" solve "$1/problem.json" --stream < "$1/requests")",
                   program_path(), folder.path()},
                  Budget());
  CHECK(run.exit_code == 0);
  std::vector<std::string> lines;
  std::string types;
  std::istringstream output(run.output);
  for (std::string line; std::getline(output, line);) {
    lines.push_back(line);
    types += Json(line).at("type").text() + " ";
  }
  REQUIRE(types == "ready task error error error step step drained summary ");
  CHECK(Json(lines[3]).at("line").number() == 3);
  CHECK(Json(lines[5]).at("picked_up").items().size() == 1);
  CHECK(Json(lines[6]).at("positions").items()[0].items()[1].number() == 1);
  CHECK(Json(lines[8]).at("service_time").number() == 2);
}

TEST_CASE("plans for the example warehouse survive their files") {
  const TemporaryFolder folder;
  const std::string problem = source_path("instances/warehouse.json");
  const std::string plan = folder.path() / "plan.json";
  const std::string motion = folder.path() / "motion.json";
  const ProcessResult solved = run_weft({"solve", problem, "-o", plan, "--json"});
  CHECK(solved.errors.empty());
  CHECK(Json(solved.output).at("statistics").at("planning_ms_per_step").number() > 0);
  CHECK(run_weft({"validate", problem, "--plan", plan}).exit_code == 0);

  CHECK(run_weft({"schedule", problem, "--plan", plan, "--loaded-speed", "0.5", "-o", motion})
            .exit_code == 0);
  CHECK(run_weft({"validate", problem, "--plan", motion}).exit_code == 0);
  CHECK(run_weft({"validate", problem, "--plan", motion, "--loaded-speed", "0.4"}).exit_code == 1);
  CHECK(run_weft({"schedule", problem, "--plan", motion}).exit_code == 2);

  CHECK(run_weft({"solve", problem, "--solver", "tp-sippwrt", "--turn-speed", "3", "-o", motion})
            .exit_code == 0);
  CHECK(run_weft({"validate", problem, "--plan", motion}).exit_code == 0);
  CHECK(run_weft({"validate", problem, "--plan", motion, "--turn-speed", "2"}).exit_code == 1);
}

}  // namespace weft::test
