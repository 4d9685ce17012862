#include "search/joint/state_table.hpp"

#include <algorithm>

namespace weft {

StateTable::StateTable(std::size_t agents, const Budget& budget)
    : agents_(agents), budget_(budget), slots_(64) {}

int StateTable::number_of(std::span<const AgentState> state, Step step) {
  auto mix = static_cast<std::uint64_t>(step);
  for (const AgentState& agent : state) {
    const std::uint64_t word =
        std::uint64_t{static_cast<std::uint32_t>(agent.at.value())} << 32 |
        static_cast<std::uint32_t>(agent.stage.value() * 2 + (agent.done ? 1 : 0));
    mix = (mix ^ (mix >> 29) ^ word) * 0x9e3779b97f4a7c15;
  }
  const auto hash = static_cast<std::uint32_t>((mix ^ (mix >> 32)) * 0x9e3779b97f4a7c15 >> 32);
  std::size_t place = hash & (slots_.size() - 1);
  for (; slots_[place].number >= 0; place = (place + 1) & (slots_.size() - 1)) {
    const int known = slots_[place].number;
    if (slots_[place].hash == hash && steps_[known] == step &&
        std::ranges::equal((*this)[known], state)) {
      return known;
    }
  }
  const auto number = static_cast<int>(steps_.size());
  if (number % kBlockStates == 0) blocks_.emplace_back();
  blocks_.back().insert(blocks_.back().end(), state.begin(), state.end());
  steps_.push_back(step);
  slots_[place] = {hash, number};
  if (2 * steps_.size() > slots_.size()) grow();
  return number;
}

void StateTable::grow() {
  budget_.reserve(2.0 * static_cast<double>(sizeof(Slot) * slots_.size()));
  std::vector<Slot> wider(2 * slots_.size());
  BudgetTicker ticker(budget_);
  for (const Slot& slot : slots_) {
    if (slot.number < 0) continue;
    ticker.tick();
    std::size_t place = slot.hash & (wider.size() - 1);
    while (wider[place].number >= 0) place = (place + 1) & (wider.size() - 1);
    wider[place] = slot;
  }
  slots_ = std::move(wider);
}

}  // namespace weft
