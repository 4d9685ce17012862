#include "formats/problems/boox.hpp"

#include <fmt/format.h>

#include <map>

#include "formats/text/scanner.hpp"
#include "model/limits.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

class BooxLines {
 public:
  explicit BooxLines(const TextFile& file) : file_(file), lines_(lines_of(file)) {}

  [[nodiscard]] bool at_end() const { return next_ == lines_.size(); }
  [[nodiscard]] bool next_starts_with(char letter) const {
    return !at_end() && lines_[next_].text.starts_with(letter);
  }
  const Line& take(std::string_view expected) {
    if (!at_end()) return lines_[next_++];
    (lines_.empty() ? first_line(file_) : lines_.back())
        .fail(fmt::format("expected {}, but the file ends", expected));
  }
  /// Takes the line "NAME =" and returns what follows.
  Scanner heading(std::string_view name) {
    Scanner scanner(take(fmt::format("'{} ='", name)));
    scanner.expect(name);
    scanner.expect("=");
    return scanner;
  }
  void expect_end() {
    if (!at_end()) Scanner(take("")).expect_end();
  }

 private:
  const TextFile& file_;
  std::vector<Line> lines_;
  std::size_t next_ = 0;
};

std::shared_ptr<const Graph> read_boox_edges(BooxLines& lines, int vertices) {
  lines.heading("E").expect_end();
  std::vector<Edge> edges;
  while (lines.next_starts_with('{')) {
    Scanner scanner(lines.take("an edge"));
    scanner.expect("{");
    const Vertex from(scanner.integer("a vertex", 0, vertices - 1));
    scanner.expect(",");
    edges.push_back({from, Vertex(scanner.integer("a vertex", 0, vertices - 1))});
    scanner.expect("}");
    scanner.expect_end();
  }
  return std::make_shared<const Graph>(Graph::from_edges(vertices, std::move(edges), false));
}

/// Where an agent of a .mpf starts and ends, and the last line to mention it.
struct MpfAgent {
  Vertex start;
  Vertex goal;
  Line line;
};

void read_mpf_vertex(const Line& line, Vertex vertex, std::map<int, MpfAgent>& agents) {
  Scanner scanner(line);
  scanner.expect("(");
  if (scanner.integer("a vertex", 0, limits::kVertices - 1) != vertex.value()) {
    line.fail(fmt::format("expected vertex {}: vertices are listed in order", vertex.value()));
  }
  for (const auto end : {&MpfAgent::start, &MpfAgent::goal}) {
    scanner.expect(",");
    const int number = scanner.integer("an agent", 0, limits::kAgents);
    if (number == 0) continue;
    MpfAgent& agent = agents[number];
    if ((agent.*end).valid()) {
      line.fail(fmt::format("agent {} has a second {}", number,
                            end == &MpfAgent::start ? "start" : "goal"));
    }
    agent.*end = vertex;
    agent.line = line;
  }
  if (scanner.accept(",")) line.fail("a fourth number gives a capacity; weft's vertices have none");
  scanner.expect(")");
  scanner.expect_end();
}

Agent read_mhpf_agent(const Line& line, int number, int vertices) {
  Scanner scanner(line);
  if (scanner.integer("an agent") != number) {
    line.fail(fmt::format("expected agent {}: agents are listed in order", number));
  }
  scanner.expect("#");
  Agent agent{Vertex(scanner.integer("the start", 0, vertices - 1))};
  scanner.expect("-->");
  scanner.expect("[");
  const int count = scanner.integer("the number of goals", 1, limits::kGoalsPerAgent);
  scanner.expect("]");
  scanner.expect("{");
  while (!scanner.accept("}")) agent.goals.emplace_back(scanner.integer("a goal", 0, vertices - 1));
  scanner.expect_end();
  if (std::ssize(agent.goals) != count) {
    line.fail(fmt::format("the line states {} goals, but lists {}", count, agent.goals.size()));
  }
  return agent;
}

std::string boox_edges_text(const Graph& graph) {
  std::string text = "E =\n";
  for (const auto [from, to] : graph.edges()) {
    text += fmt::format("{{{},{}}}\n", from.value(), to.value());
  }
  return text;
}

}  // namespace

bool is_mpf(const TextFile& file) {
  Scanner scanner(first_line(file));
  return scanner.accept("V") && scanner.accept("=");
}

bool is_mhpf(const TextFile& file) { return Scanner(first_line(file)).accept("|V|"); }

Problem parse_mpf(const TextFile& file) {
  BooxLines lines(file);
  lines.heading("V").expect_end();
  std::map<int, MpfAgent> agents;
  int vertices = 0;
  do {
    read_mpf_vertex(lines.take("a vertex"), Vertex(vertices++), agents);
  } while (lines.next_starts_with('('));
  Problem problem;
  problem.graph = read_boox_edges(lines, vertices);
  lines.expect_end();
  for (const auto& [number, agent] : agents) {
    if (number != problem.agents.count() + 1) {
      agent.line.fail(fmt::format("there is an agent {}, but no agent {}", number, number - 1));
    }
    if (!agent.start.valid() || !agent.goal.valid()) {
      agent.line.fail(
          fmt::format("agent {} has no {}", number, agent.start.valid() ? "goal" : "start"));
    }
    problem.agents.add({agent.start, {agent.goal}});
  }
  return problem;
}

Problem parse_mhpf(const TextFile& file) {
  BooxLines lines(file);
  const auto count = [&](std::string_view name, std::string_view what, int least, int most) {
    Scanner scanner = lines.heading(name);
    const int value = scanner.integer(what, least, most);
    scanner.expect_end();
    return value;
  };
  const int vertices = count("|V|", "the number of vertices", 1, limits::kVertices);
  Problem problem;
  problem.kind = Kind::MultiGoal;
  problem.graph = read_boox_edges(lines, vertices);
  const int agents = count("|A|", "the number of agents", 0, limits::kAgents);
  IndexVector<AgentId, Line> sources;
  for (int number = 1; number <= agents; ++number) {
    sources.add(lines.take(fmt::format("agent {}", number)));
    problem.agents.add(read_mhpf_agent(sources.back(), number, vertices));
  }
  lines.expect_end();
  if (const auto defect = find_defect(problem)) {
    (defect->agent.valid() ? sources[defect->agent] : first_line(file)).fail(defect->cause);
  }
  return problem;
}

std::string mpf_text(const Problem& problem) {
  const Graph& graph = *problem.graph;
  IndexVector<Vertex, std::pair<int, int>> occupants(graph.size());
  for (const AgentId id : problem.agents.indices()) {
    occupants[problem.agents[id].start].first = id.value() + 1;
    occupants[problem.agents[id].goals[0]].second = id.value() + 1;
  }
  std::string text = "V =\n";
  for (const Vertex v : graph.vertices()) {
    text += fmt::format("({},{},{})\n", v.value(), occupants[v].first, occupants[v].second);
  }
  return text + boox_edges_text(graph);
}

std::string mhpf_text(const Problem& problem) {
  std::string text = fmt::format("|V| = {}\n{}|A| = {}\n", problem.graph->size(),
                                 boox_edges_text(*problem.graph), problem.agents.size());
  for (const AgentId id : problem.agents.indices()) {
    const Agent& agent = problem.agents[id];
    text += fmt::format("{} # {} --> [{}] {{ ", id.value() + 1, agent.start.value(),
                        agent.goals.size());
    for (const Vertex goal : agent.goals) text += fmt::format("{} ", goal.value());
    text += "}\n";
  }
  return text;
}

}  // namespace weft
