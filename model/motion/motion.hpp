// How one agent may move: the one description that the SAT engine and the search solvers share.
#pragma once

#include <algorithm>
#include <cassert>
#include <map>
#include <memory>
#include <optional>

#include "base/flat_map.hpp"
#include "model/distances.hpp"
#include "model/motion/poses.hpp"
#include "model/motion/reserved_places.hpp"
#include "weft/plan.hpp"

namespace weft {

enum class Ending {
  /// The agent stays on its last vertex for ever and costs the step of its last move.
  Park,
  /// It is gone after its last step, which is its cost.
  Vanish,
  /// It costs the step at which it reaches the last stage, then moves for free until it parks.
  Roam,
};

constexpr Ending ending_of(AtGoal rule) {
  return rule == AtGoal::Stay ? Ending::Park : Ending::Vanish;
}

/// Where the agents of one team may finish, and at what price. One that finishes at step t on a
/// vertex of price p costs t + p (lazy/bounding/prices.hpp).
struct Destinations {
  std::map<Vertex, Step> targets;
  /// The price of finishing on any other vertex, if that is allowed.
  std::optional<Step> elsewhere;
};

/// An agent is a start state, moves that each take one step, and a cost-to-go. It can also wait on
/// any vertex. Solvers know no more of it, so a new kind of goal is a new subclass, and a new way
/// to move belongs to `Poses`.
///
/// A classic agent is always in the last stage, where nothing below makes a virtual call. Stages
/// are numbered as they are met, so a motion is not safe to share between threads.
class Motion {
 public:
  /// Where, when and how the agent appears, and what holds for it besides its goals.
  struct Setup {
    const Graph& graph;
    Vertex start;
    Step enters = 0;
    Rules rules = {};
    Heading heading = Heading::East;
    std::optional<Heading> goal_heading = std::nullopt;
    /// None without reservations.
    std::shared_ptr<const ReservedPlaces> reserved = nullptr;
  };

  Motion(const Motion&) = delete;
  Motion& operator=(const Motion&) = delete;
  virtual ~Motion() = default;

  [[nodiscard]] const Graph& graph() const { return setup_.graph; }
  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const Poses& poses() const { return poses_; }
  [[nodiscard]] State start() const { return start_; }
  [[nodiscard]] Step enters() const { return setup_.enters; }
  [[nodiscard]] Ending ending() const { return ending_; }
  [[nodiscard]] bool parks() const { return ending_ != Ending::Vanish; }
  /// Whether its states are just vertices.
  [[nodiscard]] bool plain() const { return plain_; }
  /// Whether, besides, a table of distances says all about it: it has no reservations to heed, and
  /// does not move on once its cost is settled.
  [[nodiscard]] bool goes_by_distances() const {
    return plain_ && distances_ != nullptr && reserved() == nullptr && ending_ != Ending::Roam;
  }
  [[nodiscard]] bool has_stages() const { return start_.stage != kLastStage; }

  /// The moves out of a state are numbered from 0. Waiting is not among them.
  [[nodiscard]] int moves(State from) const { return poses_.moves(from); }
  State move(State from, int which) { return arrive(poses_.move(from, which)); }

  template <class Visit>
  void for_each_move(State from, Visit visit) {
    if (poses_.simple()) {
      for (const Vertex to : graph().successors(from.at)) visit(arrive({to, from.stage}));
    } else {
      for (int which = 0, count = moves(from); which < count; ++which) visit(move(from, which));
    }
  }

  [[nodiscard]] bool can_wait(State state) const { return !poses_.on_edge(state.at); }

  /// The state of an agent that comes to this pose in this stage.
  State arrive(State state) {
    if (state.stage != kLastStage && can_wait(state)) state.stage = visit(state.stage, state.at);
    return state;
  }

  /// Null without reservations. The cost-to-go ignores them.
  [[nodiscard]] const ReservedPlaces* reserved() const { return setup_.reserved.get(); }
  /// Whether the reservations let it make a move, or wait, so as to be on `to` at `step`.
  [[nodiscard]] bool allows(Vertex from, Vertex to, Step step) const {
    Step until = 0;
    return reserved() == nullptr ||
           !(reserved()->closed(to, step, until) || reserved()->bars_move(from, to, step));
  }
  /// The first step at which the reservations let its path end on `v`.
  [[nodiscard]] Step rests_from(Vertex v) const {
    return reserved() != nullptr && parks() ? reserved()->open_from(v) : 0;
  }
  /// From this step on, the reservations do not change.
  [[nodiscard]] Step quiet_from() const {
    return reserved() != nullptr ? reserved()->quiet_from() : 0;
  }

