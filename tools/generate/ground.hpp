// Grids and roadmaps to put problems on, and places on them.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "weft/graph.hpp"

namespace weft {

/// That percentage of the cells, rounded down, is blocked.
std::shared_ptr<const Graph> random_grid(int width, int height, double obstacles, Random& random);

/// A connected planar graph with positions: a shaken square lattice with some of its edges and
/// diagonals. Each edge takes from 1 to `longest` steps.
std::shared_ptr<const Graph> random_roadmap(int vertices, Step longest, Random& random);

/// The vertices of the largest connected part. Problems keep to it, so that goals are in reach.
std::vector<Vertex> largest_component(const Graph& graph);

/// Distinct places in random order. Throws InputError, naming `what` they are for, if there are
/// too few.
std::vector<Vertex> draw_places(std::vector<Vertex> places, int count, std::string_view what,
                                Random& random);

}  // namespace weft
