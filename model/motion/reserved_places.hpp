#pragma once

#include <utility>
#include <vector>

#include "model/distances.hpp"
#include "weft/problem.hpp"

namespace weft {

/// Where and when a problem's reservations keep every agent out.
class ReservedPlaces {
 public:
  explicit ReservedPlaces(const Problem& problem);

  /// Whether `place` is closed at `step`. Lowers `until` to a step up to which that answer holds.
  bool closed(Vertex place, Step step, Step& until) const;
  /// Whether a move that arrives at `step` would trade places with a reservation.
  [[nodiscard]] bool bars_move(Vertex from, Vertex to, Step step) const;
  /// The step from which `v` is open for good; above kUnreachable if it never is.
  [[nodiscard]] Step open_from(Vertex v) const;
  /// From this step on, nothing changes.
  [[nodiscard]] Step quiet_from() const { return quiet_from_; }

 private:
  struct Entry {
    /// First and last steps, in order and apart.
    std::vector<std::pair<Step, Step>> spans;
    /// The steps at which it may not be entered, and from where, in order.
    std::vector<std::pair<Step, Vertex>> barred;
  };

  [[nodiscard]] const Entry& of(Vertex place) const {
    return entries_[place.value() < entry_of_.count() ? entry_of_[place] : 0];
  }

  /// The first entry is that of all places without a reservation.
  std::vector<Entry> entries_ = std::vector<Entry>(1);
  IndexVector<Vertex, int> entry_of_;
  Step quiet_from_ = 0;
};

}  // namespace weft
