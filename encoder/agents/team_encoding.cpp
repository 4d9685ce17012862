#include "encoder/agents/team_encoding.hpp"

#include "encoder/sat/totalizer.hpp"
#include "model/motion/factory.hpp"

namespace weft {
namespace {

void add_at_most(const std::vector<Lit>& lits, int count, Sink& sink) {
  if (count == 1) {
    AtMostOne one;
    for (const Lit lit : lits) one.add(lit, sink);
  } else {
    sink.add({~Totalizer(lits).exceeds(count, sink)});
  }
}

void add_at_least(std::vector<Lit> lits, int count, Sink& sink) {
  if (count == 1) return sink.add(lits);
  for (Lit& lit : lits) lit = ~lit;
  add_at_most(lits, static_cast<int>(lits.size()) - count, sink);
}

/// The agent ends in exactly one place, and no sooner than it can get there.
void choose_end(const Run& run, AgentId id, const std::map<Vertex, int>& targets,
                AgentEncoding& encoding, Sink& sink) {
  const Agent& agent = run.problem.agents[id];
  std::vector<Lit> choices;
  for (const auto& [target, places] : targets) {
    if (!encoding.motion().price(target)) continue;
    const Lit here = choices.emplace_back(encoding.ends_on(target, sink));
    const Step distance = steps_to(run, id, target);
    const Step cost = agent.enters + distance + *encoding.mdd().motion().price(target);
    sink.add({~here, distance == kUnreachable ? Lit::falsity() : encoding.late(cost - 1, sink)});
  }
  if (encoding.motion().targets().empty()) {
    const Lit spare = choices.emplace_back(encoding.ends_elsewhere(sink));
    sink.add({~spare, encoding.late(agent.enters + encoding.motion().spare_price() - 1, sink)});
  }
  add_at_least(choices, 1, sink);
  add_at_most(choices, 1, sink);
}

}  // namespace

void encode_team(const Run& run, const Team& team, std::span<AgentEncoding* const> members,
                 Sink& sink) {
  if (members.size() < 2) return;
  std::map<Vertex, int> targets;
  for (const Vertex target : team.targets) ++targets[target];
  for (std::size_t i = 0; i < members.size(); ++i) {
    run.budget.check();
    choose_end(run, team.agents[i], targets, *members[i], sink);
  }
  for (const auto& [target, places] : targets) {
    std::vector<Lit> takers;
    for (AgentEncoding* member : members) {
      if (member->motion().price(target)) takers.push_back(member->ends_on(target, sink));
    }
    if (team.at_goal == AtGoal::Stay) {
      add_at_most(takers, 1, sink);
    } else if (members.size() <= team.targets.size()) {
      add_at_most(takers, places, sink);
    }
    if (members.size() >= team.targets.size()) add_at_least(takers, places, sink);
  }
}

}  // namespace weft
