#include "lazy/cuts/pair_cuts.hpp"

#include <cassert>
#include <cmath>

#include "lazy/tuning.hpp"

namespace weft {
namespace {

/// The work on a pair grows with its depth times the square of its width, so the long and narrow
/// MDDs of a corridor may have more nodes than those of open ground.
int most_pair_nodes(Step depth) {
  return static_cast<int>(std::clamp(std::sqrt(tuning::kMostPairWork * depth),
                                     tuning::kLeastPairNodes, tuning::kMostPairNodes));
}

/// Whether paths up to `bound`, which have so many nodes, look far enough past the limit. A small
/// MDD goes further than it is asked to, and a large one stops short.
bool looks_far_enough(Lateness limit, Step ahead, Step bound, int nodes) {
  return (nodes >= tuning::kSmallMddNodes || bound >= limit.cost + tuning::kSmallMddAhead) &&
         (nodes >= most_pair_nodes(limit.cost) || bound >= limit.cost + ahead - 1);
}

/// The greatest pairs up to `bounds` that cover none of `possible`: the corners of a staircase.
std::vector<CostPair> greatest_below(std::vector<CostPair> possible, CostPair bounds) {
  std::sort(possible.begin(), possible.end());
  possible.push_back({bounds.first + 1, -1});
  std::vector<CostPair> corners;
  Step least_second = bounds.second + 1;
  for (const CostPair& costs : possible) {
    if (costs.second >= least_second) continue;
    corners.push_back({costs.first - 1, least_second - 1});
    least_second = costs.second;
  }
  return corners;
}

}  // namespace

bool any_covers(const std::vector<CostPair>& known, CostPair costs) {
  return std::any_of(known.begin(), known.end(), [&](CostPair pair) {
    return pair.first >= costs.first && pair.second >= costs.second;
  });
}

PairCuts::PairCuts(const Run& run, Fleet& fleet)
    : run_(run), fleet_(fleet), reach_(run.graph(), run.problem.rules, run.budget) {}

std::optional<LayeredMdd> PairCuts::layers_of_trip(Lateness limit, Step ahead) {
  const Motion& motion = fleet_.motion(limit.agent);
  if (!LayeredMdd::is_plain_trip(motion) || run_.options.pruning != Pruning::Auto ||
      limit.cost + ahead - motion.least_cost() > tuning::kMostTripDelay)
    return std::nullopt;
  for (Step bound = limit.cost + ahead - 1;; ++bound) {
    LayeredMdd layers(motion, bound, scratch_);
    run_.budget.check(1 + layers.size() / tuning::kTripPlacesPerMicrosecond);
    if (layers.size() >= most_pair_nodes(limit.cost)) return std::nullopt;
    if (looks_far_enough(limit, ahead, bound, layers.size())) return layers;
  }
}

std::optional<LayeredMdd> PairCuts::layers_of_mdd(Lateness limit, Step ahead) {
  Mdd& mdd = fleet_.mdd(limit.agent);
  Step bound = mdd.motion().least_cost();
  for (mdd.grow(bound); !looks_far_enough(limit, ahead, bound, mdd.size(bound));) mdd.grow(++bound);
  if (bound < limit.cost) return std::nullopt;
  return LayeredMdd(mdd, bound, LayeredMdd::Ways::Onward);
}

std::optional<LayeredMdd> PairCuts::layers(Lateness limit, Step ahead) {
  std::optional<LayeredMdd> found = layers_of_trip(limit, ahead);
  return found ? std::move(found) : layers_of_mdd(limit, ahead);
}

std::vector<Cut> PairCuts::find(Lateness first, Lateness second) {
  if (second.agent < first.agent) std::swap(first, second);
  History& history = histories_[{first.agent, second.agent}];
  if (any_covers(history.tried, {first.cost, second.cost})) return {};
  // Looking further ahead lets one cut jump several steps of delay. It is cheap on small MDDs,
  // and worth more each time that the same two agents come back.
  const auto doublings =
      std::min<std::size_t>(history.impossible.size(),
                            std::clamp<std::size_t>(history.tried.size(), tuning::kFirstDoublings,
                                                    tuning::kMostDoublings));
  const Step ahead = 1 << doublings;
  const std::optional<LayeredMdd> one = layers(first, ahead);
  const std::optional<LayeredMdd> two = layers(second, ahead);
  if (!one || !two) return {};
  const CostPair bounds{one->bound(), two->bound()};
  history.tried.push_back(bounds);
  std::vector<Cut> cuts;
  for (const CostPair costs : greatest_below(reach_.least_costs(*one, *two), bounds)) {
    if (costs.first < fleet_.motion(first.agent).least_cost() ||
        costs.second < fleet_.motion(second.agent).least_cost() ||
        any_covers(history.impossible, costs)) {
      continue;
    }
    assert(costs.first <= bounds.first && costs.second <= bounds.second &&
           "a cut says nothing of costs beyond the MDDs");
    history.impossible.push_back(costs);
    cuts.push_back({{first.agent, costs.first}, {second.agent, costs.second}});
  }
  return cuts;
}

}  // namespace weft
