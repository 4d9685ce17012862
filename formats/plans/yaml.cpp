#include "formats/plans/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/plans/builder.hpp"
#include "formats/problems/yaml.hpp"
#include "formats/text/json.hpp"
#include "formats/text/scanner.hpp"
#include "formats/text/yaml.hpp"
#include "model/limits.hpp"

namespace weft {
namespace {

/// The paths in the problem's order. Keys are the agents' names or, from planners that ignore
/// those, "agent0", "agent1" and so on.
std::vector<Field> paths_by_agent(const Field& schedule, const Problem& problem) {
  const auto entries = schedule.fields();
  std::unordered_map<std::string_view, Field> by_key;
  for (const auto& [key, path] : entries) {
    if (!by_key.emplace(key, path).second) {
      path.fail(fmt::format("the agent {} is given twice", excerpt(key)));
    }
  }
  std::vector<Field> paths;
  if (problem.agents.empty() && !by_key.contains("agent0")) {
    for (const auto& [key, path] : entries) paths.push_back(path);
    return paths;
  }
  const bool named = std::ssize(entries) == problem.agents.count() &&
                     std::all_of(problem.agents.begin(), problem.agents.end(),
                                 [&](const Agent& agent) { return by_key.contains(agent.name); });
  for (const AgentId id : IndexRange<AgentId>(static_cast<int>(entries.size()))) {
    auto found = by_key.find(named ? problem.agents[id].name : fmt::format("agent{}", id.value()));
    if (found == by_key.end() && id.value() < problem.agents.count()) {
      found = by_key.find(problem.agents[id].name);
    }
    if (found == by_key.end()) {
      schedule.fail(
          fmt::format("the schedule has no path for agent {}; its keys must be the "
                      "agents' names, or agent0, agent1 and so on",
                      id.value()));
    }
    paths.push_back(found->second);
  }
  return paths;
}

/// A plan has the order of its problem's YAML. With a problem from elsewhere, such as a bare map,
/// only ITA-CBS's statistics show that rows come first.
bool has_rows_first(const Field& statistics, const Problem& problem) {
  return problem.rows_first.value_or(statistics.find("TA_runtime") ||
                                     statistics.find("total_lowlevel_node"));
}

class ScheduleReader {
 public:
  ScheduleReader(const Problem& problem, const std::string& file, bool rows_first)
      : source_{file, {}},
        builder_(problem),
        on_grid_(problem.graph->is_grid()),
        rows_first_(rows_first) {
    const auto names = yaml_vertex_names(*problem.graph);
    for (const Vertex v : names.indices()) by_name_.emplace(names[v], v);
  }

  void read_path(const Field& path) {
    const AgentId agent = builder_.add_agent(line_of(path));
    for (const Field& state : path.items()) {
      const Line line = line_of(state);
      // Planners with safe intervals leave out the steps at which an agent waits.
      const Step skipped = state.at("t").integer(0, limits::kHorizon) - builder_.length(agent);
      if (skipped < 0) line.fail("the times of a path must increase");
      builder_.wait(agent, skipped, line);
      read_place(state, agent, line);
    }
  }

  [[nodiscard]] Plan finish() const { return builder_.finish(); }

 private:
  [[nodiscard]] Line line_of(const Field& field) const { return {&source_, field.line(), {}}; }

  void read_place(const Field& state, AgentId agent, const Line& line) {
    if (on_grid_) return builder_.visit(agent, cell_of_yaml_state(state, rows_first_), line);
    const std::string name = yaml_name(state.at("v"));
    const auto found = by_name_.find(name);
    if (found != by_name_.end()) return builder_.visit(agent, found->second, line);
    builder_.stray(agent, excerpt(name) + ", which is no vertex", line);
  }

  TextFile source_;
  PlanBuilder builder_;
  bool on_grid_;
  bool rows_first_;
  std::unordered_map<std::string, Vertex> by_name_;
};

}  // namespace

bool is_yaml_plan(const TextFile& file) { return file.text.find("schedule:") != std::string::npos; }

PlanFile plan_from_yaml(const Field& document, const Problem& problem) {
  const Field statistics = document.find("statistics").value_or(document);
  if (const Field schedule = document.at("schedule"); schedule.is<std::monostate>())
    schedule.fail("there is no plan: the schedule is empty");
  ScheduleReader reader(problem, document.file(), has_rows_first(statistics, problem));
  for (const Field& path : paths_by_agent(document.at("schedule"), problem)) reader.read_path(path);
  PlanFile result{reader.finish(), "yaml"};
  if (const auto cost = statistics.find("cost")) result.stated_soc = cost->number();
  if (const auto span = statistics.find("makespan")) result.stated_makespan = span->number();
  return result;
}

std::string yaml_plan_text(const Problem& problem, const Plan& plan,
                           const std::optional<Costs>& costs) {
  const Graph& graph = *problem.graph;
  const auto agent_names = yaml_agent_names(problem);
  const auto vertex_names = yaml_vertex_names(graph);
  std::string text;
  if (costs) {
    text = fmt::format("statistics:\n  cost: {}\n  makespan: {}\n", costs->soc, costs->makespan);
  }
  text += plan.paths.empty() ? "schedule: {}\n" : "schedule:\n";
  for (const AgentId agent : plan.paths.indices()) {
    text += fmt::format("  {}:\n", to_json(agent_names[agent]));
    Step step = 0;
    for (const Vertex v : plan.paths[agent]) {
      if (graph.is_grid()) {
        auto [x, y] = graph.cell(v);
        if (problem.rows_first.value_or(false)) std::swap(x, y);
        text += fmt::format("    - x: {}\n      y: {}\n", x, y);
      } else {
        text += fmt::format("    - v: {}\n", to_json(vertex_names[v]));
      }
      text += fmt::format("      t: {}\n", step++);
    }
  }
  return text;
}

}  // namespace weft
