#include "search/cbs/cheapest_paths.hpp"

#include <algorithm>

namespace weft {
namespace {

constexpr std::size_t kMostLayerStates = 1 << 20;

/// The states reached in time from the start, layer by layer, and the arcs among them.
struct ForwardLayers {
  struct State {
    Vertex at;
    Stage stage;
    /// Another state of the same layer in the same bucket.
    int rival = -1;
  };
  struct Arc {
    int from;
    int to;
  };

  std::vector<State> states;
  std::vector<Arc> arcs;
  std::vector<int> first = {0, 1};
  /// The newest state of each bucket. Those of earlier layers count as none.
  std::vector<int> buckets = std::vector<int>(1024, -1);

  void link(int from, Vertex to, Stage stage) {
    int& newest = buckets[(to.value() + 31U * stage.value()) % 1024];
    int found = newest;
    while (found >= first.back() && (states[found].at != to || states[found].stage != stage)) {
      found = states[found].rival;
    }
    if (found < first.back()) {
      states.push_back({to, stage, newest});
      found = newest = static_cast<int>(states.size()) - 1;
    }
    arcs.push_back({from, found});
  }
};

}  // namespace

CheapestPaths::CheapestPaths(const Run& run, Vertex start, Itinerary& itinerary,
                             const ConstraintIndex& constraints, Step cost) {
  ForwardLayers reached;
  reached.states.push_back({start, itinerary.after(itinerary.first_stage(), start)});
  for (Step step = 1; step <= cost; ++step) {
    if (reached.states.size() > kMostLayerStates) return;
    for (int id = reached.first[step - 1]; id < reached.first[step]; ++id) {
      const ForwardLayers::State from = reached.states[id];
      const auto try_move = [&](Vertex to) {
        const Stage stage = itinerary.after(from.stage, to);
        Step until = kForever;
        if (step + itinerary.to_go(stage, to) <= cost && !constraints.barred(to, step, until) &&
            !constraints.bars_move(from.at, to, step)) {
          reached.link(id, to, stage);
        }
      };
      try_move(from.at);
      for (const Vertex to : run.graph().successors(from.at)) try_move(to);
    }
    reached.first.push_back(static_cast<int>(reached.states.size()));
  }

  std::vector<char> useful(reached.states.size(), 0);
  for (int id = reached.first[cost]; id < reached.first[cost + 1]; ++id) {
    const ForwardLayers::State& end = reached.states[id];
    const bool may_end =
        itinerary.ending() != Ending::Park || constraints.parks_from(end.at) <= cost;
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
