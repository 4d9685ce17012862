// A layered MDD straight from the graph, for an agent whose states are just vertices.
#include "mdd/layered_mdd.hpp"

namespace weft {

bool LayeredMdd::is_plain_trip(const Motion& motion) {
  return motion.goes_by_distances() && motion.enters() == 0 && motion.only_target().valid();
}

LayeredMdd::LayeredMdd(const Motion& trip, Step bound, IndexVector<Vertex, int>& scratch)
    : ways_(Ways::Onward),
      places_{{Vertex(), trip.least_cost()}, {trip.start().at, trip.least_cost()}},
      begins_{0, 1, 2},
      onward_{{0, 1}, {0}} {
  assert(is_plain_trip(trip) && bound >= trip.least_cost());
  scratch.resize(trip.graph().size());
  for (int step = 1, moving = 1; step <= bound + 2; ++step)
    moving = add_trip_layer(trip, bound, moving, scratch);
  onward_.first.resize(places_.size() + 1, onward_.first.back());
}

int LayeredMdd::add_trip_layer(const Motion& trip, Step bound, int moving,
                               IndexVector<Vertex, int>& numbers) {
  const GoalDistances& distances = *trip.distances();
  const Step step = static_cast<Step>(begins_.size()) - 2;
  const int begin = size();
  const auto go_to = [&](Vertex to) {
    // An entry from an earlier layer or search fails this test, so none has to be cleared.
    int& number = numbers[to];
    if (number < begin || number >= size() || places_[number].vertex != to) {
      const Step cost = step + distances[to];
      if (cost > bound) return;
      number = size();
      places_.push_back({to, cost});
    }
    onward_.heads.push_back(number - begin);
  };
  const auto end_arcs = [&] { onward_.first.push_back(static_cast<int>(onward_.heads.size())); };
  const Vertex goal = trip.targets().front();
  std::optional<std::size_t> finishing_arc;
  for (int index = begins_[step]; index < begins_[step] + moving; ++index) {
    const Place place = places_[index];
    for (const Vertex to : trip.graph().successors(place.vertex)) go_to(to);
    if (place.cost < bound) go_to(place.vertex);
    if (place.vertex == goal) {
      finishing_arc = onward_.heads.size();
      onward_.heads.emplace_back();
    }
    end_arcs();
  }
  const int still_moving = size() - begin;
  if (finishing_arc) {
    onward_.heads[*finishing_arc] = still_moving;
    places_.push_back({trip.ending() == Ending::Park ? goal : Vertex(), step - 1});
  }
  for (int index = begins_[step] + moving; index < begin; ++index) {
    const Place finished = places_[index];
    onward_.heads.push_back(size() - begin);
    places_.push_back(finished);
    end_arcs();
  }
  begins_.push_back(size());
  return still_moving;
}

}  // namespace weft
