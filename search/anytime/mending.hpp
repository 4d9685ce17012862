// Plans that are made from the drafts of the SAT engine.
#pragma once

#include "search/anytime/lns.hpp"

namespace weft {

/// The paths of a draft cost about as much as the bound, and few of them collide. To plan just
/// those again gives a plan that the neighbourhood search alone would take far longer to reach.
class Mender {
 public:
  /// All three outlive it.
  Mender(Timetable& timetable, NeighbourhoodSearch& search, Random& random)
      : timetable_(timetable), search_(search), random_(random) {}

  /// Mending has a part of the timetable's work, which shrinks while it gains nothing.
  [[nodiscard]] bool is_due() const { return timetable_.work() >= due_at_; }
  /// Gives the timetable a plan from the draft, if that has less than this delay. Otherwise the
  /// timetable keeps its routes. Returns whether it has changed.
  bool mend(const Routes& draft, Cost delay_to_beat);

 private:
  /// Returns how many agents are left without a route, because theirs would collide.
  int lay_out(const Routes& draft);
  bool insert_the_rest();

  Timetable& timetable_;
  NeighbourhoodSearch& search_;
  Random& random_;
  std::int64_t due_at_ = 0;
  double pause_ = tuning::kFirstMendingPause;
};

}  // namespace weft
