#include "formats/convert.hpp"

#include <map>

#include "formats/text/text.hpp"
#include "tests/formats/files.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/exhaustive.hpp"
#include "tests/support/program.hpp"

namespace weft::test {

TEST_CASE("a converted problem has the same optimum, or is refused") {
  const Files files;
  std::map<Format, int> converted;
  for (const Case& each : all_cases()) {
    CAPTURE(each.text);
    convert_problem(each.problem, Format::Json, files.path("copy"));
    REQUIRE(json_of(read_problem(files.path("copy"))) == json_of(each.problem));
    for (const Format format : {Format::Yaml, Format::Scen, Format::Mpf, Format::Mhpf}) {
      try {
        convert_problem(each.problem, format, files.path("copy"));
      } catch (const InputError&) {
        continue;
      }
      ++converted[format];
      CHECK(exhaustive_optimum(read_problem(files.path("copy"))) == each.optimum);
    }
  }
  CHECK(converted.size() == 4);
}

TEST_CASE("kiva files and named roadmaps survive conversion") {
  const Files files;
  const Problem depot = files.problem(kDepotTasks, {files.path("depot.map")});
  const auto written = convert_problem(depot, Format::Kiva, files.path("copy.task"));
  CHECK(json_of(read_problem(written.at(0), {written.at(1)})) == json_of(depot));
  const Problem roadmap = files.problem(
      "roadmap: {undirected: no, edges: [['a: b', '#']], vertices: {'a: b': [0, 1.5], '#': [2, "
      "3]}}\n"
      "agents: [{name: '\"x', start: 'a: b', goal: '#'}]");
  convert_problem(roadmap, Format::Yaml, files.path("copy"));
  CHECK(json_of(read_problem(files.path("copy"))) == json_of(roadmap));
}

TEST_CASE("a plan survives each format") {
  const Files files;
  const Problem problem = files.problem(kBayJson);
  const Plan plan = files.plan(kBayPlans[0].second).plan;
  for (const Format format :
       {Format::Json, Format::Yaml, Format::Cbs, Format::Lacam, Format::Tracker}) {
    convert_plan(problem, plan, format, files.path("copy"), "bay-even-3.scen");
    CHECK(read_plan(files.path("copy"), problem).plan.paths == plan.paths);
  }
  CHECK(read_text(files.path("copy")).text.ends_with("\nbay,even,3,2,,7,\"rdur\nwll\",FALSE\n"));
}

TEST_CASE("a refusal names what would be lost, and writes nothing") {
  const Files files;
  const auto refused = [&](const Problem& problem, Format format, const std::string& lost) {
    check_refusal([&] { convert_problem(problem, format, files.path("copy")); }, {lost});
  };
  refused(files.problem(kBayJson, {.swaps = true}), Format::Scen, "swaps");
  refused(files.problem(kBayJson, {.objective = Objective::Makespan}), Format::Yaml, "makespan");
  refused(files.problem(kBayMpf), Format::Scen, "not a grid");
  refused(files.problem(kTourMhpf), Format::Yaml, "finish: free");
  refused(files.problem(kBayJson), Format::Lacam, "--plan");
  const Problem vanishing = files.problem(kBayJson, {.at_goal = AtGoal::Disappear});
  const Plan plan = files.plan(kBayPlans[0].second).plan;
  check_refusal([&] { convert_plan(vanishing, plan, Format::Lacam, files.path("copy"), ""); },
                {"disappear"});
  CHECK_FALSE(std::filesystem::exists(files.path("copy")));
  check_refusal(
      [&] { convert_problem(files.problem(kBayJson), Format::Scen, files.path("depot.scen")); },
      {"depot.map", "would be replaced"});
}

TEST_CASE("weft convert takes the format from the extension") {
  const Files files;
  const std::string problem = files.put("bay.json", kBayJson);
  CHECK(run_weft({"convert", problem, "-o", files.path("bay.mpf")}).exit_code == 0);
  CHECK(read_text(files.path("bay.mpf")).text == kBayMpf);
  CHECK(run_weft({"convert", problem, "-o", files.path("bay.txt")}).exit_code == 2);
}

}  // namespace weft::test
