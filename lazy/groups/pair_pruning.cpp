#include "lazy/groups/pair_pruning.hpp"

#include <deque>
#include <set>
#include <tuple>
#include <utility>

#include "lazy/tuning.hpp"
#include "mdd/pair_reach.hpp"
#include "model/motion/collision.hpp"
#include "model/motion/place_map.hpp"

namespace weft {
namespace {

using AgentPair = std::pair<int, int>;

/// What is left of an agent's MDD, provided that `premise` holds. Without an encoding, no clause
/// says so.
struct Remainder {
  LayeredMdd layered;
  AgentEncoding* encoding = nullptr;
  Lit premise = Lit::truth();
  /// The positions of the agents on which that rests, its own among them.
  std::set<int> causes = {};
};

/// The pairs that may be on one vertex `within` so many steps of each other.
std::set<AgentPair> pairs_in_contact(const Graph& graph, const std::vector<Remainder>& agents,
                                     Step within) {
  Step last = 0;
  for (const Remainder& agent : agents) last = std::max(last, agent.layered.settled());
  const auto count = static_cast<int>(agents.size());
  std::vector<bool> touch(agents.size() * agents.size(), false);
  PlaceMap<std::vector<std::pair<int, Step>>> visitors(graph);
  for (Step step = 0; step <= last; ++step) {
    for (int agent = 0; agent < count; ++agent) {
      for (const LayeredMdd::Place& place : agents[agent].layered.layer(step)) {
        if (!place.vertex.valid()) continue;
        auto& recent = visitors[place.vertex];
        std::erase_if(recent, [&](auto visit) {
          return visit.second < step - within || visit.first == agent;
        });
        for (const auto& [other, when] : recent) touch[agent * count + other] = true;
        recent.emplace_back(agent, step);
      }
    }
  }
  std::set<AgentPair> pairs;
  for (int index = 0; index < count * count; ++index) {
    if (touch[index]) pairs.insert(std::minmax(index / count, index % count));
  }
  return pairs;
}

/// Calls `visit` with the number, the vertex and the step of each node.
template <class Visit>
void for_each_node(const LayeredMdd& layered, Visit visit) {
  for (Step step = 0; step <= layered.settled(); ++step) {
    for (int number = layered.begin(step); const LayeredMdd::Place& place : layered.layer(step)) {
      if (place.node.valid()) visit(number, place.vertex, step);
      ++number;
    }
  }
}

class Pruner {
 public:
  /// Without a sink, the agents have no encodings.
  Pruner(const Run& run, Sink* sink)
      : run_(run),
        sink_(sink),
        reach_(run.graph(), run.problem.rules, run.budget),
        closed_(run.graph(), nullptr) {}

  /// The positions of some agents that cannot all get through, if it finds any. No obstacle is on
  /// the goal of one of the agents.
  std::optional<std::set<int>> prune(std::vector<Remainder> left,
                                     std::span<const Obstacle> obstacles, bool to_fixpoint) {
    for (int agent = 0; agent < std::ssize(left); ++agent) {
      left[agent].causes = {agent};
      if (!obstacles.empty()) avoid(obstacles, left[agent]);
      if (left[agent].layered.size() == 0) return left[agent].causes;
    }
    return follow_pairs(left, to_fixpoint);
  }

 private:
  /// A literal that holds if none of these does.
  Lit none_of(Clause clause) {
    if (sink_ == nullptr) return Lit::truth();
    std::ranges::sort(clause);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    const Lit none = clause.emplace_back(sink_->fresh());
    sink_->add(clause);
    return none;
  }

  /// Rules out what `kept` lacks, given `premise`.
  void rule_out(Remainder& agent, std::vector<char> kept, Lit premise) {
    agent.premise = premise;
    const std::vector<NodeId> removed = agent.layered.restrict_to(std::move(kept));
    if (sink_ == nullptr) return;
    for (const NodeId id : removed) {
      const NodeId encoded = agent.encoding->mdd().from_full(id);
      if (encoded.valid()) sink_->add({~premise, ~agent.encoding->node(encoded)});
    }
  }

  void avoid(std::span<const Obstacle> obstacles, Remainder& agent) {
    run_.budget.check(1 + agent.layered.size() / tuning::kPrunedPlacesPerMicrosecond);
    for (const Obstacle& obstacle : obstacles) {
      const Obstacle*& earliest = closed_[obstacle.at];
      if (earliest == nullptr || obstacle.from < earliest->from) earliest = &obstacle;
    }
    std::vector<char> kept(agent.layered.size(), 1);
    Clause otherwise = {~agent.premise};
    for_each_node(agent.layered, [&](int number, Vertex vertex, Step step) {
      const Obstacle* const obstacle = std::as_const(closed_)[vertex];
      if (obstacle == nullptr || step < obstacle->from) return;
      kept[number] = 0;
      otherwise.push_back(~obstacle->stands);
    });
    for (const Obstacle& obstacle : obstacles) closed_[obstacle.at] = nullptr;
    if (otherwise.size() > 1) rule_out(agent, std::move(kept), none_of(std::move(otherwise)));
  }

