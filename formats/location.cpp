#include "formats/location.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace weft {

std::string describe_stray(const Graph& graph, Cell cell) {
  if (graph.on_map(cell)) return fmt::format("({}, {}), which is a wall", cell.x, cell.y);
  return fmt::format("({}, {}), which is off the {} x {} map", cell.x, cell.y, graph.width(),
                     graph.height());
}

Vertex find_location(const Field& field, const Graph& graph, std::string& why_not) {
  constexpr int kMost = std::numeric_limits<int>::max();
  if (!graph.is_grid()) {
    if (!field.is<double>()) field.fail("a location on a graph is a vertex number");
    const Vertex v(field.integer(-kMost, kMost));
    if (graph.contains(v)) return v;
    why_not =
        fmt::format("vertex {}, which is off the graph of {} vertices", v.value(), graph.size());
    return {};
  }
  const std::vector<Field> pair = field.is<Node::Array>() ? field.items() : std::vector<Field>();
  if (pair.size() != 2) field.fail("a location on a grid is [x, y]");
  const Cell cell{pair[0].integer(-kMost, kMost), pair[1].integer(-kMost, kMost)};
  const Vertex v = graph.vertex_at(cell);
  if (!v.valid()) why_not = describe_stray(graph, cell);
  return v;
}

Vertex find_place_on_edge(const Field& field, const Graph& graph, Vertex before,
                          std::string& why_not) {
  const std::vector<Field> ends = field.items();
  if (ends.size() != 2) field.fail("a place along an edge is [u, v]");
  const Edge edge{find_location(ends[0], graph, why_not), find_location(ends[1], graph, why_not)};
  if (!edge.from.valid() || !edge.to.valid()) return {};
  const bool exists = graph.has_edge(edge.from, edge.to);
  if (!exists || graph.duration(edge) == 1) {
    why_not = fmt::format("[{}, {}], which {}", edge.from.value(), edge.to.value(),
                          exists ? "takes one step" : "is no edge");
    return {};
  }
  // An agent that takes too long stays on the last place, for the validator to see.
  const std::optional<Crossing> last = graph.crossing(before);
  return graph.along(
      edge, last && last->edge == edge ? std::min(last->steps + 1, last->duration - 1) : 1);
}

Vertex read_location(const Field& field, const Graph& graph, std::string_view what) {
  std::string why_not;
  const Vertex v = find_location(field, graph, why_not);
  if (v.valid()) return v;
  if (graph.is_grid()) {
    const std::vector<Field> pair = field.items();
    const Cell cell{static_cast<int>(pair[0].number()), static_cast<int>(pair[1].number())};
    if (graph.vertex_at({cell.y, cell.x}).valid()) {
      why_not += "; it would fit with x and y swapped (x is the column)";
    }
  }
  field.fail(fmt::format("{} is on {}", what, why_not));
}

Vertex read_row_and_column(const Field& field, const Graph& grid, std::string_view what) {
  constexpr int kMost = std::numeric_limits<int>::max();
  const std::vector<Field> pair = field.is<Node::Array>() ? field.items() : std::vector<Field>();
  if (pair.size() != 2) field.fail("a location on a named map is [row, column]");
  const Cell cell{pair[1].integer(-kMost, kMost), pair[0].integer(-kMost, kMost)};
  if (const Vertex v = grid.vertex_at(cell); v.valid()) return v;
  field.fail(
      fmt::format("{} is in row {} and column {}, which is {}; a file that names its map "
                  "gives places as [row, column]",
                  what, cell.y, cell.x, grid.on_map(cell) ? "a wall" : "off the map"));
}

std::string location_json(const Graph& graph, Vertex v) {
  if (!v.valid()) return "null";
  if (const std::optional<Crossing> crossing = graph.crossing(v)) {
    return fmt::format("[{},{}]", crossing->edge.from.value(), crossing->edge.to.value());
  }
  if (!graph.is_grid()) return std::to_string(v.value());
  return fmt::format("[{},{}]", graph.cell(v).x, graph.cell(v).y);
}

Node::Raw locations_json(const Graph& graph, const std::vector<Vertex>& places) {
  std::string json = "[";
  for (const Vertex v : places) {
    if (json.size() > 1) json += ',';
    json += location_json(graph, v);
  }
  return {json + "]"};
}

}  // namespace weft
