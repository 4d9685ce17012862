#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "flow/moves.hpp"
#include "model/distances.hpp"

namespace weft {

/// A flow in the time-expanded network, stored as the arrivals and departures at each vertex.
/// Waits take no room, so nothing here depends on the horizon.
///
/// Events alternate, and cut a vertex's time into segments: the even ones are free gaps, which
/// may be empty, and the odd ones are stays of one agent.
class Timelines {
 public:
  /// The departure of an agent that stays.
  static constexpr Step kForever = kUnreachable;
  /// In place of a neighbour: the agent has no route yet and is on its start for one step only.
  static constexpr Vertex kUnrouted{-2};

  /// How far a search has come in a segment.
  struct Mark {
    std::uint32_t search = 0;
    Step step = 0;
  };

  struct Event {
    /// Twice the step for an arrival, and one more for a departure.
    int height = 0;
    /// Where the agent comes from or goes; none where it enters or leaves the graph.
    Vertex neighbour;
    /// Of the segment that the event opens.
    Mark mark = {};
    [[nodiscard]] Step step() const { return height / 2; }
  };

  struct Line {
    std::vector<Event> events;
    Mark first_mark;

    [[nodiscard]] int segments() const { return static_cast<int>(events.size()) + 1; }
    [[nodiscard]] int segment_at(Step step) const;
    [[nodiscard]] Step first(int segment) const {
      return segment == 0 ? 0 : (events[segment - 1].height + 1) / 2;
    }
    [[nodiscard]] Step last(int segment) const {
      return segment == std::ssize(events) ? kForever : (events[segment].height + 1) / 2 - 1;
    }
    Mark& mark(int segment) { return segment == 0 ? first_mark : events[segment - 1].mark; }
  };

  explicit Timelines(int vertices) : lines_(vertices) {}

  Line& operator[](Vertex v) { return lines_[v]; }

  void add_arrival(Vertex v, Step step, Vertex from) { insert(v, {2 * step, from}); }
  void add(Move move);
  void remove(Move move);
  /// Takes time in proportion to the flow, not the graph.
  void clear();

  /// Where two agents would trade places, both wait and trade roles instead. An agent without a
  /// route leaves at once.
  [[nodiscard]] std::vector<Move> moves() const;

 private:
  void insert(Vertex v, Event event);
  void erase(Vertex v, int height);

  IndexVector<Vertex, Line> lines_;
  /// Every vertex with an event, some more than once.
  std::vector<Vertex> used_;
};

inline int Timelines::Line::segment_at(Step step) const {
  int low = 0;
  for (int high = static_cast<int>(events.size()); low < high;) {
    const int middle = (low + high) / 2;
    if (events[middle].height <= 2 * step) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

}  // namespace weft
