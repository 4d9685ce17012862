#include "check/problem.hpp"

#include <algorithm>

namespace weft::checker {
namespace {

using Edges = std::vector<std::pair<int, int>>;

Arcs arcs_of(int vertices, Edges edges) {
  if (!std::ranges::is_sorted(edges)) std::ranges::sort(edges);
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  Arcs arcs;
  for (const auto& [from, to] : edges) {
    while (arcs.tails() < from) arcs.close();
    if (from != to) arcs.heads.push_back(to);
  }
  while (arcs.tails() < vertices) arcs.close();
  return arcs;
}

void read_grid(const Value& grid, Problem& problem) {
  int vertices = 0;
  for (const Value& row : grid.items()) {
    const std::string& text = row.text();
    if (problem.cells.size() + text.size() > kLargest) grid.fail("is too large");
    if (problem.cells.empty()) problem.width = static_cast<int>(text.size());
    if (text.empty() || std::ssize(text) != problem.width) row.fail("has the wrong length");
    if (text.find_first_not_of(".@") != std::string::npos) row.fail("may hold only . and @");
    for (const char cell : text) problem.cells.push_back(cell == '.' ? vertices++ : kOffGraph);
  }
  Edges edges;
  const int width = problem.width;
  const auto size = static_cast<int>(problem.cells.size());
  for (int cell = 0; cell < size; ++cell) {
    for (const int next : {cell - width, cell - 1, cell + 1, cell + width}) {
      const bool in_line = next / width == cell / width || next % width == cell % width;
      if (next < 0 || next >= size || !in_line) continue;
      if (problem.cells[cell] == kOffGraph || problem.cells[next] == kOffGraph) continue;
      edges.emplace_back(problem.cells[cell], problem.cells[next]);
    }
  }
  problem.successors = problem.predecessors = arcs_of(vertices, std::move(edges));
}

void read_graph(const Value& graph, Problem& problem) {
  graph.allow_only({"vertices", "edges", "directed", "names", "positions"});
  const int vertices = graph.at("vertices").integer();
  const bool directed = graph.find("directed") && graph.at("directed").boolean();
  Edges edges;
  for (const Value& edge : graph.at("edges").items()) {
    const std::vector<Value> ends = edge.tuple(2);
    const int from = ends[0].integer(0, vertices - 1);
    const int to = ends[1].integer(0, vertices - 1);
    edges.emplace_back(from, to);
    if (!directed) edges.emplace_back(to, from);
  }
  problem.successors = arcs_of(vertices, edges);
  for (auto& [from, to] : edges) std::swap(from, to);
  problem.predecessors = arcs_of(vertices, std::move(edges));
}

std::vector<int> read_places(const Value& list, const Problem& problem) {
  std::vector<int> places;
  for (const Value& location : list.items()) places.push_back(problem.vertex(location));
  return places;
}

bool read_disappears(const Value& owner, bool otherwise) {
  const std::optional<Value> rule = owner.find("at_goal");
  return rule ? rule->choice({"stay", "disappear"}) == 1 : otherwise;
}

/// An agent of `mapf`, which ends on any one of its goals.
Agent read_agent(const Value& entry, const Problem& problem, bool disappears) {
  entry.allow_only({"start", "goal", "goals", "name"});
  if (entry.find("goal") && entry.find("goals")) entry.fail("has both goal and goals");
  Agent agent{problem.vertex(entry.at("start"))};
  agent.ends = entry.find("goal") ? std::vector{problem.vertex(entry.at("goal"))}
                                  : read_places(entry.at("goals"), problem);
  std::ranges::sort(agent.ends);
  agent.ends.erase(std::unique(agent.ends.begin(), agent.ends.end()), agent.ends.end());
  agent.afterwards = disappears ? Afterwards::Disappears : Afterwards::Stays;
  return agent;
}

void read_tours(const Value& document, Problem& problem) {
  enum Finish { Free, Stay, Return };
  const std::optional<Value> field = document.find("finish");
  const int finish = field ? field->choice({"free", "stay", "return"}) : Free;
  for (const Value& entry : document.at("agents").items()) {
    Agent agent = read_agent(entry, problem, false);
    agent.visits = agent.ends;
    if (agent.visits.empty()) entry.fail("has no goal");
    if (finish == Return) agent.ends = {agent.start};
    if (finish == Free) agent.ends = {};
    if (finish == Free) agent.afterwards = Afterwards::Roams;
    problem.agents.push_back(std::move(agent));
  }
}

void read_team(const Value& entry, Problem& problem, bool disappears) {
  Team team{{}, read_places(entry.at("targets"), problem), disappears};
  const std::vector<int> starts = read_places(entry.at("starts"), problem);
  const std::optional<Value> enters = entry.find("enters");
  const std::vector<Value> steps = enters ? enters->tuple(starts.size()) : std::vector<Value>();
  for (std::size_t i = 0; i < starts.size(); ++i) {
    team.agents.push_back(problem.size());
    problem.agents.push_back(
        {.start = starts[i],
         .enters = enters ? steps[i].integer() : 0,
         .afterwards = disappears ? Afterwards::Disappears : Afterwards::Stays});
  }
  problem.teams.push_back(std::move(team));
}

}  // namespace

int Problem::vertex(const Value& location) const {
  if (width == 0) return location.integer(0, vertices() - 1);
  const std::vector<Value> place = location.tuple(2);
  const int height = static_cast<int>(cells.size()) / width;
  const int found = cells[place[1].integer(0, height - 1) * width + place[0].integer(0, width - 1)];
  if (found == kOffGraph) location.fail("is a wall");
  return found;
}

/// Breadth first, one distance at a time. A destination joins when the search reaches its price.
std::vector<int> Problem::distances(std::vector<Destination> to, Meter& meter) const {
  meter.spend(vertices() + predecessors.heads.size());
  std::ranges::sort(to);
  std::vector<int> distance(vertices(), kNever);
  std::vector<int> queue(vertices() + 1);
  std::size_t head = 0;
  std::size_t tail = 0;
  const auto reach = [&](int v, int steps) {
    queue[tail] = v;
    tail += distance[v] == kNever ? 1 : 0;
    distance[v] = std::min(distance[v], steps);
  };
  auto next = to.begin();
  for (int steps = 0; head < tail || next != to.end(); ++steps) {
    if (head == tail) steps = next->price;
    for (; next != to.end() && next->price == steps; ++next) reach(next->vertex, steps);
    for (const std::size_t last = tail; head < last; ++head) {
      for (const int before : predecessors.of(queue[head])) reach(before, steps + 1);
    }
  }
  return distance;
}

Problem read_problem(const Value& document) {
  enum Kind { Mapf, MultiGoal, Anonymous, Teams };
  const int kind = document.at("kind").choice({"mapf", "multi-goal", "anonymous", "teams"});
  const char* const ground = document.find("grid") ? "grid" : "graph";
  const auto allow = [&](auto... own) {
    document.allow_only({"version", "kind", "objective", ground, "rules", own...});
  };
  if (kind == Mapf) allow("agents");
  if (kind == MultiGoal) allow("agents", "finish");
  if (kind == Anonymous) allow("starts", "targets", "enters");
  if (kind == Teams) allow("teams");
  static_cast<void>(document.at("version").integer(1, 1));

  Problem problem;
  (document.find("grid") ? read_grid : read_graph)(document.at(ground), problem);
  problem.sums = kind == Mapf || kind == MultiGoal;
  if (const auto objective = document.find("objective")) {
    problem.sums = objective->choice({"soc", "makespan"}) == 0;
  }
  bool disappears = false;
  if (const auto rules = document.find("rules")) {
    rules->allow_only({"swaps", "following", "at_goal"});
    if (const auto swaps = rules->find("swaps")) problem.swaps = swaps->boolean();
    if (const auto following = rules->find("following")) problem.following = following->boolean();
    disappears = read_disappears(*rules, false);
    if (disappears && kind == MultiGoal) rules->fail("agents with several goals cannot disappear");
  }

  if (kind == MultiGoal) read_tours(document, problem);
  if (kind == Anonymous) read_team(document, problem, disappears);
  for (const Value& entry : kind == Mapf ? document.at("agents").items() : std::vector<Value>()) {
    problem.agents.push_back(read_agent(entry, problem, disappears));
  }
  for (const Value& entry : document.list("teams")) {
    entry.allow_only({"starts", "targets", "enters", "at_goal"});
    read_team(entry, problem, read_disappears(entry, disappears));
  }
  if (problem.agents.size() > kLargest) document.fail("has too many agents");
  return problem;
}

}  // namespace weft::checker
