// Reservations in continuous time, for robots that drive between the centres of grid cells
// (Ma 2020, section 7.3).
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "weft/graph.hpp"

namespace weft {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

/// Clockwise as a map is drawn; south is +y.
enum class Compass : std::uint8_t { East, South, West, North };

/// 0, 1 or 2.
inline int quarter_turns(Compass from, Compass to) {
  const int clockwise = (static_cast<int>(to) - static_cast<int>(from)) & 3;
  return clockwise == 3 ? 1 : clockwise;
}

struct Drive {
  Compass heading = Compass::North;
  double speed = 1;
};

/// One robot on the centre of a cell, with the way it comes and goes.
struct CellVisit {
  AgentId agent;
  double radius = 0;
  double arrives = 0;
  Drive in = {};
  double leaves = kNever;
  Drive out = {};
};

/// How long after one robot leaves a cell another may arrive there, if their radii add up to
/// `reach`.
double time_offset(Drive out, Drive in, double reach);

class MotionTable {
 public:
  /// No robot is slower than `slowest`.
  MotionTable(const Graph& graph, double slowest)
      : visits_(graph.size()), longest_offset_(2 / slowest + 1) {}

  /// In order of time.
  [[nodiscard]] std::span<const CellVisit> visits(Vertex v) const { return visits_[v]; }
  /// Visits further apart than this cannot disturb one another.
  [[nodiscard]] double longest_offset() const { return longest_offset_; }

  /// Also forgets the cell's visits that ended long before `now`.
  void add(Vertex v, const CellVisit& visit, double now);
  /// Withdraws the visit of the robot that rests on `v`.
  CellVisit take_last(Vertex v);

 private:
  IndexVector<Vertex, std::vector<CellVisit>> visits_;
  double longest_offset_;
};

}  // namespace weft
