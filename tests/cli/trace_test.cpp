#include "weft/trace.hpp"

#include "tests/cli/desk.hpp"

namespace weft::test {
namespace {

TEST_CASE("--trace and -v leave standard output to the result") {
  const Desk desk;
  desk.passing();
  const ProcessResult run = desk.shell("weft solve passing.json --json -v --trace run.jsonl");
  CHECK(number(Json(run.output), "cost") == 7);
  const std::vector<Event> events = read_trace(desk.path("run.jsonl"));
  CHECK(events.back().kind == EventKind::End);
  CHECK(events.back().cost == 7);
  const auto reported = std::ranges::count_if(events, [](const Event& event) {
    return event.kind == EventKind::NewBound || event.kind == EventKind::NewPlan;
  });
  // There are a heading and a line for the end besides.
  CHECK(std::ranges::count(run.errors, '\n') == reported + 2);
  desk.file("piped.jsonl", desk.shell("weft solve passing.json --trace -").output);
  CHECK(read_trace(desk.path("piped.jsonl")).size() == events.size());
}

TEST_CASE("a run that a limit ends leaves its whole trace") {
  const Desk desk;
  desk.crowd();
  CHECK(desk.shell("weft solve crowd.json --time-limit 0.3 --trace run.jsonl").exit_code == 4);
  const std::vector<Event> events = read_trace(desk.path("run.jsonl"));
  CHECK(*events.back().detail<std::string>("reason") == "time limit");
}

TEST_CASE("a trace replaces no input and no result, and breaks no name's promise") {
  const Desk desk;
  desk.passing();
  const std::string problem = desk.text("passing.json");
  const std::string arguments =
      GENERATE("--trace passing.json", "--trace x.json -o ./x.json", "--trace x.csv",
               "--trace - --json", "--trace none/x.jsonl", "--stream -v");
  CAPTURE(arguments);
  CHECK(desk.shell("weft solve passing.json " + arguments).exit_code == 2);
  CHECK(desk.shell("ls").output == "passing.json\n");
  CHECK(desk.text("passing.json") == problem);
}

TEST_CASE("a trace that cannot be written does not cost the run its result") {
  const Desk desk;
  desk.passing();
  const Json result = desk.json("weft solve passing.json --json --trace /dev/full");
  CHECK(number(result, "cost") == 7);
  CHECK(result.at("warnings").items().at(0).text().starts_with("no trace was written"));
}

TEST_CASE("view draws a trace with the share of each method, whose names stay text") {
  const Desk desk;
  desk.passing();
  desk.file("run.txt", R"({"event": "start", "seconds": 0, "work": 0, "method": "cbs", "bound": 0}
{"event": "turn", "seconds": 3, "work": 9, "method": "cbs", "bound": 100, "turn_seconds": 3}
{"event": "turn", "seconds": 4, "work": 9, "method": "<b>", "bound": 100, "cost": 180, "turn_seconds": 1}
{"event": "end", "seconds": 4, "work": 9, "method": "cbs", "bound": 120, "cost": 180, "status": "limit"}
)");
  const std::string arguments =
      GENERATE("run.txt", "--trace run.txt", "passing.json --trace run.txt");
  const std::string name = GENERATE("run.svg", "run.html");
  REQUIRE(desk.shell("weft view " + arguments + " -o " + name).exit_code == 0);
  const std::string picture = desk.text(name);
  // The axes go from 0 to 4 s across 70 to 560, and from 100 to 180 up 360 to 20.
  for (const char* part : {"M437.5 360.0H560.0V275.0", "75% (3.000 s)", "&#60;b&#62;",
                           "limit after 4.000 s: bound 120, best plan 180"})
    CHECK(picture.find(part) != std::string::npos);
}

TEST_CASE("a broken trace is refused with its line") {
  const Desk desk;
  const std::string bad =
      GENERATE(R"({"event": "bound", "seconds": 1)", R"({"event": "bound"})", "[]",
               R"({"event": "bound", "seconds": -1, "work": 0, "method": "cbs", "bound": 0})");
  desk.file("run.jsonl",
            R"({"event": "start", "seconds": 0, "work": 0, "method": "cbs", "bound": 0})"
            "\n" +
                bad);
  const ProcessResult run = desk.shell("weft view run.jsonl -o run.svg");
  CHECK(run.exit_code == 2);
  CHECK(run.errors.find("run.jsonl:2:") != std::string::npos);
}

}  // namespace
}  // namespace weft::test
