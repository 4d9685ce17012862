// The validator and the reader on turns, durations, ordered goals and reservations.
#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "weft/error.hpp"
#include "weft/json.hpp"

namespace weft::test {
namespace {

/// The first rule that the plan breaks, or else its sum of costs.
std::string verdict(const std::string& problem_json, const std::string& plan_json) {
  const Problem problem = problem_from(problem_json);
  const Validation found = validate(problem, plan_from_text(plan_json, "plan", problem).plan);
  return found.valid() ? std::to_string(found.costs.soc) : found.errors[0].rule;
}

TEST_CASE("a turning agent moves forward, and turns a quarter in a step") {
  const std::string problem = R"({"kind": "mapf", "grid": [".."], "rules": {"turns": true},
      "agents": [{"start": [0, 0], "heading": "west", "goal": [1, 0], "goal_heading": "north"}]})";
  const auto judged = [&](const std::string& path, const std::string& headings) {
    return verdict(problem, R"({"paths": [[)" + path + "]]" +
                                (headings.empty() ? "" : R"(, "headings": [[)" + headings + "]]") +
                                "}");
  };
  const std::string slow = "[0,0], [0,0], [0,0], [1,0], [1,0]";
  CHECK(judged(slow, R"("west", "north", "east", "east", "north")") == "4");
  CHECK(judged(slow, "") == "4");
  CHECK(judged(slow, R"("west", "east", "east", "east", "north")") == "bad-turn");
  CHECK(judged(slow, R"("west", "north", "north", "north", "north")") == "bad-turn");
  CHECK(judged(slow, R"("west", "north", "east", "east", "east")") == "wrong-heading");
  CHECK(judged(slow, R"("east", "east", "east", "east", "north")") == "wrong-heading");
  CHECK(judged(slow, R"("west")") == "heading-count");
  CHECK(judged("[0,0], [0,0], [1,0]", "") == "bad-turn");
}

TEST_CASE("an edge takes its steps, and one direction at a time") {
  const auto on_edge = [](const std::string& rules, const std::string& agents) {
    return R"({"kind": "mapf", "graph": {"vertices": 2, "edges": [[0, 1, 3]]}, "rules": {)" +
           rules + R"(}, "agents": [{"start": 0, "goal": 1})" + agents + "]}";
  };
  CHECK(verdict(on_edge("", ""), R"({"paths": [[0, [0,1], [0,1], 1]]})") == "3");
  CHECK(verdict(on_edge("", ""), R"({"paths": [[0, 1]]})") == "edge-duration");
  CHECK(verdict(on_edge("", ""), R"({"paths": [[0, [0,1], [0,1], [0,1], 1]]})") == "edge-duration");
  const std::string other = R"(, {"start": 1, "goal": 0})";
  const std::string crossing = R"({"paths": [[0, [0,1], [0,1], 1], [1, 1, [1,0], [1,0], 0]]})";
  CHECK(verdict(on_edge("", other), crossing) == "edge-collision");
  CHECK(verdict(on_edge(R"("swaps": true)", other), crossing) == "7");
}

TEST_CASE("ordered goals count only in their order") {
  const std::string problem = R"({"kind": "multi-goal", "ordered": true, "grid": ["..."],
      "agents": [{"start": [0, 0], "goals": [[2, 0], [1, 0]]}]})";
  CHECK(verdict(problem, R"({"paths": [[[0,0], [1,0], [2,0], [1,0]]]})") == "3");
  CHECK(verdict(problem, R"({"paths": [[[0,0], [1,0], [2,0]]]})") == "missed-goal");
}

TEST_CASE("a reservation is avoided for all time") {
  const auto judged = [](const std::string& reservation) {
    return verdict(
        R"({"kind": "mapf", "grid": ["..."], "agents": [{"start": [0, 0], "goal": [1, 0]}],
        "reserved": [)" +
            reservation + "]}",
        R"({"paths": [[[0,0], [1,0]]]})");
  };
  CHECK(judged(R"({"at": [1, 0], "to": 0})") == "1");
  CHECK(judged(R"({"at": [1, 0], "from": 900, "to": 900})") == "reserved");
  CHECK(judged(R"({"path": [[1, 0], [0, 0]]})") == "reserved");
  CHECK(judged(R"({"path": [[1, 0], [2, 0]]})") == "1");
}

TEST_CASE("a robot's problem that makes no sense is refused with its cause") {
  const auto [fields, cause] = GENERATE(table<std::string, std::string>(
      {{R"("edges": [[0, 1]]}, "rules": {"turns": true})", "turns need a grid"},
       {R"("edges": [[0, 1, 0]]})", "from 1 to"},
       {R"("edges": [[0, 1, 100001]]})", "100000"},
       {R"("edges": [[0, 1, 2], [1, 0, 3]], "directed": true})", "step"},
       {R"("edges": [[0, 1], [1, 2]]}, "reserved": [{"path": [2, 0]}])", "jumps"},
       {R"("edges": [[0, 1], [1, 2, 2]]}, "reserved": [{"path": [2, 1]}])", "several steps"}}));
  CHECK_THROWS_WITH(
      problem_from(
          R"({"kind": "mapf", "agents": [{"start": 0, "goal": 1}], "graph": {"vertices": 3, )" +
          fields + "}"),
      mentions(cause));
}

}  // namespace
}  // namespace weft::test
