#include "formats/plans/lacam.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/location.hpp"
#include "formats/plans/builder.hpp"
#include "formats/text/scanner.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

/// Each line holds what follows its key or its step number.
struct LacamLines {
  std::map<std::string, Line> values;
  std::vector<Line> steps;

  [[nodiscard]] Line value_or(const std::string& key, const Line& fallback) const {
    const auto found = values.find(key);
    return found == values.end() ? fallback : found->second;
  }
  [[nodiscard]] std::optional<double> number(const std::string& key) const {
    const auto found = values.find(key);
    if (found == values.end()) return std::nullopt;
    return found->second.integer(found->second.text, key, 0, kLargestInteger);
  }
};

LacamLines split_lacam(const TextFile& file) {
  LacamLines result;
  for (const Line& line : lines_of(file)) {
    const std::size_t mark = line.text.find_first_of("=:");
    if (mark == std::string_view::npos) line.fail("expected 'key=value' or 'STEP:(x,y),(x,y),'");
    const std::string_view key = trim(line.text.substr(0, mark));
    const Line rest{&file, line.number, trim(line.text.substr(mark + 1))};
    if (line.text[mark] == '=') {
      result.values[lower_case(key)] = rest;
    } else if (line.integer(key, "the step", 0, kLargestInteger) == std::ssize(result.steps)) {
      result.steps.push_back(rest);
    } else {
      line.fail(fmt::format("expected step {}: steps are listed in order", result.steps.size()));
    }
  }
  if (result.steps.empty()) result.value_or("solved", first_line(file)).fail("there is no plan");
  return result;
}

std::vector<Cell> read_lacam_cells(const Line& line) {
  std::vector<Cell> cells;
  for (Scanner scanner(line); !scanner.at_end();) {
    scanner.expect("(");
    const int x = scanner.integer("x");
    scanner.expect(",");
    cells.push_back({x, scanner.integer("y")});
    if (scanner.accept(",")) scanner.skip_to(')');  // A heading, which plans of steps ignore.
    scanner.expect(")");
    if (!scanner.at_end()) scanner.expect(",");
  }
  return cells;
}

std::vector<Vertex> read_lacam_places(const Line& line, const Graph& graph) {
  std::vector<Vertex> places;
  for (const Cell cell : read_lacam_cells(line)) {
    const Vertex v = graph.vertex_at(cell);
    if (!v.valid()) {
      line.fail(fmt::format("agent {} is on {}", places.size(), describe_stray(graph, cell)));
    }
    places.push_back(v);
  }
  return places;
}

}  // namespace

bool is_lacam_plan(const TextFile& file) {
  const Line head = first_line(file);
  const std::string word = lower_case(head.text.substr(0, head.text.find('=')));
  if (word.size() < head.text.size()) {
    return word.find_first_not_of("abcdefghijklmnopqrstuvwxyz_ ") == std::string::npos &&
           word != "sep";
  }
  Scanner scanner(head);
  return scanner.accept("0") && scanner.accept(":");
}

PlanFile parse_lacam_plan(const TextFile& file, const Problem& problem) {
  const LacamLines lines = split_lacam(file);
  PlanBuilder builder(problem);
  for (const Line& line : lines.steps) {
    const std::vector<Cell> cells = read_lacam_cells(line);
    while (&line == lines.steps.data() && builder.agents() < std::ssize(cells)) {
      builder.add_agent(line);
    }
    if (builder.agents() != std::ssize(cells)) {
      line.fail(fmt::format("this step has {} agents and the first has {}", cells.size(),
                            builder.agents()));
    }
    for (const AgentId agent : IndexRange<AgentId>(builder.agents())) {
      builder.visit(agent, cells[agent.value()], line);
    }
  }
  return {builder.finish(), "lacam", lines.number("soc"), lines.number("makespan")};
}

Problem problem_of_lacam_plan(const TextFile& file, std::shared_ptr<const Graph> grid) {
  const LacamLines lines = split_lacam(file);
  const Line first = lines.value_or("starts", lines.steps.front());
  const Line last = lines.value_or("goals", lines.steps.back());
  const std::vector<Vertex> starts = read_lacam_places(first, *grid);
  const std::vector<Vertex> goals = read_lacam_places(last, *grid);
  if (starts.size() != goals.size()) {
    last.fail(fmt::format("there are {} goals for {} starts", goals.size(), starts.size()));
  }
  Problem problem;
  problem.graph = std::move(grid);
  for (std::size_t i = 0; i < starts.size(); ++i) problem.agents.add({starts[i], {goals[i]}});
  if (const auto defect = find_defect(problem)) first.fail(defect->cause);
  return problem;
}

std::string lacam_plan_text(const Graph& graph, const Plan& plan,
                            const std::optional<Costs>& costs) {
  std::string text = fmt::format("agents={}\nsolver=weft\n", plan.paths.size());
  if (costs) text += fmt::format("solved=1\nsoc={}\nmakespan={}\n", costs->soc, costs->makespan);
  text += "solution=\n";
  std::size_t steps = 1;
  for (const Path& path : plan.paths) steps = std::max(steps, path.size());
  for (std::size_t step = 0; step < steps; ++step) {
    text += fmt::format("{}:", step);
    for (const Path& path : plan.paths) {
      const Cell cell = graph.cell(path[std::min(step, path.size() - 1)]);
      text += fmt::format("({},{}),", cell.x, cell.y);
    }
    text += '\n';
  }
  return text;
}

}  // namespace weft
