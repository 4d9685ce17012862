#include "search/anytime/lns.hpp"

#include <algorithm>
#include <cassert>

namespace weft {

NeighbourhoodSearch::NeighbourhoodSearch(Timetable& timetable, Random& random)
    : timetable_(timetable), random_(random), neighbourhoods_(timetable, random) {
  for (const tuning::Tactic& tactic : tuning::kTactics) {
    if (tactic.choice != tuning::Choice::Displaced || timetable.weighs_fees())
      records_.push_back({tactic});
  }
}

NeighbourhoodSearch::Record& NeighbourhoodSearch::pick_tactic() {
  if (random_.chance(tuning::kExploration)) return records_[random_.below(std::ssize(records_))];
  const auto yield = [](const Record& record) { return record.gain / record.work; };
  double sum = 0;
  for (const Record& record : records_) sum += yield(record);
  double ticket = random_.fraction() * sum;
  for (Record& record : records_) {
    ticket -= yield(record);
    if (ticket < 0) return record;
  }
  return records_.back();
}

/// Any agent with a delay is as good as another. The longest delays are the hardest to change, and
/// their searches take longest.
AgentId NeighbourhoodSearch::pick_late_agent() {
  const int count = timetable_.routes().count();
  const bool aims = !aims_.empty() && random_.chance(tuning::kAimedChance);
  const auto is_late = [&](AgentId agent) {
    return aims ? timetable_.routes()[agent]->cost > aims_[agent]->cost
                : timetable_.delay(agent) > 0;
  };
  AgentId agent(random_.below(count));
  for (int draw = 1; draw < count && !is_late(agent); ++draw) agent = AgentId(random_.below(count));
  return agent;
}

void NeighbourhoodSearch::take_out(AgentId agent) {
  out_.emplace_back(agent, timetable_.delay(agent));
  timetable_.set(agent, nullptr);
}

void NeighbourhoodSearch::step(Cost tolerance, Step latest) {
  assert(timetable_.trial().empty());
  const std::int64_t work = timetable_.work();
  const Cost delay = timetable_.delay();
  Record& record = pick_tactic();
  const auto [choice, size, fee, hope] = record.tactic;
  std::vector<AgentId> agents = {pick_late_agent()};
  if (choice == tuning::Choice::Blockers) agents = neighbourhoods_.blockers(agents[0], size);
  if (choice == tuning::Choice::Bystanders) agents = neighbourhoods_.bystanders(agents[0], size);
  std::span<AgentId> shuffled = std::span(agents).subspan(random_.chance(0.5) ? 1 : 0);
  random_.shuffle(shuffled);
  out_.clear();
  for (const AgentId agent : agents) take_out(agent);
  const bool succeeds = put_back(record.tactic, delay + tolerance, latest);
  for (const auto& [agent, old_delay] : out_) timetable_.protect(agent, false);
  if (!succeeds) timetable_.undo();
  assert(timetable_.delay() <= delay + tolerance && "the deadlines keep the tolerance");
  const Cost gain = std::max<Cost>(0, delay - timetable_.delay());
  record.gain = record.gain * tuning::kTacticMemory + static_cast<double>(gain);
  record.work = record.work * tuning::kTacticMemory + static_cast<double>(timetable_.work() - work);
}

bool NeighbourhoodSearch::put_back(const tuning::Tactic& tactic, Cost most_delay, Step latest) {
  for (std::size_t next = 0; next < out_.size(); ++next) {
    const AgentId agent = out_[next].first;
    // Those still to come will hardly do without a delay, and a tight deadline is a short search.
    double expected = 0;
    for (std::size_t later = next + 1; later < out_.size(); ++later)
      expected += (1 - tactic.hope) * out_[later].second;
    const Cost most = timetable_.motion(agent).least_cost() + most_delay - timetable_.delay() -
                      static_cast<Cost>(expected);
    Wish wish{.deadline = static_cast<Step>(std::min<Cost>(most, latest))};
    const bool displaces = tactic.fee > 0 && std::ssize(out_) < tactic.size;
    if (displaces) {
      // The first agent may displace one without a gain. The others pay more, so the chain ends.
      const int fee = tactic.fee * timetable_.pace() * (next == 0 ? 1 : tuning::kChainFees);
      const Cost total = std::min<Cost>(kForever - 1, most + (next == 0 ? fee : 0));
      wish.fees = {.each = fee, .for_lost_steps = true, .most_total = static_cast<Step>(total)};
    }
    SharedRoute route = timetable_.find(agent, wish);
    if (!route) return false;
    if (displaces) {
      std::vector<Collision> collisions = timetable_.collisions(agent, *route);
      random_.shuffle(collisions);
      for (const Collision& collision : collisions) {
        if (timetable_.routes()[collision.second]) take_out(collision.second);
      }
    }
    timetable_.set(agent, std::move(route));
    if (displaces && next + 1 < out_.size()) timetable_.protect(agent, true);
  }
  return true;
}

}  // namespace weft
