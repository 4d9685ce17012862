#pragma once

#include <unordered_map>

#include "weft/graph.hpp"

namespace weft {

/// A value for each place that an agent can be on. Vertices have a table. A place along an edge
/// takes room only once it is written to, so an edge's length costs nothing where nobody goes.
template <class Value>
class PlaceMap {
 public:
  explicit PlaceMap(const Graph& graph, Value initial = {})
      : vertices_(graph.size(), initial), count_(graph.size()), initial_(std::move(initial)) {}

  Value& operator[](Vertex place) {
    if (place.value() < count_) [[likely]]
      return vertices_[place];
    return on_edge(place);
  }

  const Value& operator[](Vertex place) const {
    if (place.value() < count_) [[likely]]
      return vertices_[place];
    const auto found = on_edges_.find(place);
    return found == on_edges_.end() ? initial_ : found->second;
  }

 private:
  /// Inlined, this would keep the common case from being inlined in its turn.
  [[gnu::noinline]] Value& on_edge(Vertex place) {
    return on_edges_.try_emplace(place, initial_).first->second;
  }

  IndexVector<Vertex, Value> vertices_;
  int count_;
  Value initial_;
  std::unordered_map<Vertex, Value> on_edges_;
};

}  // namespace weft
