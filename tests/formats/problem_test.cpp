#include "tests/formats/files.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

namespace weft::test {

TEST_CASE("one problem reads the same from each format") {
  const Files files;
  const std::string expected = json_of(files.problem(kBayJson));
  CHECK(json_of(files.problem(kBayScenario)) == expected);
  CHECK(json_of(files.problem(kBayYaml)) == expected);
  CHECK(json_of(files.problem(
            replaced(kBayJson, R"("grid": ["...", "@.@"])", R"("map": "bay.map")"))) == expected);
  CHECK(json_of(files.problem("0:(0,0),(2,0),\n1:(2,0),(0,0),\n", {files.path("bay.map")})) ==
        expected);
  const Problem graph = files.problem(kBayMpf);
  CHECK(graph.graph->edges() == files.problem(kBayJson).graph->edges());
  CHECK(graph.agents[AgentId(1)].start == Vertex(2));
  CHECK(graph.agents[AgentId(1)].goals == std::vector{Vertex(0)});
}

TEST_CASE("a scenario finds its map beside itself or in ../maps") {
  const Files files;
  files.put("maps/bay.map", replaced(kBayMap, "type octile\n", ""));
  CHECK(read_problem(files.put("scen/größe 地図.scen", kBayScenario)).graph->size() == 4);
  check_refusal([&] { read_problem(files.put("a/b/c.scen", kBayScenario)); },
                {"c.scen:2", "--map"});
}

TEST_CASE("options reshape a scenario") {
  const Files files;
  CHECK(files.problem(kBayScenario, {.agents = 1}).agents.size() == 1);
  CHECK(files.problem(kBayScenario, {.anonymous = true}).teams.at(0).targets.size() == 2);
  CHECK(files.problem(kBayScenario, {.team_size = 1}).teams.size() == 2);
  const Problem tour = files.problem(kBayScenario, {.goals = 2});
  REQUIRE(tour.agents.size() == 1);
  CHECK(tour.agents[AgentId(0)].goals == std::vector{Vertex(2), Vertex(0)});
}

TEST_CASE("YAML gives choices of goals, tours and roadmaps") {
  const Files files;
  const std::string roadmap =
      "roadmap: {undirected: False, allow_wait_actions: true, edges: [[A, 7], ['7', C]]}\n"
      "agents: [{name: r2, start: A, potentialGoals: [C, 7]}, {start: C, potentialGoals: []}]\n";
  const Problem choice = files.problem(roadmap);
  CHECK(choice.kind == Kind::Mapf);
  CHECK(choice.graph->directed());
  CHECK(choice.graph->size() == 3);
  CHECK(choice.agents[AgentId(0)].name == "r2");
  CHECK(choice.agents[AgentId(0)].goals == std::vector{Vertex(2), Vertex(1)});
  CHECK(choice.agents[AgentId(1)].goals.empty());
  const Problem tour = files.problem(replaced(kBayYaml, "goal: [2, 0]", "goals: [[2, 0], [1, 1]]"));
  CHECK(tour.kind == Kind::MultiGoal);
  CHECK(tour.finish == Finish::Stay);
  CHECK(tour.agents[AgentId(0)].goals.size() == 2);
}

TEST_CASE("boOX tours finish anywhere") {
  const Problem problem = Files().problem(kTourMhpf);
  CHECK(problem.finish == Finish::Free);
  CHECK(problem.agents[AgentId(0)].goals == std::vector{Vertex(3), Vertex(2)});
}

TEST_CASE("kiva tasks number the endpoints in row-major order") {
  const Files files;
  const Problem problem = files.problem(kDepotTasks, {files.path("depot.map")});
  const Task& task = problem.tasks[TaskId(1)];
  CHECK(problem.graph->cell(problem.agents[AgentId(1)].start) == Cell{3, 1});
  CHECK(problem.graph->cell(task.pickup) == Cell{0, 1});
  CHECK(problem.graph->cell(task.delivery) == Cell{2, 0});
  CHECK(std::tuple(task.release, task.pickup_duration, task.delivery_duration) ==
        std::tuple(5, 3, 4));
}

TEST_CASE("a bad problem is refused with file, line and cause") {
  struct Slip {
    const std::string& text;
    std::string from, to, line, cause;
  };
  const std::vector<Slip> slips = {
      {kBayJson, R"("start": [2, 0])", R"("start": [2, 1])", "3", "which is a wall"},
      {kBayJson, R"("goal": [2, 0])", R"("goal": [9, 0])", "2", "off the 3 x 2 map"},
      {kBayJson, R"("goal": [2, 0])", R"("goal": [0, 2])", "2", "x and y swapped"},
      {kBayJson, R"("start": [2, 0])", R"("start": [0, 0])", "3", "agent 0 and agent 1 share"},
      {kBayJson, "@.@", "@.", "1", "ragged"},
      {kBayJson, "agents", "agnets", "2", "did you mean 'agents'"},
      {kBayJson, "mapf", "mpaf", "1", "did you mean 'mapf'"},
      {kBayJson, R"("version": 1)", R"("version": 2)", "1", "version 2"},
      {kBayJson, "]}]}", "]},]}", "3", "not valid JSON"},
      {kBayJson, "[0, 0]}]", "[0.5, 0]}]", "3", "whole number"},
      {kBayScenario, "2\t0\t0\t0\t2.0", "2\t1\t0\t0\t2.0", "3", "which is a wall"},
      {kBayScenario, "2\t0\t0\t0\t2.0", "0\t0\t1\t0\t2.0", "3", "share the start"},
      {kBayScenario, "2\t0\t2.0", "7\t0\t2.0", "2", "off the 3 x 2 map"},
      {kBayScenario, "\t0\t2.0", "", "2", "9 columns"},
      {kBayScenario, "version 1", "version 2", "1", "version '2'"},
      {kBayYaml, "[2, 1]", "[1, 2]", "5", "x and y swapped"},
      {kBayYaml, "obstacles", "obstacels", "4", "did you mean 'obstacles'"},
      {kBayYaml, "{start: [2, 0]", "{start: [0, 0]", "9", "share the start"},
      {kBayYaml, "[2, 0], goal", "[2, 0]], goal", "9", "not valid YAML"},
      {kBayYaml, "  dimensions", "\tdimensions", "2", "not tabs"},
      {kBayMpf, "(3,0,0)", "(3,1,0)", "5", "second start"},
      {kBayMpf, "(2,2,1)", "(2,2,0)", "2", "agent 1 has no goal"},
      {kBayMpf, "{1,3}", "{1,4}", "9", "from 0 to 3"},
      {kTourMhpf, "[2]", "[3]", "7", "states 3 goals"},
      {kTourMhpf, "|A| = 2", "|A| = 3", "8", "the file ends"},
      {kBayMap, "octile", "grid", "1", "without agents"}};
  const Files files;
  for (const Slip& slip : slips) {
    check_refusal([&] { files.problem(replaced(slip.text, slip.from, slip.to)); },
                  {"problem:" + slip.line + ":", slip.cause});
  }
  check_refusal([&] { files.problem(kBayScenario, {.agents = 3}); }, {"problem:3", "only 2"});
  check_refusal([&] { files.problem("version 1\n0 bay.map 3 2 0 0 0 2 2\n"); },
                {"x and y swapped"});
  check_refusal([&] { files.problem(kDepotTasks); }, {"--map"});
  check_refusal([&] { files.problem("1\n0 0 3 0 0\n", {files.path("depot.map")}); },
                {":2", "0 to 2"});
  check_refusal([&] { files.problem(" \n"); }, {"empty"});
  check_refusal([&] { read_problem(files.path("absent")); }, {"absent", "cannot be read"});
  files.put("bay.map", replaced(kBayMap, "@.T", "@."));
  check_refusal([&] { files.problem(kBayScenario); }, {"bay.map:6", "ragged"});
  files.put("bay.map", replaced(kBayMap, "@.T", "@?T"));
  check_refusal([&] { files.problem(kBayScenario); }, {"bay.map:6", "unknown terrain '?'"});
}

TEST_CASE("what is beyond the limits is refused") {
  const Files files;
  std::string laughs = "map: &a0 [x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 12; ++i) {
    const std::string last = "*a" + std::to_string(i - 1) + ", ";
    laughs += "k: &a" + std::to_string(i) + " [" + last + last + last + last + last + "x]\n";
  }
  const std::vector<std::pair<std::string, std::string>> excesses = {
      {std::string(100'000, '['), "nested more than 64"},
      {"map: " + std::string(100'000, '['), "nested more than 64"},
      {laughs, "aliases"},
      {replaced(kBayYaml, "[3, 2]", "[100000, 100000]"), "16777216 cells"},
      {R"({"kind": "mapf", "graph": {"vertices": 1e12}})", "to 16777216"},
      {replaced(kTourMhpf, "|A| = 2", "|A| = 2000000"), "to 1000000"},
      {R"({"kind": "deadlines", "grid": ["."], "starts": [],
           "targets": [{"at": [0, 0], "deadline": 1e9}]})",
       "to 10000000"}};
  for (const auto& excess : excesses) {
    check_refusal([&] { files.problem(excess.first); }, {excess.second});
  }
  files.put("bay.map", "height 99999\nwidth 99999\nmap\n.\n");
  check_refusal([&] { files.problem(kBayScenario); }, {"16777216 cells"});
  std::filesystem::resize_file(files.put("sparse", ""), std::uintmax_t{1} << 30);
  check_refusal([&] { read_problem(files.path("sparse")); }, {"larger than 512 MB"});
}

TEST_CASE("a YAML key that only labels the problem is a warning, and any other is refused") {
  const Problem labelled = read_problem(source_path("tests/cases/faults/extra-keys.yaml"));
  CHECK(solve(labelled).costs.soc == 7);
  REQUIRE(labelled.warnings.size() == 2);
  CHECK_THAT(labelled.warnings[0], mentions("extra-keys.yaml:3: the field 'ID_Map'"));

  const Files files;
  const auto with = [&](const std::string& line) {
    return files.problem(replaced(kBayYaml, "map:\n", "map:\n  " + line + "\n"));
  };
  for (const char* line : {"mapName: bay", "obstacle_density: 0.1", "conflicts: [[], []]"})
    CHECK(with(line).warnings.size() == 1);
  check_refusal([&] { with("conflicts: [[1], [0]]"); }, {":2:", "forbids some moves"});
  check_refusal([&] { with("obstacle_file: walls.txt"); }, {"blocks cells"});
  check_refusal([&] { with("obstacle: [[1, 1]]"); }, {"did you mean 'obstacles'"});
  check_refusal([&] { with("torus: true"); }, {"could change the problem"});
  check_refusal(
      [&] { files.problem("roadmap: {conflicts: [[1]]}\nagents: []\n", {files.path("bay.map")}); },
      {"forbids some moves"});
}

TEST_CASE("a map of 0s and 1s is read with or without its size and separators") {
  CHECK(solve(read_problem(source_path("tests/cases/faults/digits.agents"))).costs.soc == 7);
  const Files files;
  const std::string expected = json_of(files.problem(kBayJson));
  for (const char* map :
       {"2,3\n0,0,0\n1,0,1\n", "2;3\n0;0;0;\n1;0;1;\n", "2 3\n000\n101\n", "2,3\n000\n101\n",
        "0 0 0\n1 0 1\n", "000\n101", "height 2\nwidth 3\nmap\n000\n101\n"}) {
    files.put("bay.map", map);
    CHECK(json_of(files.problem(kBayScenario)) == expected);
  }
  files.put("bay.map", "2,3\n0,0,0\n1,2,1\n");
  check_refusal([&] { files.problem(kBayScenario); }, {"bay.map:3", "unknown terrain '2'"});
  files.put("bay.map", "3,3\n0,0,0\n1,0,1\n");
  check_refusal([&] { files.problem(kBayScenario); }, {"bay.map:3", "ends before"});
}

}  // namespace weft::test
