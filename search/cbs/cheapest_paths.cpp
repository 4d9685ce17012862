#include "search/cbs/cheapest_paths.hpp"

#include <algorithm>

#include "base/flat_map.hpp"
#include "search/tuning.hpp"

namespace weft {
namespace {

/// The states reached in time from the start, layer by layer, and the arcs among them.
struct ForwardLayers {
  struct Arc {
    int from;
    int to;
  };

  std::vector<State> states;
  std::vector<Arc> arcs;
  std::vector<int> first = {0, 1};
  /// For each state's number, its place in the latest layer that has it.
  FlatMap<int> places;

  void link(int from, State to, int number) {
    int& place = places[number];
    if (place < first.back()) {
      place = static_cast<int>(states.size());
      states.push_back(to);
    }
    arcs.push_back({from, place});
  }
};

}  // namespace

CheapestPaths::CheapestPaths(Motion& motion, const ConstraintIndex& constraints, Step cost) {
  ForwardLayers reached;
  reached.states.push_back(motion.start());
  for (Step step = 1; step <= cost; ++step) {
    if (reached.states.size() > tuning::kMostLayerStates) return;
    for (int id = reached.first[step - 1]; id < reached.first[step]; ++id) {
      const State from = reached.states[id];
      const auto try_move = [&](State to) {
        Step until = kForever;
        if (step + motion.to_go(to) <= cost && !constraints.barred(to.at, step, until) &&
            !constraints.bars_move(from.at, to.at, step) && motion.allows(from.at, to.at, step)) {
          reached.link(id, to, motion.number(to));
        }
      };
      if (motion.can_wait(from)) try_move(from);
      motion.for_each_move(from, try_move);
    }
    reached.first.push_back(static_cast<int>(reached.states.size()));
  }

  std::vector<char> useful(reached.states.size(), 0);
  for (int id = reached.first[cost]; id < reached.first[cost + 1]; ++id) {
    const State& end = reached.states[id];
    const bool may_end = motion.ending() != Ending::Park || constraints.parks_from(end.at) <= cost;
    useful[id] = static_cast<char>(end.stage == kLastStage && may_end);
  }
  for (auto arc = reached.arcs.rbegin(); arc != reached.arcs.rend(); ++arc) {
    if (useful[arc->to] != 0) useful[arc->from] = 1;
  }
  first_.push_back(0);
  for (Step step = 0; step <= cost; ++step) {
    for (int id = reached.first[step]; id < reached.first[step + 1]; ++id) {
      if (useful[id] != 0) vertices_.push_back(reached.states[id].at);
    }
    std::sort(vertices_.begin() + first_.back(), vertices_.end());
    vertices_.erase(std::unique(vertices_.begin() + first_.back(), vertices_.end()),
                    vertices_.end());
    first_.push_back(static_cast<int>(vertices_.size()));
  }
}

}  // namespace weft
