#include "flow/anonymous/timelines.hpp"

#include <algorithm>
#include <cassert>

namespace weft {
namespace {

template <class Events>
auto event_at(Events& events, int height) {
  return std::partition_point(events.begin(), events.end(),
                              [&](const Timelines::Event& event) { return event.height < height; });
}

}  // namespace

void Timelines::insert(Vertex v, Event event) {
  std::vector<Event>& events = lines_[v].events;
  if (events.empty()) used_.push_back(v);
  events.insert(event_at(events, event.height), event);
}

void Timelines::erase(Vertex v, int height) {
  std::vector<Event>& events = lines_[v].events;
  const auto event = event_at(events, height);
  assert(event != events.end() && event->height == height && "only a move of the flow is undone");
  events.erase(event);
}

void Timelines::add(Move move) {
  insert(move.from, {2 * move.step + 1, move.to});
  if (move.to.valid()) add_arrival(move.to, move.step + 1, move.from);
}

void Timelines::remove(Move move) {
  erase(move.from, 2 * move.step + 1);
  if (move.to.valid()) erase(move.to, 2 * move.step + 2);
}

void Timelines::clear() {
  for (const Vertex v : used_) lines_[v].events.clear();
  used_.clear();
}

std::vector<Move> Timelines::moves() const {
  std::vector<Move> result;
  for (const Vertex v : lines_.indices()) {
    const std::vector<Event>& events = lines_[v].events;
    for (std::size_t i = 1; i < events.size(); i += 2) {
      const Event& departure = events[i];
      assert(events[i - 1].height % 2 == 0 && departure.height % 2 == 1 &&
             "arrivals and departures alternate, so a vertex never holds two agents");
      const bool swap = departure.neighbour.valid() && i + 1 < events.size() &&
                        events[i + 1].height == departure.height + 1 &&
                        events[i + 1].neighbour == departure.neighbour;
      if (swap || departure.step() == kForever) continue;
      result.push_back({departure.step(), v, std::max(departure.neighbour, Vertex())});
    }
  }
  return result;
}

}  // namespace weft
