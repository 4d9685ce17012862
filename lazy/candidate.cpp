#include "lazy/candidate.hpp"

#include <map>
#include <utility>

#include "lazy/tuning.hpp"
#include "model/problem.hpp"

namespace weft {

Candidate::Candidate(const Run& run, Fleet& fleet)
    : run_(run),
      fleet_(fleet),
      factory_(run),
      table_(run.graph(), run.problem.rules),
      search_(run.graph(), run.budget),
      random_(run.options.seed),
      routes_(fleet.size(), {{}, kUnreachable}),
      allowances_(fleet.size()),
      setbacks_(fleet.size()) {}

void Candidate::set_end(AgentId agent, Vertex end) {
  if (std::exchange(allowances_[agent].end, end) != end) routes_[agent].cost = kUnreachable;
}

void Candidate::set_route(AgentId agent, Route route) {
  if (parks(agent)) trim_waits(route.path);
  if (route.path == path(agent)) {
    routes_[agent].cost = std::min(cost(agent), route.cost);
    return;
  }
  remove_path(agent);
  place(agent, std::move(route));
}

std::optional<Step> Candidate::cost_alone(AgentId agent) {
  // The search knows no prices.
  const auto unpriced = fleet_.has_own_goals()
                            ? nullptr
                            : factory_.to_any_of(agent, run_.problem.agents[agent].goals);
  const std::optional<Route> route =
      search_.find({.motion = unpriced ? *unpriced : fleet_.motion(agent), .table = table_});
  return route ? std::optional(route->cost) : std::nullopt;
}

std::vector<AgentId> Candidate::complete() {
  std::vector<AgentId> late;
  for (const AgentId agent : fleet_.agents()) {
    if (cost(agent) <= allowed(agent)) continue;
    remove_path(agent);
    run_.budget.check();
    std::optional<Route> route = search(agent);
    if (!route && (!end(agent).valid() || run_.problem.reserved.empty()))
      throw std::logic_error("an agent has no path within its allowance");
    if (!route) late.push_back(agent);
    place(agent, route ? std::move(*route) : routes_[agent]);
  }
  return late;
}

void Candidate::place(AgentId agent, Route route) {
  routes_[agent] = std::move(route);
  table_.add(agent, path(agent), parks(agent));
  suspects_.insert(agent);
}

std::optional<Route> Candidate::search(AgentId agent) {
  Motion& motion = fleet_.motion(agent);
  const Allowance& allowance = allowances_[agent];
  const Step price = allowance.end.valid() ? *motion.price(allowance.end) : motion.spare_price();
  const Step deadline = allowance.cost - price;
  // The search knows no prices, so an agent of a team makes the trip that its group has chosen.
  std::unique_ptr<Motion> trip;
  if (allowance.end.valid()) {
    trip = factory_.to_target(agent, allowance.end, motion.ending());
  } else if (motion.targets().empty()) {
    trip = std::make_unique<Trip>(motion.setup(), motion.targets(), motion.ending());
  }
  std::optional<Route> route = search_.find({.motion = trip ? *trip : motion,
                                             .table = table_,
                                             .aim = Aim::FewCollisions,
                                             .deadline = deadline,
                                             .enough = deadline,
                                             .random = &random_});
  if (!route) return route;
  route->path.insert(route->path.begin(), motion.enters(), Vertex());
  route->cost += price;
  assert(route->cost <= allowance.cost);
  return route;
}

int Candidate::count_collisions(AgentId agent, const Path& path) {
  found_.clear();
  table_.find_collisions(agent, path, parks(agent), found_);
  return static_cast<int>(found_.size());
}

int Candidate::reroute(AgentId agent, int patience) {
  const int before = count_collisions(agent, path(agent));
  if (before == 0) return 0;
  // A search that fails has gone through the agent's whole MDD.
  Cut among = {{agent, allowed(agent)}};
  for (const Collision& collision : found_)
    among.push_back({collision.second, allowed(collision.second)});
  std::ranges::sort(among);
  among.erase(std::unique(among.begin(), among.end()), among.end());
  Setback& setback = setbacks_[agent];
  if (among != setback.among) setback = {std::move(among)};
  if (++setback.times > tuning::kTriesPerPatience * patience) return 0;
  run_.budget.check();
  remove_path(agent);
  std::optional<Route> route = search(agent);
  const int after = route ? count_collisions(agent, route->path) : before + 1;
  place(agent, after <= before ? std::move(*route) : routes_[agent]);
  if (after < before) setback = {};
  return std::max(0, before - after);
}

void Candidate::repair(int patience) {
  for (int idle = 0; idle < patience;) {
    if (collisions().empty()) return;
    std::vector<AgentId> order(suspects_.begin(), suspects_.end());
    random_.shuffle(order);
    int gain = 0;
    for (const AgentId agent : order) gain += reroute(agent, patience);
    idle = gain > 0 ? 0 : idle + 1;
  }
}

std::vector<Collision> Candidate::collisions() {
  std::map<std::pair<AgentId, AgentId>, Collision> earliest;
  for (const AgentId agent : std::exchange(suspects_, {})) {
    count_collisions(agent, path(agent));
    for (const Collision& collision : found_) {
      suspects_.insert({collision.first, collision.second});
      Collision& known =
          earliest.try_emplace(std::minmax(collision.first, collision.second), collision)
              .first->second;
      if (collision.step() < known.step()) known = collision;
    }
  }
  std::vector<Collision> all;
  for (const auto& [pair, collision] : earliest) all.push_back(collision);
  return all;
}

Plan Candidate::plan() const {
  Plan plan;
  for (const Route& route : routes_) plan.paths.push_back(route.path);
  return plan;
}

}  // namespace weft
