#include "formats/problems/kiva.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/problems/movingai.hpp"
#include "formats/text/scanner.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

constexpr std::size_t kKivaHeaderLines = 4;

/// The cells that a kiva map marks `e`, in the order in which tasks number them.
std::vector<Vertex> kiva_endpoints(const Problem& problem) {
  std::vector<Vertex> endpoints = problem.endpoints;
  for (const Task& task : problem.tasks) {
    endpoints.push_back(task.pickup);
    endpoints.push_back(task.delivery);
  }
  std::sort(endpoints.begin(), endpoints.end());
  endpoints.erase(std::unique(endpoints.begin(), endpoints.end()), endpoints.end());
  return endpoints;
}

std::optional<std::string> miscount(const Line& line, std::size_t found, std::string_view what,
                                    char letter) {
  const int stated =
      line.integer(line.text, fmt::format("the number of {}", what), 0, limits::kVertices);
  if (static_cast<std::size_t>(stated) == found) return std::nullopt;
  return fmt::format("the header states {} {}, but the map has {} '{}' cells", stated, what, found,
                     letter);
}

}  // namespace

bool is_kiva_map(const TextFile& file) {
  const std::string_view line = first_line(file).text;
  return std::count(line.begin(), line.end(), ',') == 1 &&
         line.find_first_not_of("0123456789, \t") == std::string_view::npos;
}

bool is_kiva_tasks(const TextFile& file) {
  const std::string_view line = first_line(file).text;
  return !line.empty() && line.find_first_not_of("0123456789") == std::string_view::npos;
}

Problem parse_kiva_map(const TextFile& file) {
  if (!is_kiva_map(file)) first_line(file).fail("a kiva map begins with the line 'rows,columns'");
  const std::vector<Line> lines = lines_of(file);
  Scanner size(lines[0]);
  const int height = size.integer("the number of rows", 1, limits::kVertices);
  size.expect(",");
  const int width = size.integer("the number of columns", 1, limits::kVertices);
  size.expect_end();
  if (lines.size() <= kKivaHeaderLines) {
    lines.back().fail("expected the endpoint count, the agent count, the step limit and the rows");
  }
  const std::vector<Line> rows(lines.begin() + kKivaHeaderLines, lines.end());

  Problem problem;
  problem.kind = Kind::PickupDelivery;
  problem.objective = Objective::ServiceTime;
  problem.graph = parse_sized_grid(rows, width, height, {".er", "@"});
  for (const Vertex v : problem.graph->vertices()) {
    const Cell cell = problem.graph->cell(v);
    if (rows[cell.y].text[cell.x] == 'e') problem.endpoints.push_back(v);
    if (rows[cell.y].text[cell.x] == 'r') problem.agents.add({v});
  }
  // Whoever edits a map tends to leave that count as it was.
  if (const auto stale = miscount(lines[1], problem.endpoints.size(), "endpoints", 'e')) {
    problem.warnings.push_back(
        fmt::format("{}:{}: {}; the cells count", file.name, lines[1].number, *stale));
  }
  if (const auto wrong = miscount(lines[2], problem.agents.size(), "agents", 'r'))
    lines[2].fail(*wrong);
  // The step limit sizes the original program's tables; it is no rule of the problem.
  std::ignore = lines[3].integer(lines[3].text, "the step limit", 0, kLargestInteger);
  return problem;
}

Problem parse_kiva_tasks(const TextFile& file, Problem warehouse) {
  const Line head = first_line(file);
  const int count = head.integer(head.text, "the number of tasks", 0, limits::kTasks);
  const std::vector<Line> lines = lines_of(file);
  if (std::ssize(lines) - 1 != count) {
    head.fail(fmt::format("the file states {} tasks, but lists {}", count, lines.size() - 1));
  }
  const std::vector<Vertex>& endpoints = warehouse.endpoints;
  if (count > 0 && endpoints.empty()) head.fail("the map has no 'e' cell for a task to use");
  for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
    const std::vector<std::string_view> words = split_words(line->text);
    if (words.size() != 5) {
      line->fail(
          fmt::format("a task has 5 columns (release, pickup, delivery, pickup duration, "
                      "delivery duration); this one has {}",
                      words.size()));
    }
    const auto step = [&](int column, std::string_view what) {
      return line->integer(words[column], what, 0, limits::kHorizon);
    };
    const auto place = [&](int column, std::string_view what) {
      return endpoints[line->integer(words[column], what, 0,
                                     static_cast<int>(endpoints.size()) - 1)];
    };
    warehouse.tasks.add({step(0, "the release"), place(1, "the pickup (an 'e' cell of the map)"),
                         place(2, "the delivery (an 'e' cell of the map)"),
                         step(3, "the pickup duration"), step(4, "the delivery duration")});
  }
  return warehouse;
}

std::string kiva_map_text(const Problem& problem) {
  constexpr Step kStepsAfterLastRelease = 5000;
  const Graph& graph = *problem.graph;
  std::vector<std::string> rows = grid_rows(graph);
  const auto letter = [&](Vertex v) -> char& { return rows[graph.cell(v).y][graph.cell(v).x]; };
  const std::vector<Vertex> endpoints = kiva_endpoints(problem);
  for (const Vertex v : endpoints) letter(v) = 'e';
  for (const Agent& agent : problem.agents) {
    if (letter(agent.start) == 'e') {
      throw InputError(fmt::format("a kiva map cannot mark {} as both a start and an endpoint",
                                   graph.describe(agent.start)));
    }
    letter(agent.start) = 'r';
  }
  Step last_release = 0;
  for (const Task& task : problem.tasks) last_release = std::max(last_release, task.release);
  std::string text =
      fmt::format("{},{}\n{}\n{}\n{}\n", graph.height(), graph.width(), endpoints.size(),
                  problem.agents.size(), last_release + kStepsAfterLastRelease);
  for (const std::string& row : rows) text += row + '\n';
  return text;
}

std::string kiva_tasks_text(const Problem& problem) {
  const std::vector<Vertex> endpoints = kiva_endpoints(problem);
  const auto number = [&](Vertex v) {
    return std::lower_bound(endpoints.begin(), endpoints.end(), v) - endpoints.begin();
  };
  std::string text = fmt::format("{}\n", problem.tasks.size());
  for (const Task& task : problem.tasks) {
    text += fmt::format("{}\t{}\t{}\t{}\t{}\n", task.release, number(task.pickup),
                        number(task.delivery), task.pickup_duration, task.delivery_duration);
  }
  return text;
}

}  // namespace weft
