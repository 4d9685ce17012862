#include "lazy/tolls/leads.hpp"

#include "lazy/cuts/pair_cuts.hpp"
#include "lazy/tolls/tuning.hpp"
#include "model/motion/collision.hpp"

namespace weft {
namespace {

const Column& drawn_column(const std::vector<PathMix::Share>& shares, Random& random) {
  double left = random.fraction();
  for (const PathMix::Share& share : shares) {
    if ((left -= share.weight) < 0) return share.column;
  }
  return shares.front().column;
}

bool keeps_to(const Column& column, Step cost) { return column.cost <= cost && !column.broken_off; }

bool columns_collide(const Rules& rules, const Column& one, const Column& other) {
  const auto last = static_cast<Step>(std::max(one.path.size(), other.path.size()));
  Transit ours{Vertex(), one.at(0)};
  Transit theirs{Vertex(), other.at(0)};
  for (Step step = 1; step <= last; ++step) {
    ours = {ours.to, one.at(step)};
    theirs = {theirs.to, other.at(step)};
    if (collide(rules, ours, theirs)) return true;
    for (Step earlier = std::max(0, step - margin_of(rules)); earlier < step - 1; ++earlier) {
      if ((ours.to.valid() && ours.to == other.at(earlier)) ||
          (theirs.to.valid() && theirs.to == one.at(earlier)))
        return true;
    }
  }
  return false;
}

double drawn_between(double low, double high, Random& random) {
  return low + (high - low) * random.fraction();
}

}  // namespace

LeadFinder::LeadFinder(const Graph& graph, const Rules& rules, const Fleet& fleet, CostVector least)
    : graph_(graph),
      rules_(rules),
      least_(std::move(least)),
      agents_(fleet.size()),
      owners_(graph) {
  for (const Vertex v : graph.vertices()) owners_[v] = fleet.owner(v);
}

std::shared_ptr<const CostVector> LeadFinder::quantiles(const PathMix& mix, double weight) const {
  const auto costs = std::make_shared<CostVector>(least_);
  for (const AgentId payer : least_.indices()) {
    Step& cost = (*costs)[payer];
    for (const PathMix::Share& share : mix.shares(payer)) cost = std::max(cost, share.column.cost);
    for (const PathMix::Share& share : mix.shares(payer)) {
      if (share.column.cost < cost && mix.weight_within({payer, share.column.cost}) >= weight)
        cost = share.column.cost;
    }
  }
  return costs;
}

std::vector<Lead> LeadFinder::parking(const PathMix& mix, Random& random,
                                      const Budget& budget) const {
  const auto allowances = quantiles(
      mix, drawn_between(tuning::kLeastParkingQuantile, tuning::kMostParkingQuantile, random));
  std::vector<Lead> leads;
  for (const AgentId passer : IndexRange<AgentId>(agents_)) {
    std::set<AgentId> blockers;
    std::size_t steps = 0;
    const auto is_barred = [&](const PathMix::Share& share) {
      bool barred = !keeps_to(share.column, (*allowances)[passer]);
      if (barred) return true;
      steps += share.column.path.size();
      for (Step step = 0; const Vertex place : share.column.path) {
        const AgentId owner = place.valid() ? owners_[place] : AgentId();
        if (owner.valid() && owner != passer && step >= (*allowances)[owner]) {
          blockers.insert(owner);
          barred = true;
        }
        ++step;
      }
      return barred;
    };
    const bool has_way = !std::ranges::all_of(mix.shares(passer), is_barred);
    budget.check(static_cast<int>(1 + steps / tuning::kComparedStepsPerMicrosecond));
    if (has_way) continue;
    std::vector<AgentId> agents = {passer};
    agents.insert(agents.end(), blockers.begin(), blockers.end());
    if (!tried_parking_.contains({agents, (*allowances)[passer]}))
      leads.push_back({Lead::Sort::Parking, std::move(agents), allowances});
  }
  random.shuffle(leads);
  return leads;
}

void LeadFinder::draw(const PathMix& mix, Random& random, const Budget& budget) {
  drawn_costs_ = std::make_shared<CostVector>(least_);
  drawn_paths_.clear();
  collisions_.clear();
  ReservationTable table(graph_, rules_);
  for (const AgentId agent : IndexRange<AgentId>(agents_)) {
    const Column& column = drawn_column(mix.shares(agent), random);
    (*drawn_costs_)[agent] = column.cost;
    drawn_paths_.push_back(&column.path);
    if (column.broken_off || column.path.empty()) continue;
    table.find_collisions(agent, column.path, column.rest.valid(), collisions_);
    table.add(agent, column.path, column.rest.valid());
    budget.check(static_cast<int>(2 * column.path.size() / tuning::kColumnStepsPerMicrosecond));
  }
  const auto pair_of = [](const Collision& met) { return std::pair(met.first, met.second); };
  std::ranges::stable_sort(collisions_, {}, pair_of);
  const auto repeats = [&](const Collision& a, const Collision& b) {
    return pair_of(a) == pair_of(b);
  };
  collisions_.erase(std::unique(collisions_.begin(), collisions_.end(), repeats),
                    collisions_.end());
}

int LeadFinder::colliding_pairs(const PathMix& mix, Lateness first, Lateness second) const {
  int pairs = 0;
  for (const PathMix::Share& one : mix.shares(first.agent)) {
    for (const PathMix::Share& other : mix.shares(second.agent)) {
      if (!keeps_to(one.column, first.cost) || !keeps_to(other.column, second.cost)) continue;
      if (!columns_collide(rules_, one.column, other.column)) return 0;
      ++pairs;
    }
  }
  return pairs;
}

std::vector<Lead> LeadFinder::pairs(const PathMix& mix, const Budget& budget) const {
  std::multimap<float, Lead> by_promise;
  for (const Collision& collision : collisions_) {
    const Lateness first{collision.first, (*drawn_costs_)[collision.first]};
    const Lateness second{collision.second, (*drawn_costs_)[collision.second]};
    // An agent that has stopped on its goal would be as much in the way if it stopped later.
    const auto weight_in_way = [&](Lateness limit) {
      if (owners_[collision.at] == limit.agent) limit.cost = std::max(limit.cost, collision.step());
      return mix.weight_within(limit);
    };
    const float violation = weight_in_way(first) + weight_in_way(second) - 1;
    if (is_ruled_out(first, second)) continue;
    const int pairs = colliding_pairs(mix, first, second);
    budget.check(1 + (pairs + 1) * first.cost / tuning::kComparedStepsPerMicrosecond);
    if (pairs == 0) continue;
    const auto evidence = static_cast<float>(std::min(pairs, tuning::kMostTellingPairs));
    by_promise.emplace(violation > 0 ? violation * evidence : violation / evidence,
                       Lead{Lead::Sort::Pair,
                            {first.agent, second.agent},
                            drawn_costs_,
                            {*drawn_paths_[first.agent], *drawn_paths_[second.agent]}});
  }
  std::vector<Lead> leads;
  for (auto& [promise, lead] : by_promise) leads.push_back(std::move(lead));
  return leads;
}

std::vector<Lead> LeadFinder::groups(const PathMix& mix, Random& random) const {
  const auto allowances = quantiles(
      mix, drawn_between(tuning::kLeastGroupQuantile, tuning::kMostGroupQuantile, random));
  const auto fits = [&](AgentId agent) {
    return (*allowances)[agent] - least_[agent] <= tuning::kMostNeighbourDelay;
  };
  IndexVector<AgentId, std::vector<AgentId>> met(agents_);
  std::vector<AgentId> seeds;
  for (const Collision& collision : collisions_) {
    if (!fits(collision.first) || !fits(collision.second)) continue;
    met[collision.first].push_back(collision.second);
    met[seeds.emplace_back(collision.second)].push_back(collision.first);
  }
  std::vector<Lead> leads;
  while (std::ssize(leads) < std::min<std::ptrdiff_t>(tuning::kGroupsPerRound, std::ssize(seeds))) {
    std::vector<AgentId> agents = {random.pick(seeds)};
    const int size = random.between(2, tuning::kMostNeighbours);
    for (int tries = 0; tries < size * size && std::ssize(agents) < size; ++tries) {
      const AgentId next = random.pick(met[random.pick(agents)]);
      if (std::ranges::count(agents, next) == 0) agents.push_back(next);
    }
    leads.push_back({Lead::Sort::Group, std::move(agents), allowances});
  }
  return leads;
}

void LeadFinder::rule_out(Lateness first, Lateness second) {
  if (second.agent < first.agent) std::swap(first, second);
  tried_pairs_[{first.agent, second.agent}].push_back({first.cost, second.cost});
}

bool LeadFinder::is_ruled_out(Lateness first, Lateness second) const {
  if (second.agent < first.agent) std::swap(first, second);
  const auto known = tried_pairs_.find({first.agent, second.agent});
  return known != tried_pairs_.end() && any_covers(known->second, {first.cost, second.cost});
}

void LeadFinder::note_followed(const Lead& lead) {
  const auto limit = [&](int i) {
    return Lateness{lead.agents[i], (*lead.allowances)[lead.agents[i]]};
  };
  if (lead.sort == Lead::Sort::Parking) tried_parking_.emplace(lead.agents, limit(0).cost);
  if (lead.sort == Lead::Sort::Pair) rule_out(limit(0), limit(1));
}

}  // namespace weft
