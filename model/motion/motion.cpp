#include "model/motion/motion.hpp"

namespace weft {
namespace {

std::vector<Vertex> targets_among(const Destinations& destinations) {
  std::vector<Vertex> targets;
  if (destinations.elsewhere) return targets;
  for (const auto& [target, price] : destinations.targets) targets.push_back(target);
  return targets;
}

}  // namespace

std::vector<Vertex> without_repeats(std::vector<Vertex> vertices) {
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

Motion::Motion(const Outset& outset, std::vector<Vertex> targets, Ending ending,
               const Destinations* prices)
    : graph_(outset.graph),
      start_{outset.start},
      enters_(outset.enters),
      targets_(without_repeats(std::move(targets))),
      ending_(ending),
      prices_(prices) {}

void Motion::begin(const GoalDistances& distances) {
  distances_ = &distances;
  begin(kLastStage);
}

void Motion::begin(Stage first) {
  plain_ = first == kLastStage;
  start_ = onto({start_.at, first}, start_.at);
  // A low limit spares a tour the exact cost of every poor first goal.
  Step steps = 0;
  for (Step limit = -1; steps > limit && steps < kUnreachable;) {
    limit = steps;
    steps = to_go(start_, limit);
  }
  least_cost_ = std::min(kUnreachable, enters_ + steps);
}

std::optional<Step> Motion::price(Vertex end) const {
  if (prices_ == nullptr) {
    return targets_.empty() || std::ranges::binary_search(targets_, end) ? std::optional(0)
                                                                         : std::nullopt;
  }
  const auto target = prices_->targets.find(end);
  return target == prices_->targets.end() ? prices_->elsewhere : target->second;
}

Step Motion::cost_of(const Path& path) {
  assert(path[enters_] == start_.at);
  if (ending_ != Ending::Roam) return static_cast<Step>(path.size()) - 1;
  Step step = enters_;
  for (State state = start_; state.stage != kLastStage;) state = onto(state, path[++step]);
  return step;
}

Trip::Trip(const Outset& outset, Vertex goal, const GoalDistances& distances, Ending ending)
    : Motion(outset, {goal}, ending) {
  begin(distances);
}

Trip::Trip(const Outset& outset, const std::vector<Vertex>& goals, Ending ending)
    : Motion(outset, goals, ending) {
  goals.empty() ? begin(kLastStage) : begin(own_.emplace(distances_to(outset.graph, goals)));
}

Trip::Trip(const Outset& outset, const Destinations& destinations, const GoalDistances& distances,
           Ending ending)
    : Motion(outset, targets_among(destinations), ending, &destinations) {
  begin(distances);
}

}  // namespace weft
