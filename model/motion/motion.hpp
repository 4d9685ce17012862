// How one agent may move: the one description that the SAT engine and the search solvers share.
#pragma once

#include <algorithm>
#include <cassert>
#include <map>
#include <optional>

#include "model/distances.hpp"
#include "weft/plan.hpp"

namespace weft {

/// What a state holds besides its vertex, such as the set of goals that are left.
using Stage = Index<struct StageTag>;
/// Nothing is left but to reach a place to end.
inline constexpr Stage kLastStage{0};

/// All about an agent that its future depends on. `at` is the vertex that it occupies.
struct State {
  Vertex at;
  Stage stage = kLastStage;
  friend bool operator==(const State&, const State&) = default;
};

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

/// An agent is a start state, moves that each take one step, and a cost-to-go. It can also wait in
/// any state. Solvers know no more of it, so a new kind of agent is a new subclass.
///
/// A classic agent is always in the last stage, where nothing below makes a virtual call. Stages
/// are numbered as they are met, so a motion is not safe to share between threads.
class Motion {
 public:
  /// Where and when the agent appears.
  struct Outset {
    const Graph& graph;
    Vertex start;
    Step enters = 0;
  };

  Motion(const Motion&) = delete;
  Motion& operator=(const Motion&) = delete;
  virtual ~Motion() = default;

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] State start() const { return start_; }
  [[nodiscard]] Step enters() const { return enters_; }
  [[nodiscard]] Ending ending() const { return ending_; }
  [[nodiscard]] bool parks() const { return ending_ != Ending::Vanish; }
  /// Whether its states are just vertices.
  [[nodiscard]] bool plain() const { return plain_; }

  /// The moves out of a state are numbered from 0. Waiting is not among them.
  [[nodiscard]] int moves(State from) const {
    return static_cast<int>(graph_.successors(from.at).size());
  }
  State move(State from, int which) { return onto(from, graph_.successors(from.at)[which]); }
  template <class Visit>
  void for_each_move(State from, Visit visit) {
    for (const Vertex to : graph_.successors(from.at)) visit(onto(from, to));
  }
  /// The state a step later on a path that goes on to `to`.
  State onto(State from, Vertex to) {
    return {to, from.stage == kLastStage ? kLastStage : visit(from.stage, to)};
  }
  /// A number from 0 that no other state has, for tables.
  int number(State state) { return plain_ ? state.at.value() : number_of(state); }

  /// A lower bound on what is still to pay; kUnreachable if there is no way. A motion for an MDD
  /// gives the exact cost whenever that is at most `limit`, and else something above `limit`.
  Step to_go(State state, Step limit = kUnreachable - 1) {
    return distances_ != nullptr ? (*distances_)[state.at] : estimate(state, limit);
  }
  /// A weaker bound, for studying what pruning is worth. It falls by at most 1 in a step.
  virtual Step relaxed_to_go(State state, Step limit) { return to_go(state, limit); }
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
  /// The price of finishing off its team's targets, where it may.
  [[nodiscard]] Step spare_price() const {
    return prices_ != nullptr ? prices_->elsewhere.value_or(0) : 0;
  }
  [[nodiscard]] bool can_finish(State state) const {
    return state.stage == kLastStage && price(state.at);
  }
  /// Whether the path of an agent without prices may end in this state.
  bool arrived(State state) { return state.stage == kLastStage && to_go(state) == 0; }
  /// The cost of a path from step 0 that arrives, and has no needless waits at its end.
  Step cost_of(const Path& path);

 protected:
  /// `prices`, if any, outlive the motion.
  Motion(const Outset& outset, std::vector<Vertex> targets, Ending ending,
         const Destinations* prices = nullptr);

  /// Every subclass ends its constructor with one of these: its cost-to-go is a table that outlives
  /// it, or `estimate` has it and the agent is in this stage before its start is visited.
  void begin(const GoalDistances& distances);
  void begin(Stage first);

  /// The stage after stepping on `v`. Never asked of the last stage.
  virtual Stage visit(Stage stage, Vertex /*v*/) { return stage; }
  virtual Step estimate(State /*state*/, Step /*limit*/) { return 0; }
  virtual int number_of(State state) {
    return state.stage.value() * graph_.size() + state.at.value();
  }

 private:
  const Graph& graph_;
  State start_;
  Step enters_;
  std::vector<Vertex> targets_;
  Ending ending_;
  const Destinations* prices_;
  const GoalDistances* distances_ = nullptr;
  bool plain_ = true;
  Step least_cost_ = 0;
};

/// Go to any one of some goals.
class Trip final : public Motion {
 public:
  /// One goal. Its distances outlive the trip.
  Trip(const Outset& outset, Vertex goal, const GoalDistances& distances, Ending ending);
  /// Without a goal, the trip may end anywhere.
  Trip(const Outset& outset, const std::vector<Vertex>& goals, Ending ending);
  /// `distances` count the prices in. Both outlive the trip.
  Trip(const Outset& outset, const Destinations& destinations, const GoalDistances& distances,
       Ending ending);

 private:
  std::optional<GoalDistances> own_;
};

/// In increasing order.
std::vector<Vertex> without_repeats(std::vector<Vertex> vertices);

}  // namespace weft
