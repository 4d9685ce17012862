#include "weft/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/printable.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {

Graph Graph::grid(int width, int height, const std::vector<bool>& passable) {
  const std::int64_t cells = std::int64_t{width} * height;
  if (width < 1 || height < 1 || cells > limits::kVertices || cells != std::ssize(passable)) {
    throw InputError(fmt::format("a {} x {} grid cannot be made of {} cells (at most {})", width,
                                 height, passable.size(), limits::kVertices));
  }
  Graph graph;
  graph.width_ = width;
  graph.height_ = height;
  graph.by_cell_.resize(passable.size());
  graph.cells_.reserve(passable.size());
  auto open = passable.begin();
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      if (*open++) graph.by_cell_[y * width + x] = graph.cells_.add({x, y});
    }
  }
  graph.size_ = graph.cells_.count();
  Adjacency& arcs = graph.forward_;
  arcs.heads.reserve(graph.cells_.size() * 4);
  arcs.first.reserve(graph.cells_.size() + 1);
  arcs.first.push_back(0);
  for (const auto [x, y] : graph.cells_) {
    const Vertex* here = &graph.by_cell_[y * width + x];
    if (y > 0 && here[-width].valid()) arcs.heads.push_back(here[-width]);
    if (x > 0 && here[-1].valid()) arcs.heads.push_back(here[-1]);
    if (x + 1 < width && here[1].valid()) arcs.heads.push_back(here[1]);
    if (y + 1 < height && here[width].valid()) arcs.heads.push_back(here[width]);
    arcs.first.push_back(static_cast<int>(arcs.heads.size()));
  }
  return graph;
}

Graph Graph::from_edges(int vertices, std::vector<Edge> edges, bool directed, VertexLabels labels) {
  if (vertices < 0 || vertices > limits::kVertices) {
    throw InputError(
        fmt::format("a graph has from 0 to {} vertices, not {}", limits::kVertices, vertices));
  }
  for (const int count : {labels.names.count(), labels.positions.count()}) {
    if (count != 0 && count != vertices) throw InputError("labels must cover every vertex");
  }
  Graph graph;
  graph.size_ = vertices;
  graph.directed_ = directed;
  graph.labels_ = std::move(labels);
  std::vector<Edge> reversed;
  for (const auto [from, to] : edges) {
    if (!graph.contains(from) || !graph.contains(to)) {
      throw InputError(fmt::format("edge [{}, {}] leaves the graph", from.value(), to.value()));
    }
    reversed.push_back({to, from});
  }
  if (directed) {
    graph.backward_ = adjacency(vertices, std::move(reversed));
  } else {
    edges.insert(edges.end(), reversed.begin(), reversed.end());
  }
  graph.forward_ = adjacency(vertices, std::move(edges));
  return graph;
}

Graph::Adjacency Graph::adjacency(int vertices, std::vector<Edge> arcs) {
  std::erase_if(arcs, [](Edge arc) { return arc.from == arc.to; });
  std::sort(arcs.begin(), arcs.end());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  Adjacency result;
  result.first.assign(vertices + 1, 0);
  for (const Edge arc : arcs) {
    ++result.first[arc.from.value() + 1];
    result.heads.push_back(arc.to);
  }
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  return result;
}

bool Graph::has_edge(Vertex from, Vertex to) const {
  const auto heads = successors(from);
  return std::binary_search(heads.begin(), heads.end(), to);
}

std::vector<Edge> Graph::edges() const {
  std::vector<Edge> result;
  for (const Vertex from : vertices()) {
    for (const Vertex to : successors(from)) {
      if (directed_ || from < to) result.push_back({from, to});
    }
  }
  return result;
}

std::string Graph::describe(Vertex v) const {
  if (!contains(v)) return "no vertex";
  if (is_grid()) return fmt::format("({}, {})", cell(v).x, cell(v).y);
  if (labels_.names.empty()) return fmt::format("vertex {}", v.value());
  return fmt::format("vertex {} ({})", v.value(), printable(labels_.names[v]));
}

}  // namespace weft
