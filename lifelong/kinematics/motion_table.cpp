#include "lifelong/kinematics/motion_table.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace weft {

double time_offset(Drive out, Drive in, double reach) {
  // Points must not coincide either, and rounding must not bring discs into contact.
  reach = std::max(reach, 1e-3) + 1e-9;
  switch (quarter_turns(out.heading, in.heading)) {
    case 0:
      return reach / std::min(out.speed, in.speed);
    case 1:
      return reach * std::sqrt(out.speed * out.speed + in.speed * in.speed) /
             (out.speed * in.speed);
    default:
      return 1 / out.speed + 1 / in.speed;
  }
}

void MotionTable::add(Vertex v, const CellVisit& visit, double now) {
  std::vector<CellVisit>& visits = visits_[v];
  visits.erase(visits.begin(),
               std::ranges::lower_bound(visits, now - longest_offset_, {}, &CellVisit::leaves));
  visits.insert(std::ranges::upper_bound(visits, visit.arrives, {}, &CellVisit::arrives), visit);
  assert(std::ranges::is_sorted(visits, {}, &CellVisit::leaves) &&
         "robots leave a cell in the order in which they come");
}

CellVisit MotionTable::take_last(Vertex v) {
  const CellVisit last = visits_[v].back();
  visits_[v].pop_back();
  return last;
}

}  // namespace weft
