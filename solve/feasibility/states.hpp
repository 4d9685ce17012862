#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "weft/problem.hpp"

namespace weft {

/// The joint states of a one-shot problem, without costs. A state is a row of words: the clock,
/// each agent's vertex, and what the kind has to remember.
class JointStates {
 public:
  using State = std::vector<std::int32_t>;
  /// Called for each attempt at a move, so that the caller can count work and stop by throwing.
  using Charge = std::function<void()>;
  using Visit = std::function<void(const State&)>;

  /// Whether the states of this problem are of a reasonable width.
  static bool fits(const Problem& problem);

  JointStates(const Problem& problem, Charge charge, Visit visit);

  void visit_start();
  void visit_successors(const State& state);
  [[nodiscard]] bool solved(const State& state) const;

 private:
  struct Group {
    Team team;
    /// For a team that disappears: the word that counts the room left on each target. Under none
    /// is the count of spare agents.
    std::map<Vertex, int> exits = {};
  };

  static Vertex at(const State& state, int agent) { return Vertex(state[1 + agent]); }
  static void put(State& state, int agent, Vertex v) { state[1 + agent] = v.value(); }
  int add_words(int count, std::int32_t value);
  void add_group(Team team);

  void finish(State state);
  [[nodiscard]] bool team_done(const State& state, const Group& group) const;
  [[nodiscard]] bool tour_done(const State& state, int agent) const;
  /// The word to count down if the agent may vanish where it is; otherwise 0.
  [[nodiscard]] int exit_word(const State& state, int agent) const;

  void visit_single_moves(const State& state);
  void visit_rotations(const State& state, std::vector<int>& chain);

  void visit_joint_moves(const State& state, State& next, int agent);
  [[nodiscard]] bool collides(const State& state, const State& next, int agent) const;
  [[nodiscard]] bool held(Vertex v, Step step) const;
  [[nodiscard]] bool keep_handovers(const State& state, State& next) const;

  const Problem& problem_;
  Charge charge_;
  Visit visit_;
  int agents_;
  /// The last step at which an agent enters or a deadline falls. The clock stops there.
  Step last_event_ = 0;
  State start_;
  std::vector<Group> groups_;
  std::vector<int> group_of_;
  /// multi-goal: a word of visited goals for each agent. Hot swapping: the arrivals at each target
  /// in the last `handover` steps.
  int memory_ = 0;
};

}  // namespace weft
