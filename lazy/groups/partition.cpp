#include "lazy/groups/partition.hpp"

namespace weft {

Partition::Partition(const Run& run, Fleet& fleet, int payers)
    : run_(run),
      fleet_(fleet),
      party_of_(payers, nullptr),
      one_group_(!run.uses(Technique::Groups)) {}

Partition::Party& Partition::new_party(bool whole) {
  return *parties_.emplace_back(
      new Party{AgentGroup(run_, fleet_, whole), Random(run_.options.seed)});
}

void Partition::add_team(int team, const std::vector<UnusedTarget>& penalties) {
  Party& party = new_party();
  party.group.add_team(team, penalties);
  for (const AgentId agent : party.group.payers()) party_of_[agent] = &party;
}

void Partition::absorb(Party& larger, const Party& smaller) {
  larger.group.absorb(smaller.group);
  for (const AgentId agent : smaller.group.payers()) party_of_[agent] = &larger;
  std::erase_if(parties_, [&](const auto& party) { return party.get() == &smaller; });
}

void Partition::unite(AgentId first, AgentId second) {
  const auto weight = [&](AgentId agent) {
    return party_of_[agent] != nullptr ? party_of_[agent]->group.encoded_nodes() : -1;
  };
  if (weight(first) < weight(second)) std::swap(first, second);
  if (party_of_[first] == nullptr) {
    party_of_[first] = one_group_ && !parties_.empty() ? parties_.front().get() : &new_party();
  }
  Party& larger = *party_of_[first];
  if (const Party* smaller = party_of_[second]; smaller != nullptr && smaller != &larger) {
    absorb(larger, *smaller);
  }
  party_of_[second] = &larger;
  larger.group.add(first);
  larger.group.add(second);
  larger.stale = true;
}

AgentGroup& Partition::join_all() {
  Party& all = new_party(/*whole=*/true);
  while (parties_.size() > 1) absorb(all, *parties_.front());
  one_group_ = true;
  return all.group;
}

bool Partition::encoded_together(AgentId first, AgentId second) const {
  const Party* party = party_of_[first];
  return party != nullptr && party->group.encodes(first) && party->group.encodes(second);
}

int Partition::encoded_agents() const {
  int agents = 0;
  for (const auto& party : parties_) agents += party->group.encoded_agents();
  return agents;
}

Cost Partition::encoded_nodes() const {
  Cost nodes = 0;
  for (const auto& party : parties_) nodes += party->group.encoded_nodes();
  return nodes;
}

}  // namespace weft
