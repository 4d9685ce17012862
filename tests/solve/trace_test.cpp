#include <map>

#include "tests/support/cases.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scale.hpp"
#include "weft/generate.hpp"

namespace weft::test {
namespace {

struct Traced {
  Traced(const Problem& problem, SolveOptions options) {
    options.on_event = [this](const Event& event) { events.push_back(event); };
    result = solve(problem, options);
  }

  [[nodiscard]] std::vector<Event> of(EventKind kind) const {
    std::vector<Event> found = events;
    std::erase_if(found, [&](const Event& event) { return event.kind != kind; });
    return found;
  }

  std::vector<Event> events;
  Result result;
};

Problem busy_floor() {
  return generate(Family::Mapf, {.seed = 2, .agents = 26, .width = 10, .height = 10});
}

TEST_CASE("a trace leads from the start to the result, and changes nothing") {
  std::vector<Case> cases = all_cases();
  Sample sample(23, "stored cases with a trace");
  for (std::size_t i = 0; i < cases.size(); ++i) {
    if (!sample.takes_next()) continue;
    const Problem& problem = cases[i].problem;
    INFO(json_of(problem));
    const Traced run(problem, {});
    const Result plain = solve(problem, {});
    CHECK(run.result.statistics == plain.statistics);
    CHECK(run.result.plan.value_or(Plan()).paths == plain.plan.value_or(Plan()).paths);
    CHECK(run.events.front().kind == EventKind::Start);
    const Event& end = run.events.back();
    CHECK(*end.detail<std::string>("status") == name_of(plain.status));
    CHECK(end.cost == cases[i].optimum);
    CHECK(end.bound == plain.bound);
    CHECK(std::ranges::is_sorted(run.events, {}, &Event::seconds));
    CHECK(std::ranges::is_sorted(run.events, {}, &Event::work));
    if (!cases[i].optimum || problem.objective == Objective::Targets) continue;
    for (const Event& event : run.events) {
      CHECK(event.bound <= *cases[i].optimum);
      CHECK(event.cost.value_or(*cases[i].optimum) >= *cases[i].optimum);
    }
  }
}

TEST_CASE("a trace has each cut, merge and round of the engine, and the plan meets the cuts") {
  const Traced run(busy_floor(), options_for("smt-cbs"));
  const std::map<std::string, double>& counts = run.result.statistics;
  REQUIRE(counts.at("groups") > 0);
  CHECK(run.of(EventKind::NewCut).size() == counts.at("cuts"));
  CHECK(run.of(EventKind::Round).size() == counts.at("rounds"));
  CHECK(*run.of(EventKind::Merge).back().detail<double>("size") <= counts.at("agents_encoded"));
  for (const Event& cut : run.of(EventKind::NewCut)) {
    const std::vector<int>& agents = *cut.detail<std::vector<int>>("agents");
    const std::vector<int>& costs = *cut.detail<std::vector<int>>("costs");
    bool late = false;
    for (std::size_t i = 0; i < agents.size(); ++i)
      late |=
          costs[i] >= 0 && std::ssize(run.result.plan->paths[AgentId(agents[i])]) - 1 > costs[i];
    CHECK(late);
  }
}

TEST_CASE("a trace names the method of each turn, and its work is the same in every run") {
  const Problem puzzle = cases_in("hard")[4].problem;
  const auto turns = [&] {
    std::vector<std::pair<std::string, std::int64_t>> found;
    for (const Event& turn : Traced(puzzle, {}).of(EventKind::Turn))
      found.emplace_back(turn.method, turn.work);
    return found;
  };
  const auto first = turns();
  CHECK(first.front().first == "smt-cbs");
  CHECK(first.back().first == "astar");
  CHECK(turns() == first);
}

TEST_CASE("with threads, bounds and plans still come in order") {
  const Traced run(busy_floor(), {.threads = 3});
  CHECK(std::ranges::is_sorted(run.events, {}, &Event::bound));
  CHECK(std::ranges::is_sorted(run.of(EventKind::NewPlan), std::greater(), &Event::cost));
}

TEST_CASE("a trace is read as it was written") {
  const TemporaryFolder folder;
  const Problem problem = busy_floor();
  const Traced run(problem, {});
  TraceFile file(folder.path() / "run.jsonl", problem);
  for (const Event& event : run.events) file.write(event);
  CHECK_FALSE(std::filesystem::exists(folder.path() / "run.jsonl"));
  file.commit();
  const auto text = [](const Event& event) { return json_text(event); };
  CHECK(std::ranges::equal(read_trace(folder.path() / "run.jsonl"), run.events, {}, text, text));
}

}  // namespace
}  // namespace weft::test
