#include "base/atomic_file.hpp"
#include "formats/text/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace weft::test {
namespace {

const std::string kMarkupName = "</script><!--<b id=intruder>&";

const std::string kNamedProblem = R"({"kind": "mapf", "grid": ["...", "@.@"], "agents": [
  {"start": [0, 0], "goal": [2, 0], "name": ")" +
                                  kMarkupName + R"("},
  {"start": [2, 0], "goal": [0, 0]}]})";
const std::string kCollidingPlan = R"({"paths": [[[0,0],[1,0],[2,0]], [[2,0],[1,0],[0,0]]]})";

std::string rendered(const std::string& problem, const std::string& plan, const char* name) {
  const TemporaryFolder folder;
  write_file(folder.path() / "problem.json", problem);
  std::vector<std::string> command = {"view", folder.path() / "problem.json", "-o",
                                      folder.path() / name};
  if (!plan.empty()) {
    write_file(folder.path() / "plan.json", plan);
    command.insert(command.end(), {"--plan", folder.path() / "plan.json"});
  }
  const ProcessResult run = run_weft(command);
  CAPTURE(run.errors);
  REQUIRE(run.exit_code == 0);
  return read_text(folder.path() / name).text;
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace

TEST_CASE("a picture marks collisions, and names stay text") {
  const std::string svg = rendered(kNamedProblem, kCollidingPlan, "plan.svg");
  CHECK(occurrences(svg, "class='fault'") == 1);
  CHECK(occurrences(svg, "<b id") == 0);
  CHECK(occurrences(svg, "&#60;b id=intruder&#62;&#38;") == 2);
}

TEST_CASE("a picture shows graphs, deadlines and tasks, also without a plan") {
  const std::string graph = R"("graph": {"vertices": 4, "edges": [[0, 1], [1, 2]]}, "starts": [0])";
  const std::string deadlines = rendered(
      R"({"kind": "deadlines", "behavior": "stay", "targets": [{"at": 2, "deadline": 5}],)" +
          graph + "}",
      "", "plan.svg");
  CHECK(occurrences(deadlines, "<title>vertex") == 4);
  CHECK(occurrences(deadlines, "deadline 5") == 1);
  CHECK(occurrences(deadlines, "nan") == 0);
  const std::string tasks = rendered(
      R"({"kind": "pickup-delivery", "tasks": [{"pickup": 1, "delivery": 2}],)" + graph + "}", "",
      "plan.svg");
  CHECK(occurrences(tasks, "of task 0") == 2);
}

TEST_CASE("a plan that does not fit its problem is still shown") {
  for (const char* plan : {R"({"paths": []})", R"({"paths": [[[9,9]], [], [[0,0]]]})",
                           R"({"trajectories": [[[1,0,0],[1,2,0],[0,1,1]], []]})"}) {
    CHECK(occurrences(rendered(kNamedProblem, plan, "plan.svg"), "; invalid") == 1);
  }
}

TEST_CASE("the page's controls work in a browser") {
  if (!have_program("chromium")) return;
  const TemporaryFolder folder;
  const std::string page = folder.path() / "page.html";
  write_file(page, rendered(kNamedProblem, kCollidingPlan, "plan.html") + "<script>" +
                       read_text(source_path("tests/tools/view/drive.js")).text + "</script>");
  // The sandbox cannot start as root. The other switches keep the browser off the network.
  const ProcessResult browser = run_process(
      {"chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
       "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
       "--user-data-dir=" + (folder.path() / "profile").string(), "--dump-dom", "file://" + page},
      {});
  const std::size_t verdict = browser.output.find("data-verdict=\"");
  CAPTURE(browser.errors);
  REQUIRE(verdict != std::string::npos);
  CHECK(browser.output.substr(verdict, browser.output.find('>', verdict) - verdict) ==
        "data-verdict=\"passed\"");
}

}  // namespace weft::test
