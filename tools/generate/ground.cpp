#include "tools/generate/ground.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flow/components.hpp"
#include "model/limits.hpp"
#include "weft/error.hpp"

namespace weft {

std::shared_ptr<const Graph> random_grid(int width, int height, double obstacles, Random& random) {
  const std::int64_t cells = std::int64_t{width} * height;
  if (cells > limits::kVertices) {
    throw InputError(
        fmt::format("a {} x {} grid has more than {} cells", width, height, limits::kVertices));
  }
  std::vector<char> open(cells, 1);
  std::fill_n(open.begin(), static_cast<std::int64_t>(static_cast<double>(cells) * obstacles / 100),
              0);
  random.shuffle(open);
  return std::make_shared<Graph>(Graph::grid(width, height, {open.begin(), open.end()}));
}

std::shared_ptr<const Graph> random_roadmap(int vertices, Step longest, Random& random) {
  constexpr double kOtherSide = 0.6;
  constexpr double kDiagonal = 0.25;
  const auto side = static_cast<int>(std::ceil(std::sqrt(vertices)));
  VertexLabels labels;
  std::vector<Edge> edges;
  std::vector<Step> durations;
  for (int v = 0; v < vertices; ++v) {
    const int column = v % side;
    const int row = v / side;
    const auto shaken = [&](int middle) {
      return (100 * middle + random.between(-25, 25)) / 100.0;
    };
    labels.positions.add({shaken(column), shaken(row)});
    const auto link = [&](int earlier) {
      edges.push_back({Vertex(earlier), Vertex(v)});
      durations.push_back(random.between(1, longest));
    };
    // One link to an earlier vertex keeps the graph connected.
    const bool both = random.chance(kOtherSide);
    const bool left = column > 0 && (row == 0 || both || random.chance(0.5));
    if (left) link(v - 1);
    if (row > 0 && (both || !left)) link(v - side);
    if (row > 0 && column > 0 && random.chance(kDiagonal)) link(v - side - 1);
  }
  return std::make_shared<Graph>(
      Graph::from_edges(vertices, edges, durations, false, std::move(labels)));
}

std::vector<Vertex> largest_component(const Graph& graph) {
  const Components component = components_of(graph);
  std::vector<int> sizes(graph.size());
  for (const int root : component) ++sizes[root];
  const auto largest = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  std::vector<Vertex> places;
  for (const Vertex v : graph.vertices()) {
    if (component[v] == largest) places.push_back(v);
  }
  return places;
}

std::vector<Vertex> draw_places(std::vector<Vertex> places, int count, std::string_view what,
                                Random& random) {
  if (count > std::ssize(places)) {
    throw InputError(fmt::format("the map has room for {} {}, not {}", places.size(), what, count));
  }
  for (int i = 0; i < count; ++i)
    std::swap(places[i], places[i + random.below(std::ssize(places) - i)]);
  return {places.begin(), places.begin() + count};
}

}  // namespace weft
