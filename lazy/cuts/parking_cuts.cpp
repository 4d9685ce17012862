#include "lazy/cuts/parking_cuts.hpp"

#include <algorithm>

#include "lazy/tuning.hpp"

namespace weft {

void ParkingCuts::reach(const Passer& passer, State state, Step step) {
  Motion& motion = fleet_.motion(passer.agent);
  const int id = motion.number(state);
  if (id >= std::ssize(earliest_)) earliest_.resize(2 * id + 1, kUnreachable);
  if (earliest_[id] <= step) return;
  const Step cost = step + motion.to_go(state, passer.limit - step);
  if (cost > passer.limit) {
    beyond_ = std::min(beyond_, cost);
    return;
  }
  trail_.emplace_back(id, std::exchange(earliest_[id], step));
  open_.push_back({cost, step, state});
  std::push_heap(open_.begin(), open_.end());
}

template <class Blocks>
Step ParkingCuts::flood(const Passer& passer, Blocks blocks) {
  Motion& motion = fleet_.motion(passer.agent);
  for (; !open_.empty(); ticker_.tick()) {
    std::pop_heap(open_.begin(), open_.end());
    const Arrival arrival = open_.back();
    open_.pop_back();
    if (arrival.step > earliest_[motion.number(arrival.state)]) continue;
    const AgentId owner = fleet_.owner(arrival.state.at);
    if (owner.valid() && owner != passer.agent && arrival.step >= passer.allowances[owner] &&
        blocks(owner)) {
      stopped_.emplace_back(owner, arrival);
      continue;
    }
    if (motion.can_finish(arrival.state)) return arrival.cost;
    motion.for_each_move(arrival.state, [&](State next) { reach(passer, next, arrival.step + 1); });
  }
  return beyond_;
}

void ParkingCuts::undo(std::size_t kept) {
  for (; trail_.size() > kept; trail_.pop_back())
    earliest_[trail_.back().first] = trail_.back().second;
  open_.clear();
}

/// The search lets the passer by one blocker after another, and takes that back if it then gets
/// through. So it covers most ground once. Those that would lose least by waiting are tried first,
/// which leaves the ones for whom the cut is hardest to meet.
std::set<AgentId> ParkingCuts::needed_blockers(const Passer& passer) {
  std::set<AgentId> needed;
  std::set<AgentId> passed;
  const auto wait_of = [&](const std::pair<AgentId, Arrival>& stop) {
    return needed.contains(stop.first) || passed.contains(stop.first)
               ? kUnreachable
               : stop.second.step - passer.allowances[stop.first];
  };
  while (true) {
    std::erase_if(stopped_, [&](const auto& stop) { return wait_of(stop) == kUnreachable; });
    if (stopped_.empty()) return needed;
    const AgentId tried = std::ranges::min(stopped_, {}, wait_of).first;
    const std::size_t arrivals = trail_.size();
    const std::size_t stops = stopped_.size();
    passed.insert(tried);
    for (const auto& [blocker, arrival] : stopped_) {
      if (blocker == tried) open_.push_back(arrival);
    }
    std::make_heap(open_.begin(), open_.end());
    if (flood(passer, [&](AgentId owner) { return !passed.contains(owner); }) > passer.limit)
      continue;
    undo(arrivals);
    stopped_.resize(stops);
    passed.erase(tried);
    needed.insert(tried);
  }
}

std::optional<Cut> ParkingCuts::find(AgentId agent, const CostVector& allowances) {
  const Motion& motion = fleet_.motion(agent);
  const auto search = [&](const Passer& passer, auto blocks) {
    undo(0);
    stopped_.clear();
    beyond_ = kUnreachable;
    reach(passer, motion.start(), motion.enters());
    return flood(passer, blocks);
  };
  const Passer on_time{agent, allowances, allowances[agent]};
  if (search(on_time, [](AgentId /*owner*/) { return true; }) <= on_time.limit) return std::nullopt;
  const std::set<AgentId> blockers = needed_blockers(on_time);
  const Step limit = motion.has_stages() ? on_time.limit + tuning::kTourDetour : kUnreachable - 1;
  const Step detour =
      search({agent, allowances, limit}, [&](AgentId owner) { return blockers.contains(owner); });
  assert(detour > on_time.limit && "the blockers bar every way within the allowance");
  Cut cut;
  for (const auto& [blocker, arrival] : stopped_)
    cut.push_back({blocker, arrival.step, /*parked=*/true});
  keep_lowest_costs(cut);
  cut.push_back({agent, detour < kUnreachable ? detour - 1 : kUnreachable});
  return cut;
}

}  // namespace weft
