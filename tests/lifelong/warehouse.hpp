#pragma once

#include "base/random.hpp"
#include "tests/support/scale.hpp"
#include "weft/problem.hpp"

namespace weft::test {

inline int problem_count() { return scaled(150, "random warehouses"); }

/// A small, busy, well-formed problem: endpoints on every other cell of every other row, with
/// random rules and durations. Some tasks' endpoints are not declared.
inline Problem random_warehouse(std::uint64_t seed) {
  Random random(seed);
  const int width = 2 * random.between(2, 4) + 1;
  const int height = 2 * random.between(2, 3) + 1;
  Problem problem{.kind = Kind::PickupDelivery, .objective = Objective::ServiceTime};
  problem.graph = std::make_shared<const Graph>(
      Graph::grid(width, height, std::vector<bool>(width * height, true)));
  std::vector<Vertex> places;
  for (int y = 1; y < height; y += 2) {
    for (int x = 1; x < width; x += 2) places.push_back(problem.graph->vertex_at({x, y}));
  }
  random.shuffle(places);
  for (int left = random.between(1, static_cast<int>(places.size()) - 2); left > 0; --left) {
    problem.agents.add({places.back()});
    places.pop_back();
  }
  if (random.chance(0.5)) problem.endpoints = places;
  problem.rules.following = random.chance(0.7);
  problem.rules.swaps = random.chance(0.2);
  const int longest = random.chance(0.5) ? 0 : 2;
  for (int left = random.between(1, 20); left > 0; --left) {
    problem.tasks.add({random.below(25), random.pick(places), random.pick(places),
                       random.between(0, longest), random.between(0, longest)});
  }
  return problem;
}

/// Walls and tasks anywhere, so hardly ever well formed.
inline Problem random_clutter(std::uint64_t seed) {
  Random random(seed);
  std::vector<bool> passable(20, true);
  for (int wall = 0; wall < 4; ++wall) passable[random.below(20)] = false;
  Problem problem{.kind = Kind::PickupDelivery, .objective = Objective::ServiceTime};
  problem.graph = std::make_shared<const Graph>(Graph::grid(5, 4, passable));
  std::vector<Vertex> places;
  for (const Vertex v : problem.graph->vertices()) places.push_back(v);
  random.shuffle(places);
  for (int i = random.between(1, 7); i > 0; --i) problem.agents.add({places[i]});
  problem.rules.following = random.chance(0.7);
  for (int left = random.between(1, 8); left > 0; --left) {
    problem.tasks.add({random.below(10), random.pick(places), random.pick(places), random.below(2),
                       random.below(2)});
  }
  return problem;
}

}  // namespace weft::test
