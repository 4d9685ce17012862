// Distances on a grid with much open ground, several times as fast as a breadth-first search.
#pragma once

#include <optional>
#include <vector>

#include "weft/graph.hpp"

namespace weft {

/// Passes distances from row to row, down and up in turn, until nothing changes. It walks through
/// memory in order and handles many cells at once, but needs a pass for each bend of a way.
class RowSweep {
 public:
  explicit RowSweep(const Graph& grid);

  /// Whether the grid is open enough for sweeping to pay.
  [[nodiscard]] bool pays() const;
  /// Lowers `steps`, which is above every distance, to the distances from `goal`. Returns false,
  /// with the job half done, if the ways have too many bends.
  bool measure(Vertex goal, IndexVector<Vertex, Step>& steps) const;

 private:
  /// The vertices of a stretch of one row, between walls.
  struct Strip {
    int first;
    int end;
  };
  /// Vertices of one strip, and those of another that they touch.
  struct Contact {
    int from_strip;
    int to_strip;
    int from;
    int to;
    int length;
  };

  std::vector<Strip> strips_;
  /// Each list is in the order of its pass.
  std::vector<Contact> downward_;
  std::vector<Contact> upward_;
};

}  // namespace weft