  std::optional<std::set<int>> follow_pairs(std::vector<Remainder>& left, bool to_fixpoint) {
    const std::set<AgentPair> pairs =
        pairs_in_contact(run_.graph(), left, contact_steps_of(run_.problem.rules));
    std::deque<AgentPair> queue(pairs.begin(), pairs.end());
    for (std::set<AgentPair> queued = pairs; !queue.empty();
         queued.erase(queue.front()), queue.pop_front()) {
      const auto [first, second] = queue.front();
      auto support = reach_.support(left[first].layered, left[second].layered);
      if (!support ||
          (std::ranges::min(support->first) == 1 && std::ranges::min(support->second) == 1))
        continue;
      const Lit both = none_of({~left[first].premise, ~left[second].premise});
      std::set<int> causes = left[first].causes;
      causes.insert(left[second].causes.begin(), left[second].causes.end());
      if (support->first[0] == 0) {
        if (sink_ != nullptr) sink_->add({~both});
        return causes;
      }
      const auto prune = [&](int agent, std::vector<char>& kept) {
        if (std::ranges::min(kept) == 1) return;
        if (!to_fixpoint) {
          Remainder copy = left[agent];
          return rule_out(copy, std::move(kept), both);
        }
        rule_out(left[agent], std::move(kept), both);
        left[agent].causes = causes;
        for (const AgentPair& pair : pairs) {
          const bool affected = pair.first == agent || pair.second == agent;
          if (affected && queued.insert(pair).second) queue.push_back(pair);
        }
      };
      prune(first, support->first);
      prune(second, support->second);
      if (left[first].layered.size() == 0 || left[second].layered.size() == 0) return causes;
    }
    return std::nullopt;
  }

  const Run& run_;
  Sink* sink_;
  PairReach reach_;
  /// All null between uses.
  PlaceMap<const Obstacle*> closed_;
};

/// Each step at which one of the agents may be on the goal of another that has parked. Those that
/// lie furthest past `parked_from` come first, as they make the strongest cut.
std::vector<Obstacle> obstacles_for(const std::vector<Remainder>& agents, const Fleet& fleet,
                                    const CostVector& parked_from) {
  std::set<std::tuple<Step, Vertex, Step>> found;
  for (const Remainder& agent : agents) {
    for_each_node(agent.layered, [&](int /*number*/, Vertex vertex, Step step) {
      const AgentId owner = fleet.owner(vertex);
      if (owner.valid() && step >= parked_from[owner])
        found.emplace(parked_from[owner] - step, vertex, step);
    });
  }
  std::vector<Obstacle> obstacles;
  for (const auto& [lead, vertex, step] : found) obstacles.push_back({vertex, step});
  return obstacles;
}

/// Some of the obstacles that are `enough`, as all of them are. It finds the shortest prefix that
/// will do, keeps its last obstacle, and goes on among those before that.
template <class Enough>
std::vector<Obstacle> needed_among(std::span<const Obstacle> obstacles, Enough enough) {
  std::vector<Obstacle> needed;
  while (!obstacles.empty() && !enough(needed)) {
    std::size_t too_few = 0;
    while (too_few + 1 < obstacles.size()) {
      const std::size_t count = (too_few + obstacles.size()) / 2;
      std::vector<Obstacle> trial = needed;
      trial.insert(trial.end(), obstacles.data(), obstacles.data() + count);
      if (enough(trial)) {
        obstacles = obstacles.first(count);
      } else {
        too_few = count;
      }
    }
    needed.push_back(obstacles.back());
    obstacles = obstacles.first(too_few);
  }
  return needed;
}

}  // namespace

void prune_by_pairs(const Run& run, std::span<const HeldAgent> agents,
                    std::span<const Obstacle> obstacles, bool to_fixpoint, Sink& sink) {
  std::vector<Remainder> left;
  for (const auto& [encoding, cost, present] : agents) {
    run.budget.check();
    Lit premise = ~encoding->late(cost, sink);
    if (!present.constant()) {
      const Lit within = std::exchange(premise, sink.fresh());
      sink.add({~within, ~present, premise});
    }
    left.push_back({LayeredMdd(encoding->mdd().full(), cost), encoding, premise});
  }
  Pruner(run, &sink).prune(std::move(left), obstacles, to_fixpoint);
}

std::optional<Cut> cut_by_pruning(const Run& run, Fleet& fleet, const Cut& costs,
                                  const CostVector& parked_from) {
  std::vector<Remainder> all;
  CostVector others_from = parked_from;
  for (const auto& [agent, cost, only_parked] : costs) {
    run.budget.check();
    fleet.mdd(agent).grow(cost);
    all.push_back({LayeredMdd(fleet.mdd(agent), cost)});
    others_from[agent] = kUnreachable;
  }
  Pruner pruner(run, nullptr);
  const auto causes = pruner.prune(all, obstacles_for(all, fleet, others_from), true);
  if (!causes) return std::nullopt;
  Cut cut;
  std::vector<Remainder> movers;
  for (const int position : *causes) {
    cut.push_back({costs[position].agent, costs[position].cost});
    movers.push_back(std::move(all[position]));
  }
  const std::vector<Obstacle> obstacles = obstacles_for(movers, fleet, others_from);
  const auto enough = [&](std::span<const Obstacle> some) {
    return pruner.prune(movers, some, /*to_fixpoint=*/true).has_value();
  };
  if (!enough(obstacles)) return std::nullopt;
  Cut parked;
  for (const Obstacle& obstacle : needed_among(obstacles, enough))
    parked.push_back({fleet.owner(obstacle.at), obstacle.from, /*parked=*/true});
  keep_lowest_costs(parked);
  cut.insert(cut.end(), parked.begin(), parked.end());
  return cut;
}

}  // namespace weft
