#include "weft/validate.hpp"

#include "formats/plans/result_json.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"

namespace weft::test {
namespace {

/// Validates paths on the path graph 0 - 1 - 2 - 3.
Validation check_on_line(const std::string& fields, const std::string& paths) {
  const Problem problem =
      problem_from(R"({"graph": {"vertices": 4, "edges": [[0,1],[1,2],[2,3]]}, )" + fields + "}");
  return validate(problem, parse_plan_json({"plan", R"({"paths": )" + paths + "}"}, problem).plan);
}

std::string first_broken(const std::string& fields, const std::string& paths) {
  const Validation validation = check_on_line(fields, paths);
  return validation.valid() ? "none" : validation.errors[0].rule;
}

TEST_CASE("the validator names each broken rule of mapf") {
  const std::string convoy =
      R"("kind": "mapf", "agents": [{"start": 0, "goal": 1}, {"start": 1, "goal": 2}])";
  CHECK(first_broken(convoy, "[[0,1],[1,2]]") == "none");
  CHECK(first_broken(convoy, "[[0,1]]") == "agent-count");
  CHECK(first_broken(convoy, "[[0,1],[]]") == "empty-path");
  CHECK(first_broken(convoy, "[[0,1],[2]]") == "wrong-start");
  CHECK(first_broken(convoy, "[[0,1],[1,3,2]]") == "no-edge");
  CHECK(first_broken(convoy, "[[0,1],[1,9,2]]") == "off-graph");
  CHECK(first_broken(convoy, "[[0,1],[1,2,3]]") == "wrong-end");
  CHECK(first_broken(convoy, "[[0,1],[1,2,1,2]]") == "vertex-collision");
  CHECK(first_broken(convoy + R"(, "rules": {"following": false})", "[[0,1],[1,2]]") ==
        "following");

  const std::string trade =
      R"("kind": "mapf", "agents": [{"start": 0, "goal": 1}, {"start": 1, "goal": 0}])";
  CHECK(first_broken(trade, "[[0,1],[1,0]]") == "swap-collision");
  CHECK(first_broken(trade + R"(, "rules": {"swaps": true})", "[[0,1],[1,0]]") == "none");
}

TEST_CASE("a violation gives agents, place and step") {
  const Validation validation = check_on_line(
      R"("kind": "mapf", "agents": [{"start": 0, "goal": 3}, {"start": 2, "goal": 2}])",
      "[[0,1,2,3],[2]]");
  REQUIRE(validation.errors.size() == 1);
  CHECK(validation.errors[0].message == "agent 0 and agent 1 are both on vertex 2 at step 2");
  CHECK(validation.errors[0].place == Vertex(2));
  CHECK(validation.errors[0].time == 2);
}

TEST_CASE("costs follow the rule for an agent's end") {
  const std::string one = R"("kind": "mapf", "agents": [{"start": 0, "goal": 1}])";
  CHECK(check_on_line(one, "[[0,1,1,1]]").costs.soc == 1);
  CHECK(check_on_line(one, "[[0,1,1,2,1]]").costs.soc == 4);
  CHECK(check_on_line(one, "[[0,1,1,2,1]]").costs.fuel == 3);
  CHECK(check_on_line(one + R"(, "rules": {"at_goal": "disappear"})", "[[0,1,1]]").costs.soc == 2);

  const std::string tour = R"("kind": "multi-goal", "agents": [{"start": 1, "goals": [0, 1]}])";
  CHECK(check_on_line(tour, "[[1,0,1,2]]").costs.soc == 1);
  CHECK(first_broken(tour, "[[1,2]]") == "missed-goal");
  CHECK(first_broken(tour + R"(, "finish": "stay")", "[[1,0,1,2]]") == "wrong-end");
  CHECK(first_broken(tour + R"(, "finish": "return")", "[[1,0]]") == "wrong-end");
}

TEST_CASE("teams take their targets, and may enter late and leave") {
  const std::string spare = R"("kind": "anonymous", "starts": [0, 3], "targets": [1])";
  CHECK(first_broken(spare, "[[0,1],[3]]") == "none");
  CHECK(first_broken(spare, "[[0],[3]]") == "missed-target");
  const std::string queue = R"("kind": "teams", "teams": [{"starts": [0, 0], "enters": [0, 1],
                               "targets": [1, 1], "at_goal": "disappear"}])";
  CHECK(first_broken(queue, "[[0,1],[null,0,1]]") == "none");
  CHECK(first_broken(queue, "[[0,1],[0,0,1]]") == "early-entry");
  CHECK(first_broken(queue, "[[0,0,1],[null,0,0,1]]") == "vertex-collision");
}

TEST_CASE("a deadline binds its agent as the behavior says") {
  const std::string relay = R"("kind": "deadlines", "starts": [0, 1],
      "targets": [{"at": 1, "deadline": 0}, {"at": 2, "deadline": 3}], "behavior": )";
  CHECK(first_broken(relay + R"("disappear")", "[[0,1,2,2],[1]]") == "none");
  CHECK(first_broken(relay + R"("disappear")", "[[0,1,2],[1]]") == "after-deadline");
  CHECK(first_broken(relay + R"("stay")", "[[0,1],[1,2]]") == "after-deadline");
  CHECK(first_broken(relay + R"("hot-swap")", "[[0,1],[1,2]]") == "none");
  CHECK(first_broken(relay + R"("hot-swap")", "[[0,0,1],[1,2]]") == "handover");
  CHECK(first_broken(relay + R"("hot-swap", "handover": 2)", "[[0,1],[1,1,1,2]]") == "none");
  CHECK(first_broken(relay + R"("hot-swap", "handover": 2)", "[[0,1],[1,1,2]]") == "handover");
  const std::string most = relay + R"("stay", "objective": "targets")";
  CHECK(check_on_line(most, "[[],[1]]").costs.targets == 1);
  CHECK(first_broken(most, "[[0],[1]]") == "idle-agent");
}

}  // namespace
}  // namespace weft::test
