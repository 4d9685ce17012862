#include "lazy/cuts/parking_cuts.hpp"

#include <map>
#include <queue>

#include "lazy/tuning.hpp"

namespace weft {

ParkingCuts::Detour ParkingCuts::search(AgentId passer, const std::vector<AgentId>& blockers,
                                        const Candidate& candidate, Step limit) {
  Motion& motion = fleet_.motion(passer);
  const auto parked_on = [&](Vertex vertex, Step step) {
    const AgentId owner = fleet_.owner(vertex);
    return owner.valid() && owner != passer && step >= candidate.allowed(owner) ? owner : AgentId();
  };
  // The least cost first, and the furthest along among equals.
  using Entry = std::tuple<Step, Step, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  std::vector<int> seen;
  const auto reach = [&](Arrival arrival) {
    const int id = motion.number(arrival.state);
    if (id >= std::ssize(arrivals_)) arrivals_.resize(2 * id + 1);
    if (arrivals_[id].step <= arrival.step) return;
    arrivals_[id] = arrival;
    seen.push_back(id);
    const Step to_go = motion.to_go(arrival.state, limit - arrival.step);
    if (to_go < kUnreachable) open.emplace(arrival.step + to_go, -arrival.step, id);
  };
  reach({motion.enters(), -1, motion.start()});

  Detour detour;
  std::map<AgentId, Step> blocked;
  for (BudgetTicker ticker(run_.budget); !open.empty(); ticker.tick()) {
    const auto [cost, earliness, id] = open.top();
    open.pop();
    const Step step = -earliness;
    if (step > arrivals_[id].step) continue;
    const State state = arrivals_[id].state;
    const AgentId owner = parked_on(state.at, step);
    if (cost <= limit && std::ranges::find(blockers, owner) != blockers.end()) {
      Step& first = blocked.try_emplace(owner, step).first->second;
      first = std::min(first, step);
      continue;
    }
    if (cost > limit || motion.can_finish(state)) {
      detour.cost = cost;
      for (int at = id; at >= 0 && cost <= limit; at = arrivals_[at].from) {
        const AgentId met = parked_on(arrivals_[at].state.at, arrivals_[at].step);
        if (met.valid()) detour.met.push_back(met);
      }
      break;
    }
    motion.for_each_move(state, [&, from = id](State next) { reach({step + 1, from, next}); });
  }
  for (const int id : seen) arrivals_[id] = {};
  for (const auto& [blocker, step] : blocked)
    detour.blocked.push_back({blocker, step, /*parked=*/true});
  return detour;
}

std::optional<Cut> ParkingCuts::find(AgentId passer, const Candidate& candidate) {
  const Step allowed = candidate.allowed(passer);
  std::vector<AgentId> blockers;
  while (true) {
    const Detour detour = search(passer, blockers, candidate, allowed);
    if (detour.cost > allowed) break;
    if (detour.met.empty()) return std::nullopt;
    blockers.insert(blockers.end(), detour.met.begin(), detour.met.end());
  }
  for (std::size_t i = 0; i < blockers.size() && blockers.size() > 1;) {
    std::vector<AgentId> fewer = blockers;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (search(passer, fewer, candidate, allowed).cost > allowed) {
      blockers = fewer;
    } else {
      ++i;
    }
  }
  const Step limit =
      fleet_.motion(passer).has_stages() ? allowed + tuning::kTourDetour : kUnreachable - 1;
  Detour detour = search(passer, blockers, candidate, limit);
  detour.blocked.push_back({passer, detour.cost < kUnreachable ? detour.cost - 1 : kUnreachable});
  return std::move(detour.blocked);
}

}  // namespace weft