  /// A number from 0 that no other state has, for tables.
  int number(State state) { return plain_ ? state.at.value() : number_of(state); }

  /// A lower bound on what is still to pay; kUnreachable if there is no way. A motion for an MDD
  /// gives the exact cost whenever that is at most `limit`, and else something above `limit`.
  Step to_go(State state, Step limit = kUnreachable - 1) {
    if (!poses_.simple()) return slow_to_go(state, limit, /*relaxed=*/false);
    return distances_ != nullptr ? (*distances_)[state.at] : estimate(state, limit);
  }
  /// The table that has the cost-to-go of the poses, if there is one.
  [[nodiscard]] const GoalDistances* distances() const { return distances_; }
  /// A weaker bound, for studying what pruning is worth. It falls by at most 1 in a step.
  Step relaxed_to_go(State state, Step limit) { return slow_to_go(state, limit, /*relaxed=*/true); }
  /// The cost-to-go of the start, counted from step 0.
  [[nodiscard]] Step least_cost() const { return least_cost_; }

  /// The vertices on which its cost can be settled, in increasing order; empty for anywhere.
  [[nodiscard]] const std::vector<Vertex>& targets() const { return targets_; }
  /// The vertices on which its path can end; empty for anywhere.
  [[nodiscard]] std::span<const Vertex> ends() const {
    return ending_ == Ending::Roam ? std::span<const Vertex>() : targets_;
  }
  /// None if its cost cannot be settled on this vertex.
  [[nodiscard]] std::optional<Step> price(Vertex end) const;
  /// None unless it has just one target, which has no price.
  [[nodiscard]] Vertex only_target() const {
    return targets_.size() == 1 && price(targets_.front()) == 0 ? targets_.front() : Vertex();
  }
  /// The price of finishing off its team's targets, where it may.
  [[nodiscard]] Step spare_price() const {
    return prices_ != nullptr ? prices_->elsewhere.value_or(0) : 0;
  }
  [[nodiscard]] bool can_finish(State state) const {
    return state.stage == kLastStage && price(state.at) &&
           (!setup_.goal_heading || state.facing == static_cast<int>(*setup_.goal_heading));
  }
  /// Whether the path of an agent without prices may end in this state.
  bool arrived(State state) {
    return state.stage == kLastStage && to_go(state) == 0 && can_wait(state);
  }
  /// The poses along a path, from the step at which the agent enters; and the same with their
  /// stages.
  [[nodiscard]] std::vector<State> poses_along(const Path& path) const;
  std::vector<State> states_along(const Path& path);
  /// The cost of a path from step 0 that arrives.
  Step cost_of(const Path& path);

 protected:
  /// `prices`, if any, outlive the motion.
  Motion(Setup setup, std::vector<Vertex> targets, Ending ending,
         const Destinations* prices = nullptr);

  /// Every subclass ends its constructor with one of these: its cost-to-go is a table that outlives
  /// it, or `estimate` has it and the agent is in this stage before its start is visited.
  void begin(const GoalDistances& distances);
  void begin(Stage first);

  /// The stage after stepping on `v`. Never asked of the last stage.
  virtual Stage visit(Stage stage, Vertex /*v*/) { return stage; }
  /// The cost-to-go of a state on a vertex, and a weaker bound on it.
  virtual Step estimate(State /*state*/, Step /*limit*/) { return 0; }
  virtual Step relaxed_estimate(State state, Step limit) { return to_go(state, limit); }
  int number_of(State state);

 private:
  Step slow_to_go(State state, Step limit, bool relaxed);

  Setup setup_;
  Poses poses_;
  State start_;
  std::vector<Vertex> targets_;
  Ending ending_;
  const Destinations* prices_;
  const GoalDistances* distances_ = nullptr;
  bool plain_ = true;
  Step least_cost_ = 0;
  /// Counted from 1.
  FlatMap<int> numbers_;
};

/// Go to any one of some goals.
class Trip final : public Motion {
 public:
  /// One goal. Its distances outlive the trip, and are those between poses.
  Trip(const Setup& setup, Vertex goal, const GoalDistances& distances, Ending ending);
  /// Without a goal, the trip may end anywhere.
  Trip(const Setup& setup, const std::vector<Vertex>& goals, Ending ending);
  /// `distances` count the prices in. Both outlive the trip.
  Trip(const Setup& setup, const Destinations& destinations, const GoalDistances& distances,
       Ending ending);

 private:
  std::optional<GoalDistances> own_;
};

/// In increasing order.
std::vector<Vertex> without_repeats(std::vector<Vertex> vertices);

}  // namespace weft
