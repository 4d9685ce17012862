#include <fmt/format.h>

#include <set>

#include "formats/problems/yaml.hpp"
#include "formats/text/json.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

/// JSON's strings are YAML's too.
class YamlPlaces {
 public:
  explicit YamlPlaces(const Graph& graph) : graph_(graph), names_(yaml_vertex_names(graph)) {}

  [[nodiscard]] std::string one(Vertex v) const {
    if (!graph_.is_grid()) return to_json(names_[v]);
    return fmt::format("[{}, {}]", graph_.cell(v).x, graph_.cell(v).y);
  }
  [[nodiscard]] std::string list(const std::vector<Vertex>& places) const {
    std::string text;
    for (const Vertex v : places) text += (text.empty() ? "" : ", ") + one(v);
    return "[" + text + "]";
  }

 private:
  const Graph& graph_;
  IndexVector<Vertex, std::string> names_;
};

std::string yaml_block(const std::string& lines) { return lines.empty() ? " []\n" : "\n" + lines; }

std::string yaml_grid(const Graph& graph) {
  std::string obstacles;
  for (int y = 0; y < graph.height(); ++y) {
    for (int x = 0; x < graph.width(); ++x) {
      if (!graph.vertex_at({x, y}).valid()) obstacles += fmt::format("    - [{}, {}]\n", x, y);
    }
  }
  return fmt::format("map:\n  dimensions: [{}, {}]\n  obstacles:{}", graph.width(), graph.height(),
                     yaml_block(obstacles));
}

std::string yaml_roadmap(const Graph& graph, const YamlPlaces& places) {
  std::string text =
      fmt::format("roadmap:\n  undirected: {}\n  allow_wait_actions: true\n", !graph.directed());
  const auto& positions = graph.labels().positions;
  if (!positions.empty()) text += "  vertices:\n";
  for (const Vertex v : positions.indices()) {
    text += fmt::format("    {}: [{}, {}]\n", places.one(v), positions[v].x, positions[v].y);
  }
  std::string edges;
  for (const auto [from, to] : graph.edges()) edges += "    - " + places.list({from, to}) + "\n";
  for (const Vertex v : graph.vertices()) {
    // Without positions only an edge can name a vertex, and a loop is a wait.
    if (positions.empty() && graph.successors(v).empty() && graph.predecessors(v).empty()) {
      edges += "    - " + places.list({v, v}) + "\n";
    }
  }
  return text + "  edges:" + yaml_block(edges);
}

/// The reservations are on a grid, and stay for ever.
std::string yaml_dynamic_obstacles(const Problem& problem) {
  std::string text = problem.reserved.empty() ? "" : "dynamic_obstacles:\n";
  for (std::size_t i = 0; i < problem.reserved.size(); ++i) {
    text += fmt::format("  obstacle{}:\n", i);
    Step step = problem.reserved[i].from;
    for (const Vertex v : problem.reserved[i].path) {
      const Cell cell = problem.graph->cell(v);
      text += fmt::format("    - {{x: {}, y: {}, t: {}}}\n", cell.x, cell.y, step++);
    }
  }
  return text;
}

template <class Names>
bool tells_apart(const Names& names) {
  const std::set<std::string> distinct(names.begin(), names.end());
  return distinct.size() == names.size() && !distinct.contains("");
}

}  // namespace

IndexVector<AgentId, std::string> yaml_agent_names(const Problem& problem) {
  IndexVector<AgentId, std::string> names;
  for (const Agent& agent : problem.agents) names.add(agent.name);
  if (tells_apart(names)) return names;
  for (const AgentId id : names.indices()) names[id] = fmt::format("agent{}", id.value());
  return names;
}

IndexVector<Vertex, std::string> yaml_vertex_names(const Graph& graph) {
  IndexVector<Vertex, std::string> names = graph.labels().names;
  if (graph.is_grid() || (!names.empty() && tells_apart(names))) return names;
  names.clear();
  for (const Vertex v : graph.vertices()) names.add(std::to_string(v.value()));
  return names;
}

std::string problem_yaml_text(const Problem& problem) {
  const Graph& graph = *problem.graph;
  const YamlPlaces places(graph);
  IndexVector<AgentId, Agent> agents = problem.agents;
  for (const Team& team : problem.teams) {
    for (const AgentId id : team.agents) agents[id].goals = team.targets;
  }
  const bool classic = is_classic(problem);
  const auto goals = [&](const Agent& agent) {
    if (classic) return "goal: " + places.one(agent.goals[0]);
    return (problem.kind == Kind::MultiGoal ? "goals: " : "potentialGoals: ") +
           places.list(agent.goals);
  };
  const auto names = yaml_agent_names(problem);
  std::string entries;
  for (const AgentId id : agents.indices()) {
    entries += fmt::format("  - name: {}\n    start: {}\n    {}\n", to_json(names[id]),
                           places.one(agents[id].start), goals(agents[id]));
  }
  return (graph.is_grid() ? yaml_grid(graph) : yaml_roadmap(graph, places)) +
         "agents:" + yaml_block(entries) + yaml_dynamic_obstacles(problem);
}

}  // namespace weft
