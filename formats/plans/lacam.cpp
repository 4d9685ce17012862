#include "formats/plans/lacam.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/location.hpp"
#include "formats/plans/builder.hpp"
#include "formats/problems/lists.hpp"
#include "formats/text/scanner.hpp"
#include "model/problem.hpp"
#include "weft/names.hpp"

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
    // Before the steps, logs have notes of many shapes.
    const bool is_note =
        result.steps.empty() && !Scanner(line).at_digit() && !result.values.empty();
    if (line.text.starts_with('#') ||
        (is_note && (mark == std::string_view::npos || line.text[mark] == ':')))
      continue;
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

/// In the order of `Heading`.
constexpr auto kLacamHeadings = name_list("Y_MINUS", "X_PLUS", "Y_PLUS", "X_MINUS");

struct LacamPose {
  Cell cell;
  std::optional<Heading> heading = std::nullopt;
};

/// Other words occur as a third field too. Where turns do not count, they are skipped.
std::vector<LacamPose> read_lacam_poses(const Line& line, bool turns) {
  std::vector<LacamPose> poses;
  for (Scanner scanner(line); !scanner.at_end();) {
    scanner.expect("(");
    const int x = scanner.integer("x");
    scanner.expect(",");
    LacamPose& pose = poses.emplace_back(LacamPose{{x, scanner.integer("y")}});
    if (scanner.accept(",")) {
      for (std::size_t i = 0; i < kLacamHeadings.size() && !pose.heading; ++i) {
        if (scanner.accept(kLacamHeadings[i])) pose.heading = static_cast<Heading>(i);
      }
      if (turns && !pose.heading) line.fail("a heading is one of " + join_names(kLacamHeadings));
      scanner.skip_to(')');
    }
    scanner.expect(")");
    if (!scanner.at_end()) scanner.expect(",");
  }
  return poses;
}

/// The builder has dropped the waits at the ends of the paths, but turns there are no padding.
void add_headings(IndexVector<AgentId, std::vector<Heading>> headings, Plan& plan) {
  for (const AgentId agent : headings.indices()) {
    std::vector<Heading>& own = headings[agent];
    Path& path = plan.paths[agent];
    while (own.size() > path.size() && own.back() == own[own.size() - 2]) own.pop_back();
    path.resize(own.size(), Vertex(path.back()));
  }
  plan.headings = std::move(headings);
}

std::vector<Vertex> read_lacam_places(const Line& line, const Graph& graph) {
  std::vector<Vertex> places;
  const std::vector<LacamPose> poses = read_lacam_poses(line, false);
  for (const auto& [cell, heading] : poses) {
    const Vertex v = graph.vertex_at(cell);
    if (!v.valid()) {
      const bool swapped = std::ranges::all_of(poses, [&](const LacamPose& pose) {
        return graph.vertex_at({pose.cell.y, pose.cell.x}).valid();
      });
      line.fail(fmt::format(
          "agent {} is on {}{}", places.size(), describe_stray(graph, cell),
          swapped ? "; the line would fit with x and y swapped (x is the column)" : ""));
    }
    places.push_back(v);
  }
  return places;
}

}  // namespace

bool is_lacam_plan(const TextFile& file) {
  const Line head = first_line(file);
  if (head.text.starts_with('#') && file.text.find("solution=") != std::string::npos) return true;
  const std::string word = lower_case(head.text.substr(0, head.text.find('=')));
  if (word.size() < head.text.size()) {
    return word.find_first_not_of("abcdefghijklmnopqrstuvwxyz_- ") == std::string::npos &&
           word != "sep";
  }
  Scanner scanner(head);
  return scanner.accept("0") && scanner.accept(":");
}

PlanFile parse_lacam_plan(const TextFile& file, const Problem& problem) {
  const LacamLines lines = split_lacam(file);
  PlanBuilder builder(problem);
  IndexVector<AgentId, std::vector<Heading>> headings;
  for (const Line& line : lines.steps) {
    const std::vector<LacamPose> cells = read_lacam_poses(line, problem.rules.turns);
    while (&line == lines.steps.data() && builder.agents() < std::ssize(cells)) {
      builder.add_agent(line);
      if (problem.rules.turns && cells[0].heading) headings.emplace_back();
    }
    if (builder.agents() != std::ssize(cells)) {
      line.fail(fmt::format("this step has {} agents and the first has {}", cells.size(),
                            builder.agents()));
    }
    for (const AgentId agent : IndexRange<AgentId>(builder.agents())) {
      const auto& [cell, heading] = cells[agent.value()];
      builder.visit(agent, cell, line);
      if (problem.rules.turns && heading.has_value() == headings.empty()) {
        line.fail("give a heading for every agent at every step, or none");
      }
      if (heading && !headings.empty()) headings[agent].push_back(*heading);
    }
  }
  Plan plan = builder.finish();
  add_headings(std::move(headings), plan);
  if (const auto count = lines.number("agents"))
    check_stated_agents(static_cast<int>(*count), plan);
  for (const char* key : {"starts", "goals"}) {
    const auto list = lines.values.find(key);
    if (list != lines.values.end() && list->second.text.starts_with('('))
      check_stated_agents(std::ranges::count(list->second.text, '('), plan);
  }
  PlanFile result{std::move(plan), "lacam", lines.number("soc"), lines.number("makespan")};
  const std::vector<LacamPose> first = read_lacam_poses(lines.steps.front(), false);
  if (!problem.rules.turns && !first.empty() && first[0].heading)
    result.differences.emplace_back("the plan has headings, which count only with --turns");
  return result;
}

std::optional<std::filesystem::path> map_of_lacam_plan(const TextFile& file) {
  const LacamLines lines = split_lacam(file);
  const auto name = lines.values.find("map_file");
  return name == lines.values.end() ? std::nullopt : std::optional(find_okumura_map(name->second));
}

bool states_lacam_goals(const TextFile& file) { return split_lacam(file).values.contains("goals"); }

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
  // They count only once turns are asked for.
  const std::vector<LacamPose> poses = read_lacam_poses(lines.steps.front(), false);
  for (std::size_t i = 0; i < std::min(poses.size(), starts.size()); ++i) {
    problem.agents[AgentId(static_cast<int>(i))].heading = poses[i].heading.value_or(Heading::East);
  }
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
    for (const AgentId agent : plan.paths.indices()) {
      const std::size_t last = std::min(step, plan.paths[agent].size() - 1);
      const Cell cell = graph.cell(plan.paths[agent][last]);
      text += fmt::format("({},{}", cell.x, cell.y);
      if (!plan.headings.empty())
        text += fmt::format(",{}", kLacamHeadings[static_cast<int>(plan.headings[agent][last])]);
      text += "),";
    }
    text += '\n';
  }
  return text;
}

}  // namespace weft
