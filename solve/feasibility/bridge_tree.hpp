#pragma once

#include <vector>

#include "weft/graph.hpp"

namespace weft {

/// An undirected graph cut at its bridges. A room is what remains in one piece and holds a cycle.
/// A junction is a vertex outside the rooms with three neighbours or more. A corridor is a chain of
/// bridges that ends, on each side, at a room, a junction or a dead end.
class BridgeTree {
 public:
  struct Corridor {
    Vertex left;
    Vertex right;
    int length = 0;
  };
  /// A bridge's place: its end `left` is `offset` edges from the corridor's left end.
  struct Link {
    int corridor = -1;
    Vertex left;
    int offset = 0;
  };

  explicit BridgeTree(const Graph& graph);

  /// One vertex that stands for the connected part of `v`.
  [[nodiscard]] Vertex part(Vertex v) const { return part_[v]; }
  /// One vertex that stands for the room of `v`; `v` itself outside the rooms.
  [[nodiscard]] Vertex room(Vertex v) const { return room_[v]; }
  [[nodiscard]] bool in_room(Vertex v) const { return in_room_[v]; }
  [[nodiscard]] bool is_junction(Vertex v) const {
    return !in_room_[v] && graph_.successors(v).size() > 2;
  }
  /// The vertices in depth-first order, which runs along a room that is a single cycle.
  [[nodiscard]] const std::vector<Vertex>& order() const { return order_; }
  [[nodiscard]] const std::vector<Corridor>& corridors() const { return corridors_; }
  [[nodiscard]] const Link& link(Vertex u, Vertex v) const { return links_[lower_end(u, v)]; }

  /// Turns a weight for each vertex into the table that `beyond` reads. At `part(v)` it holds the
  /// weight of the whole part.
  [[nodiscard]] IndexVector<Vertex, int> accumulate(IndexVector<Vertex, int> weights) const;
  /// The weight on the far side of the bridge from `from` to `to`.
  [[nodiscard]] int beyond(const IndexVector<Vertex, int>& sums, Vertex from, Vertex to) const {
    return parent_[to] == from ? sums[to] : sums[part_[from]] - sums[from];
  }

  /// By `room(v)`: whether the room has a cycle of even length.
  [[nodiscard]] IndexVector<Vertex, bool> rooms_with_even_cycle() const;

 private:
  [[nodiscard]] Vertex lower_end(Vertex u, Vertex v) const { return parent_[v] == u ? v : u; }
  void search_from(Vertex root);
  void find_rooms();
  void trace_corridor(Vertex left, Vertex next);

  const Graph& graph_;
  std::vector<Vertex> order_;
  IndexVector<Vertex, Vertex> parent_;
  IndexVector<Vertex, Vertex> part_;
  IndexVector<Vertex, Vertex> room_;
  IndexVector<Vertex, int> depth_;
  /// How many edges outside the search tree pass over the edge to the parent.
  IndexVector<Vertex, int> cover_;
  IndexVector<Vertex, bool> in_room_;
  IndexVector<Vertex, Link> links_;
  std::vector<Corridor> corridors_;
};

}  // namespace weft
