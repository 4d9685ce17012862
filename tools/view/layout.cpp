// Stress minimisation by stochastic gradient descent (Zheng, Pawar and Goodman 2019). A large graph
// keeps only its edges and the distances from some pivots.
#include "tools/view/layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/random.hpp"
#include "model/distances.hpp"

namespace weft::view {
namespace {

struct Spring {
  Vertex from;
  Vertex to;
  double length = 1;
};

std::vector<Spring> springs_of(const Graph& graph, Random& random) {
  constexpr int kMostSprings = 200'000;
  const Graph undirected = Graph::from_edges(graph.size(), graph.edges(), false);
  std::vector<Spring> springs;
  for (const auto [from, to] : undirected.edges()) springs.push_back({from, to});
  std::vector<Vertex> pivots;
  for (const Vertex v : graph.vertices()) pivots.push_back(v);
  random.shuffle(pivots);
  pivots.resize(std::min(graph.size(), std::max(3, kMostSprings / graph.size())));
  const double between_components = 1 + std::sqrt(graph.size());
  for (const Vertex pivot : pivots) {
    const DistanceTable distances = distances_from(undirected, std::array{pivot});
    for (const Vertex v : graph.vertices()) {
      const Step steps = distances[v];
      if (steps > 1)
        springs.push_back({pivot, v, steps < kUnreachable ? steps : between_components});
    }
  }
  return springs;
}

}  // namespace

IndexVector<Vertex, Point> lay_out(const Graph& graph) {
  constexpr int kRounds = 30;
  constexpr double kLastRate = 0.05;
  IndexVector<Vertex, Point> points(graph.size());
  if (points.empty()) return points;
  Random random(0);
  for (Point& point : points) point = {random.fraction(), random.fraction()};
  std::vector<Spring> springs = springs_of(graph, random);
  double first_rate = 1;
  for (const Spring& spring : springs)
    first_rate = std::max(first_rate, spring.length * spring.length);
  for (int round = 0; round < kRounds; ++round) {
    const double rate = first_rate * std::pow(kLastRate / first_rate, round / (kRounds - 1.0));
    random.shuffle(springs);
    for (const auto [from, to, length] : springs) {
      const Point gap{points[to].x - points[from].x, points[to].y - points[from].y};
      const double distance = std::max(1e-6, std::sqrt(gap.x * gap.x + gap.y * gap.y));
      const double pull = std::min(1.0, rate / (length * length)) * (1 - length / distance) / 2;
      points[from] = {points[from].x + pull * gap.x, points[from].y + pull * gap.y};
      points[to] = {points[to].x - pull * gap.x, points[to].y - pull * gap.y};
    }
  }
  return points;
}

}  // namespace weft::view
