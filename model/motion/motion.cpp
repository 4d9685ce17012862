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

Motion::Motion(Setup setup, std::vector<Vertex> targets, Ending ending, const Destinations* prices)
    : setup_(std::move(setup)),
      poses_(setup_.graph, setup_.rules),
      start_(poses_.standing(setup_.start, setup_.heading)),
      targets_(without_repeats(std::move(targets))),
      ending_(ending),
      prices_(prices) {}

void Motion::begin(const GoalDistances& distances) {
  distances_ = &distances;
  begin(kLastStage);
}

void Motion::begin(Stage first) {
  plain_ = first == kLastStage && poses_.simple();
  start_ = arrive({start_.at, first, start_.facing});
  // A low limit spares a tour the exact cost of every poor first goal.
  Step steps = 0;
  for (Step limit = -1; steps > limit && steps < kUnreachable;) {
    limit = steps;
    steps = to_go(start_, limit);
  }
  const auto never_free = [&](Vertex end) { return rests_from(end) > kUnreachable; };
  const bool barred = !allows(start_.at, start_.at, enters()) ||
                      (!ends().empty() && std::ranges::all_of(ends(), never_free));
  least_cost_ = barred ? kUnreachable : std::min(kUnreachable, enters() + steps);
}

Step Motion::slow_to_go(State state, Step limit, bool relaxed) {
  Step crossing = 0;
  if (!can_wait(state)) {
    if (state.stage == kLastStage && ending_ == Ending::Roam) return 0;
    const Poses::Ahead ahead = poses_.ahead(state);
    crossing = ahead.steps;
    state = arrive({ahead.end, state.stage});
  }
  const Vertex entry = poses_.turns() ? facing_entry(state.at, state.facing) : state.at;
  const Step rest = distances_ != nullptr ? (*distances_)[entry]
                    : relaxed             ? relaxed_estimate(state, limit - crossing)
                                          : estimate(state, limit - crossing);
  return std::min(kUnreachable, crossing + rest);
}

int Motion::number_of(State state) {
  int& number = numbers_[key_of(state.stage.value() * kHeadings + state.facing, state.at.value())];
  if (number == 0) number = static_cast<int>(numbers_.size());
  return number - 1;
}

std::optional<Step> Motion::price(Vertex end) const {
  if (poses_.on_edge(end)) return std::nullopt;
  if (prices_ == nullptr) {
    return targets_.empty() || std::ranges::binary_search(targets_, end) ? std::optional(0)
                                                                         : std::nullopt;
  }
  const auto target = prices_->targets.find(end);
  return target == prices_->targets.end() ? prices_->elsewhere : target->second;
}

std::vector<State> Motion::poses_along(const Path& path) const {
  assert(path[enters()] == start_.at);
  return poses_.along(start_, std::span(path).subspan(enters()), setup_.goal_heading);
}

std::vector<State> Motion::states_along(const Path& path) {
  std::vector<State> states = poses_along(path);
  Stage stage = start_.stage;
  for (State& state : states) stage = (state = arrive({state.at, stage, state.facing})).stage;
  return states;
}

Step Motion::cost_of(const Path& path) {
  const std::vector<State> states = states_along(path);
  auto last = states.end() - 1;
  if (ending_ == Ending::Roam) last = std::ranges::find(states, kLastStage, &State::stage);
  while (ending_ == Ending::Park && last != states.begin() && last[-1] == *last) --last;
  return enters() + static_cast<Step>(last - states.begin());
}

Trip::Trip(const Setup& setup, Vertex goal, const GoalDistances& distances, Ending ending)
    : Motion(setup, {goal}, ending) {
  begin(distances);
}

Trip::Trip(const Setup& setup, const std::vector<Vertex>& goals, Ending ending)
    : Motion(setup, goals, ending) {
  if (goals.empty()) {
    begin(kLastStage);
  } else if (setup.rules.turns) {
    begin(own_.emplace(turning_distances_to(setup.graph, goals, setup.goal_heading)));
  } else {
    begin(own_.emplace(distances_to(setup.graph, goals)));
  }
}

Trip::Trip(const Setup& setup, const Destinations& destinations, const GoalDistances& distances,
           Ending ending)
    : Motion(setup, targets_among(destinations), ending, &destinations) {
  begin(distances);
}

}  // namespace weft
