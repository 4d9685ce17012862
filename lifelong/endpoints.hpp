#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/budget.hpp"

namespace weft {

/// The vertices on which agents may rest.
class Endpoints {
 public:
  /// The starts and the problem's extra endpoints. Tasks are not looked at.
  explicit Endpoints(const Problem& problem);

  void add(const Task& task);

  [[nodiscard]] bool contains(Vertex v) const { return use_[v] != Use::None; }
  [[nodiscard]] const std::vector<Vertex>& all() const { return all_; }

  /// Well-formedness (Ma 2020, Definition 6.1): no fewer endpoints that no task uses than agents,
  /// and between any two endpoints a path that crosses no other.
  [[nodiscard]] std::optional<std::string> why_not_well_formed(const Budget& budget) const;

 private:
  enum class Use : std::uint8_t { None, Parking, Task };

  void mark(Vertex v, Use use);
  [[nodiscard]] std::optional<std::string> why_too_little_parking() const;
  [[nodiscard]] std::optional<std::string> why_cut_off(const Budget& budget) const;
  /// Marks and counts what paths from `origin`, or to it, reach without crossing an endpoint.
  int flood(Vertex origin, bool forward, IndexVector<Vertex, bool>& reached) const;
  [[nodiscard]] std::string describe_cut(Vertex from, Vertex to) const;

  const Graph& graph_;
  std::vector<Vertex> starts_;
  IndexVector<Vertex, Use> use_;
  std::vector<Vertex> all_;
};

/// Endpoints::why_not_well_formed, with all the problem's tasks.
std::optional<std::string> why_not_well_formed(const Problem& problem, const Budget& budget);

}  // namespace weft
