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

}  // namespace
}  // namespace weft::test
