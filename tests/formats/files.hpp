// Small files of our own in every format, and a folder to read them from.
#pragma once

#include <functional>
#include <string>

#include "base/atomic_file.hpp"
#include "base/process.hpp"
#include "tests/support/catch.hpp"
#include "weft/error.hpp"
#include "weft/io.hpp"

namespace weft::test {

inline const std::string kBayMap = "type octile\nheight 2\nwidth 3\nmap\n...\n@.T\n";
inline const std::string kBayScenario =
    "version 1\n0\tbay.map\t3\t2\t0\t0\t2\t0\t2.0\n0\tbay.map\t3\t2\t2\t0\t0\t0\t2.0\n";
inline const std::string kBayJson = R"({"version": 1, "kind": "mapf", "grid": ["...", "@.@"],
"agents": [{"start": [0, 0], "goal": [2, 0]},
{"start": [2, 0], "goal": [0, 0]}]}
)";
inline const std::string kBayYaml = R"(map:
  dimensions: [3, 2]
  obstacles:
    - !!python/tuple [0, 1]
    - [2, 1]
agents:
  - start: &left [0, 0]
    goal: [2, 0]
  - {start: [2, 0], goal: *left}
)";
inline const std::string kBayMpf =
    "V =\n(0,1,2)\n(1,0,0)\n(2,2,1)\n(3,0,0)\nE =\n{0,1}\n{1,2}\n{1,3}\n";
inline const std::string kTourMhpf =
    "|V| = 4\nE =\n{0,1}\n{1,2}\n{1,3}\n|A| = 2\n1 # 0 --> [2] { 3 2 }\n2 # 2 --> [1] { 0 }\n";
inline const std::string kDepotMap = "2,4\n3\n2\n100\nr.e@\ne.er\n";
inline const std::string kDepotTasks = "2\n0\t0\t2\t0\t0\n5\t1\t0\t3\t4\n";

/// One optimal plan for the bay, of cost 7, as each tool writes it.
inline const std::vector<std::pair<std::string, std::string>> kBayPlans = {
    {"weft", R"({"cost": 7, "paths": [[[0,0],[1,0],[1,1],[1,0],[2,0]],
[[2,0],[2,0],[1,0],[0,0]]]})"},
    {"cbs", "Agent 0: (0,0)->(0,1)->(1,1)->(0,1)->(0,2)->\nAgent 1:(0,2)->(0,2)->(0,1)->(0,0)->\n"},
    {"lacam",
     "agents=2\nsoc=7\nsolution=\n0:(0,0),(2,0),\n1:(1,0,X_PLUS),(2,0),\n2:(1,1),(1,0),\n"
     "3:(1,0),(0,0),\n4:(2,0),(0,0),\n"},
    {"yaml",
     "statistics: {cost: 7, makespan: 4}\nschedule:\n"
     "  agent1: [{x: 2, y: 0, t: 0}, {x: 1, y: 0, t: 2}, {x: 0, y: 0, t: 3}]\n"
     "  agent0: [{x: 0, y: 0, t: 0}, {x: 1, y: 0, t: 1}, {x: 1, y: 1, t: 2}, {x: 1, y: 0, t: 3},\n"
     "    {x: 2, y: 0, t: 4}]\n"},
    {"tracker",
     "map_name,scen_type,type_id,agents,lower_cost,solution_cost,solution_plan\n"
     "bay,random,1,1,2,2,2r\nbay,random,1,2,7,7,\"rdur\nw2l3w\"\n"},
    {"weft", "[[[0,0],[1,0],[1,1],[1,0],[2,0]],\n[[2,0],[2,0],[1,0],[0,0]]]"}};

class Files {
 public:
  Files() {
    put("bay.map", kBayMap);
    put("depot.map", kDepotMap);
  }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const {
    return folder_.path() / name;
  }
  std::filesystem::path put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(path(name).parent_path());
    write_file(path(name), text);
    return path(name);
  }
  Problem problem(const std::string& text, const ReadOptions& options = {}) const {
    return read_problem(put("problem", text), options);
  }
  PlanFile plan(const std::string& text, const std::string& problem_text = kBayJson) const {
    return read_plan(put("plan", text), problem(problem_text));
  }

 private:
  TemporaryFolder folder_;
};

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// Checks that the action throws InputError with each of these in its message.
inline void check_refusal(const std::function<void()>& action,
                          const std::vector<std::string>& parts) {
  std::string message = "nothing was refused";
  try {
    action();
  } catch (const InputError& error) {
    message = error.what();
  }
  for (const std::string& part : parts) {
    CAPTURE(message, part);
    CHECK(message.find(part) != std::string::npos);
  }
}

}  // namespace weft::test
