#include "mdd/layered_mdd.hpp"

#include <algorithm>
#include <numeric>

namespace weft {

LayeredMdd::LayeredMdd(const Mdd& mdd, Step bound, Ways ways)
    : ways_(ways), places_{{Vertex(), mdd.motion().least_cost()}}, begins_{0, 1} {
  places_.reserve(mdd.size(bound) + 4);
  onward_.first.reserve(places_.capacity() + 1);
  onward_.heads.reserve(2 * places_.capacity());
  // No node is later than the bound; two more layers hold finished places only.
  for (Step step = 0; step <= bound + 2; ++step) add_layer(mdd, step, bound);
  onward_.first.resize(places_.size() + 1, onward_.first.back());
  if (mdd.has_dead_ends()) {
    restrict_to(std::vector<char>(places_.size(), 1));
  } else {
    reverse_arcs();
  }
}

void LayeredMdd::add_layer(const Mdd& mdd, Step step, Step bound) {
  const Motion& motion = mdd.motion();
  const int begin = size();
  for (const NodeId id : mdd.layer(step, bound)) {
    places_.push_back({mdd[id].vertex, mdd[id].cost, id});
  }
  const auto carry = [&](Place place) {
    onward_.heads.push_back(size() - begin);
    places_.push_back(place);
  };
  for (int index = begins_[step]; index < begin; ++index) {
    const Place place = places_[index];
    if (place.node.valid()) {
      for (const NodeId to : mdd.successors(place.node)) {
        if (mdd[to].cost <= bound) onward_.heads.push_back(mdd[to].rank);
      }
      const Vertex rests = motion.ending() == Ending::Park ? place.vertex : Vertex();
      if (const Step cost = mdd[place.node].finish; cost <= bound) carry({rests, cost});
    } else if (step == motion.enters()) {
      onward_.heads.push_back(0);
    } else {
      carry(place);
    }
    onward_.first.push_back(static_cast<int>(onward_.heads.size()));
  }
  begins_.push_back(size());
}

void LayeredMdd::drop_stranded(std::vector<char>& kept) const {
  // The last two layers stand for all later steps alike.
  for (int position = 0; position < std::ssize(layer(settled())); ++position) {
    kept[begin(settled() + 1) + position] &= kept[begin(settled()) + position];
  }
  for (Step step = settled(); step >= -1; --step) {
    const char* later = kept.data() + begin(step + 1);
    for (int position = 0; position < std::ssize(layer(step)); ++position) {
      char& keep = kept[begin(step) + position];
      keep = static_cast<char>(
          keep != 0 &&
          std::ranges::any_of(onward(step).of(position), [&](int to) { return later[to] != 0; }));
    }
  }
  std::vector<char> reached(kept.size(), 0);
  reached[0] = kept[0];
  for (Step step = -1; step <= settled(); ++step) {
    const int later = begin(step + 1);
    for (int position = 0; position < std::ssize(layer(step)); ++position) {
      if (reached[begin(step) + position] == 0) continue;
      for (const int to : onward(step).of(position)) reached[later + to] = kept[later + to];
    }
  }
  kept = std::move(reached);
}

std::vector<NodeId> LayeredMdd::restrict_to(std::vector<char> kept) {
  drop_stranded(kept);
  std::vector<int> kept_before(kept.size() + 1, 0);
  std::inclusive_scan(kept.begin(), kept.end(), kept_before.begin() + 1, std::plus(), 0);
  std::vector<NodeId> removed;
  if (kept_before.back() < size()) {
    std::vector<Place> places;
    Adjacency arcs;
    for (Step step = -1; step <= settled() + 1; ++step) {
      const int later = begins_[step + 2];
      for (int index = begin(step); index < later; ++index) {
        if (kept[index] == 0) {
          if (places_[index].node.valid()) removed.push_back(places_[index].node);
          continue;
        }
        places.push_back(places_[index]);
        for (const int to : Arcs{onward_.first.data(), onward_.heads.data()}.of(index)) {
          if (kept[later + to] != 0)
            arcs.heads.push_back(kept_before[later + to] - kept_before[later]);
        }
        arcs.first.push_back(static_cast<int>(arcs.heads.size()));
      }
    }
    for (int& begin : begins_) begin = kept_before[begin];
    places_ = std::move(places);
    onward_ = std::move(arcs);
  }
  reverse_arcs();
  return removed;
}

void LayeredMdd::reverse_arcs() {
  if (ways_ == Ways::Onward) return;
  const auto for_each_arc = [&](auto visit) {
    for (Step step = -1; step <= settled(); ++step) {
      const Arcs arcs = onward(step);
      const int later = begin(step + 1);
      for (int position = 0, count = later - begin(step); position < count; ++position) {
        for (const int to : arcs.of(position)) visit(position, later + to);
      }
    }
  };
  backward_.first.assign(places_.size() + 2, 0);
  backward_.heads.resize(onward_.heads.size());
  for_each_arc([&](int /*from*/, int to) { ++backward_.first[to + 2]; });
  std::partial_sum(backward_.first.begin(), backward_.first.end(), backward_.first.begin());
  for_each_arc([&](int from, int to) { backward_.heads[backward_.first[to + 1]++] = from; });
}

}  // namespace weft
