#include "search/path/reservation_table.hpp"

#include <cassert>

#include "model/motion/collision.hpp"

namespace weft {
namespace {

/// Calls `visit(vertex, stay, vertex before)` for each stay of a path.
template <class Visit>
void for_each_stay(AgentId agent, const Path& path, bool parks, Step departs, Visit visit) {
  const auto length = static_cast<Step>(path.size());
  for (Step first = 0, end = 0; first < length; first = end) {
    while (end < length && path[end] == path[first]) ++end;
    if (!path[first].valid()) continue;
    const bool last = end == length;
    visit(path[first],
          Stay{departs + first, last && parks ? kForever : departs + end - 1, agent,
               last ? Vertex() : path[end]},
          first > 0 ? path[first - 1] : Vertex());
  }
}

void update_reach(std::vector<Stay>& stays, std::vector<Stay>::iterator changed) {
  Step reach = changed == stays.begin() ? 0 : std::prev(changed)->reach;
  for (; changed != stays.end(); ++changed) changed->reach = reach = std::max(reach, changed->to);
}

}  // namespace

ReservationTable::ReservationTable(const Graph& graph, const Rules& rules)
    : stays_(graph), margin_(forbids_following(rules) ? 1 : 0), swaps_(!forbids_swaps(rules)) {}

void ReservationTable::add(AgentId agent, const Path& path, bool parks, Step departs) {
  for_each_stay(agent, path, parks, departs, [&](Vertex v, const Stay& stay, Vertex /*before*/) {
    std::vector<Stay>& stays = stays_[v];
    const auto place = std::ranges::upper_bound(stays, stay.from, {}, &Stay::from);
    assert((place == stays.begin() || std::prev(place)->agent != agent ||
            std::prev(place)->to < stay.from) &&
           "an agent has one path in the table at a time");
    update_reach(stays, stays.insert(place, stay));
  });
}

void ReservationTable::remove(AgentId agent, const Path& path, Step departs) {
  for_each_stay(agent, path, false, departs, [&](Vertex v, const Stay& stay, Vertex /*before*/) {
    std::vector<Stay>& stays = stays_[v];
    auto place = std::ranges::lower_bound(stays, stay.from, {}, &Stay::from);
    while (place != stays.end() && place->agent != agent) ++place;
    if (place == stays.end()) return;
    assert(place->from == stay.from && "a path is removed as it was added");
    update_reach(stays, stays.erase(place));
  });
}

int ReservationTable::visits_since(Vertex v, Step step) const {
  const auto lasts = [&](const Stay& stay) { return stay.to + margin_ >= step; };
  return static_cast<int>(std::ranges::count_if(stays_since(v, step), lasts));
}

void ReservationTable::find_collisions(AgentId agent, const Path& path, bool parks,
                                       std::vector<Collision>& found, Step departs) const {
  for_each_stay(agent, path, parks, departs, [&](Vertex v, const Stay& own, Vertex before) {
    for (const Stay& other : stays_since(v, own.from - 1)) {
      if (other.from - margin_ > own.to) break;
      if (other.agent == agent) continue;
      if (other.to + margin_ >= own.from) {
        const Step meet = std::max(own.from, other.from);
        found.push_back({agent, other.agent, v, std::min(meet, own.to), std::min(meet, other.to)});
      } else if (!swaps_ && before.valid() && other.to == own.from - 1 && other.next == before) {
        found.push_back({agent, other.agent, v, own.from, other.to, before});
      }
    }
  });
}

}  // namespace weft
