// Why a lower bound holds: cuts on the agents' costs, and cores that add them up.
#pragma once

#include <memory>
#include <vector>

#include "model/distances.hpp"
#include "model/flow_dual.hpp"

namespace weft {

/// "This agent costs more than that." With the cost kUnreachable it is never true, and only says
/// that the agent has to be on the map.
struct Lateness {
  AgentId agent;
  Step cost = 0;
  /// All that its cut needs of the agent is that it stands on its goal from step `cost` on.
  bool parked = false;
  friend auto operator<=>(const Lateness&, const Lateness&) = default;
};

/// In every plan, at least one of these is true. For `mapf` and `multi-goal` that holds with all
/// other agents removed. A cut is a clause over delay literals that needs no MDD in the formula.
using Cut = std::vector<Lateness>;

/// Leaves each agent only its lowest cost, which its others imply, in the order of the agents.
void keep_lowest_costs(Cut& cut);

using CoreId = Index<struct CoreTag>;

/// An agent costs more than `limit`; or more than `limit` members of an earlier core are true.
struct CoreMember {
  AgentId agent = {};
  CoreId core = {};
  int limit = 0;
};

/// In every plan one of the members is true, which raises the bound by the weight.
struct Core {
  Cost weight = 0;
  std::vector<CoreMember> members;
};
using CoreList = IndexVector<CoreId, Core>;

/// The first cores of a list, which may have grown since.
struct FirstCores {
  std::shared_ptr<const CoreList> list;
  int count = 0;
};

/// Cores whose weights add up to a delay. No two of the lists name the same agent.
struct ProvenDelay {
  Cost steps = 0;
  std::vector<FirstCores> lists = {};

  void add(const ProvenDelay& other);
  /// All in one list.
  [[nodiscard]] CoreList cores() const;
};

/// Agents that compete for targets, and pay the price of the one that they take.
struct PricedTeam {
  struct Target {
    Vertex at;
    Step price = 0;
    /// What cuts call it, if it may stay unused and then has a cost.
    AgentId payer = {};
  };
  std::vector<AgentId> agents;
  std::vector<Target> targets;
  /// The price of ending on no target, if it has agents to spare.
  std::optional<Step> elsewhere = std::nullopt;
};

/// A search has been through all that these agents can do together for less than `cost`.
struct SearchedGroup {
  std::vector<AgentId> agents;
  Cost cost = 0;
};

struct Tariff;

/// What a bound rests on. The SAT engine goes on appending to the lists, so they may be read only
/// once it has stopped.
struct BoundRecord {
  Cost bound = -1;
  std::shared_ptr<const std::vector<Cut>> cuts = std::make_shared<std::vector<Cut>>();
  /// Under the sum of costs, this leads from the agents' least costs to the bound.
  ProvenDelay delay = {};
  /// The cores follow only from the cuts and the agents' MDDs together.
  bool joint = false;
  /// The costs count in the prices of these teams, and the cuts rest on how those share out their
  /// targets.
  std::shared_ptr<const std::vector<PricedTeam>> teams =
      std::make_shared<std::vector<PricedTeam>>();
  /// The bound of a search over joint states is the sum of these costs and of those of the other
  /// agents alone, or the largest.
  std::vector<SearchedGroup> searched = {};
  /// A flow solver's bound rests on these alone.
  std::vector<FlowDual> flows = {};
  /// If the problem was solved by its separate parts, these stand for all the other lists.
  std::vector<BoundRecord> parts = {};
  /// A part's bound may be above its record, if another solver than the SAT engine has proven it.
  std::vector<Cost> part_bounds = {};
  /// A bound by tolls rests on this and on the teams alone.
  std::shared_ptr<const Tariff> tariff = nullptr;
};

}  // namespace weft
