// A problem of any kind. docs/problems.md gives the meaning of each field.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "weft/graph.hpp"
#include "weft/names.hpp"

namespace weft {

enum class Kind { Mapf, MultiGoal, Anonymous, Teams, Deadlines, PickupDelivery };
constexpr auto names_of(Kind /*tag*/) {
  return name_list("mapf", "multi-goal", "anonymous", "teams", "deadlines", "pickup-delivery");
}

enum class Objective { Soc, Makespan, Fuel, Targets, ServiceTime };
constexpr auto names_of(Objective /*tag*/) {
  return name_list("soc", "makespan", "fuel", "targets", "service_time");
}

enum class AtGoal { Stay, Disappear };
constexpr auto names_of(AtGoal /*tag*/) { return name_list("stay", "disappear"); }

enum class Finish { Free, Stay, Return };
constexpr auto names_of(Finish /*tag*/) { return name_list("free", "stay", "return"); }

enum class Behavior { Disappear, Stay, HotSwap };
constexpr auto names_of(Behavior /*tag*/) { return name_list("disappear", "stay", "hot-swap"); }

struct Rules {
  bool swaps = false;
  bool following = true;
  AtGoal at_goal = AtGoal::Stay;
  friend bool operator==(const Rules&, const Rules&) = default;
};

struct Agent {
  Vertex start;
  /// mapf: the agent ends on any one of these, or anywhere if there is none.
  /// multi-goal: it visits them all. Other kinds: empty.
  std::vector<Vertex> goals = {};
  /// anonymous and teams: the step at which it appears on its start.
  Step enters = 0;
  /// What another tool's file calls it; may be empty.
  std::string name = {};
};

/// Interchangeable agents. A target that is listed n times takes n agents, one after the other,
/// which is possible only if they disappear.
struct Team {
  std::vector<AgentId> agents;
  std::vector<Vertex> targets;
  /// Overrides the problem's rule for this team.
  std::optional<AtGoal> at_goal = std::nullopt;
};

struct Deadline {
  Vertex at;
  Step step = 0;
};

struct Task {
  Step release = 0;
  Vertex pickup;
  Vertex delivery;
  Step pickup_duration = 0;
  Step delivery_duration = 0;
};

struct Problem {
  Kind kind = Kind::Mapf;
  Objective objective = Objective::Soc;
  std::shared_ptr<const Graph> graph;
  Rules rules;
  IndexVector<AgentId, Agent> agents;

  /// multi-goal
  Finish finish = Finish::Free;

  /// anonymous (one team) and teams. Agents are numbered team by team.
  std::vector<Team> teams;

  /// deadlines
  std::vector<Deadline> deadlines;
  Behavior behavior = Behavior::Stay;
  Step handover = 0;

  /// pickup-delivery. `endpoints` are those besides starts, pickups and deliveries.
  IndexVector<TaskId, Task> tasks;
  std::vector<Vertex> endpoints;
  /// Each agent's radius in cells, for timed motion; empty if the problem gives none.
  IndexVector<AgentId, double> radii;

  /// The files that it was read from, its map among them.
  std::vector<std::filesystem::path> files;
};

/// The objectives that a kind has, its default first.
std::vector<Objective> objectives_of(Kind kind);

/// Throws InputError if the problem is malformed or beyond the stated limits.
void check_problem(const Problem& problem);

}  // namespace weft
