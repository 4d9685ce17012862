#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "search/path/itinerary.hpp"

namespace weft {

struct AgentState {
  /// None once the agent has vanished.
  Vertex at;
  Stage stage;
  /// It has parked for good, or vanished.
  bool done = false;
  friend bool operator==(const AgentState&, const AgentState&) = default;
};

/// Numbers the joint states of a group of agents, from 0 in the order in which they are met.
class StateTable {
 public:
  StateTable(std::size_t agents, const Budget& budget);

  /// States that differ in `step` are different.
  int number_of(std::span<const AgentState> state, Step step);
  [[nodiscard]] std::span<const AgentState> operator[](int number) const {
    return std::span(blocks_[number / kBlockStates])
        .subspan(number % kBlockStates * agents_, agents_);
  }

 private:
  /// States are kept in blocks, so that growing never copies them.
  static constexpr int kBlockStates = 1024;
  struct Slot {
    std::uint32_t hash = 0;
    int number = -1;
  };

  void grow();

  std::size_t agents_;
  const Budget& budget_;
  std::vector<std::vector<AgentState>> blocks_;
  std::deque<Step> steps_;
  std::vector<Slot> slots_;
};

}  // namespace weft
