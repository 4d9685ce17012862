#include "encoder/agents/occupancy.hpp"

namespace weft {

void Occupancy::add(Spot spot, Lit lit, Sink& sink) {
  SpotId& id = ids_[key_of(spot.vertex.value(), spot.step)];
  if (!id.valid()) id = spots_.add({spot, Lit()});
  Entry& entry = spots_[id];
  if (plain_) {
    entry.occupied = lit;
  } else if (entry.occupied.valid()) {
    sink.add({~lit, entry.occupied});
  } else {
    causes_.push_back({lit, entry.last_cause});
    entry.last_cause = static_cast<int>(causes_.size()) - 1;
  }
}

Lit Occupancy::occupied(SpotId id, Sink& sink) {
  Entry& entry = spots_[id];
  if (entry.occupied.valid()) return entry.occupied;
  entry.occupied = sink.fresh();
  for (int cause = entry.last_cause; cause >= 0; cause = causes_[cause].previous) {
    sink.add({~causes_[cause].lit, entry.occupied});
  }
  return entry.occupied;
}

}  // namespace weft
