#pragma once

#include <atomic>
#include <cstdlib>
#include <limits>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <unordered_map>

#include "model/row_sweep.hpp"
#include "weft/graph.hpp"
#include "weft/plan.hpp"

namespace weft {

/// Small enough that a sum of three does not overflow.
inline constexpr Step kUnreachable = std::numeric_limits<Step>::max() / 4;

using DistanceTable = IndexVector<Vertex, Step>;

/// Steps from each vertex to the nearest of `goals`.
DistanceTable distances_to(const Graph& graph, std::span<const Vertex> goals);
/// Steps from the nearest of `sources` to each vertex.
DistanceTable distances_from(const Graph& graph, std::span<const Vertex> sources);

/// With turns, a table has an entry for each cell and heading.
constexpr Vertex facing_entry(Vertex v, int facing) { return Vertex(4 * v.value() + facing); }

/// Steps and turns to the nearest of `goals`, there to face `heading` if there is one.
DistanceTable turning_distances_to(const Graph& grid, std::span<const Vertex> goals,
                                   std::optional<Heading> heading);

/// For each vertex, the least distance to one of the goals plus that goal's price, which is not
/// negative. No entry is above `most`. Every edge takes one step.
DistanceTable priced_distances(const Graph& graph, std::vector<std::pair<Step, Vertex>> prices,
                               Step most = kUnreachable);

/// A table of distances for looking up. On a grid it can be packed into a byte for each cell, which
/// says by how much the distance exceeds that on open ground; a page of zeros then takes no room.
class GoalDistances {
 public:
  explicit GoalDistances(DistanceTable table) : table_(std::move(table)) {}
  /// Packs the distances to one goal, unless the detours are too long for that.
  GoalDistances(DistanceTable table, const Graph& grid, Vertex goal);

  [[nodiscard]] Step operator[](Vertex v) const {
    if (grid_ == nullptr) return table_[v];
    const int code = codes_[pages_[v.value() / kPage] + v.value() % kPage];
    return code == kNoWay ? kUnreachable : on_open_ground(grid_->cell(v)) + 2 * code;
  }

 private:
  static constexpr unsigned kPage = 256;
  static constexpr int kNoWay = 255;

  [[nodiscard]] Step on_open_ground(Cell cell) const {
    return std::abs(cell.x - goal_.x) + std::abs(cell.y - goal_.y);
  }

  DistanceTable table_;
  const Graph* grid_ = nullptr;
  Cell goal_;
  /// Where each page begins among the codes. The first page of those is all zeros.
  std::vector<int> pages_;
  std::vector<std::uint8_t> codes_;
};

/// Distance tables, each computed once. Safe to share between threads; references stay valid.
class Distances {
 public:
  /// Tables are packed if `goals` of them would otherwise take much memory.
  explicit Distances(const Graph& graph, std::int64_t goals = 0);

  [[nodiscard]] const GoalDistances& to(Vertex goal);
  [[nodiscard]] const GoalDistances& turning_to(Vertex goal, std::optional<Heading> heading);

 private:
  struct Entry {
    /// `std::call_once` would send a failed allocation through the C library, which then needs
    /// memory to load its unwinder, and aborts.
    std::mutex mutex;
    std::optional<GoalDistances> table;
  };

  [[nodiscard]] DistanceTable measure(Vertex goal);

  const Graph& graph_;
  bool packs_;
  std::optional<RowSweep> sweep_;
  /// Set once sweeping has proven too slow on this map.
  std::atomic<bool> winding_ = false;
  std::mutex mutex_;
  std::unordered_map<Vertex, Entry> entries_;
  std::map<std::pair<Vertex, std::optional<Heading>>, Entry> turning_entries_;
};

}  // namespace weft
