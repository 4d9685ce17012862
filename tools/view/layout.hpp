#pragma once

#include "weft/graph.hpp"

namespace weft::view {

/// Places the vertices so that distances in the plane follow those in the graph, an edge being
/// about one unit long. The same graph always gets the same layout.
IndexVector<Vertex, Point> lay_out(const Graph& graph);

}  // namespace weft::view
