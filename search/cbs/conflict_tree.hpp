// The high level of conflict-based search (Sharon et al. 2015), which cbs, hcbs and cbm share.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "model/solver.hpp"
#include "search/path/constraint.hpp"
#include "search/path/reservation_table.hpp"

namespace weft {

/// The agents that a low level plans together: one agent, or a team.
using GroupId = Index<struct GroupTag>;

struct Group {
  std::vector<AgentId> agents;
  /// False if they vanish where their paths end.
  bool parks = true;
};

struct GroupPlan {
  /// One for each of the group's agents, from step 0, with no collision among them.
  std::vector<Path> paths;
  /// The group's sum of costs or makespan, as the objective has it.
  Cost cost = 0;
  /// What the paths keep. The tree fills this in.
  Constraints constraints = {};
};
using GroupPlans = IndexVector<GroupId, const GroupPlan*>;

/// More constraints, for one group or several.
struct Demand {
  GroupId group;
  Constraints constraints;
};
using Branch = std::vector<Demand>;

/// A node of the tree, as a low level sees it.
struct TreeView {
  const GroupPlans& plans;
  std::span<const Collision> collisions;
  /// No solution below the node costs less.
  Cost bound = 0;
};

class LowLevel {
 public:
  LowLevel(IndexVector<GroupId, Group> groups, int agents);
  virtual ~LowLevel() = default;

  /// The cheapest paths that keep the constraints; nothing only if there are none. Costs up to
  /// `enough` count as equal. Among the best, it should avoid collisions with `others`.
  virtual std::optional<GroupPlan> plan(GroupId group, const Constraints& constraints,
                                        const ReservationTable& others, Step enough) = 0;
  /// Every solution must keep one of the branches, and the node's paths none. The default splits
  /// the earliest collision with `KeepOff` for one step, or with `NoMove`.
  virtual std::vector<Branch> split(const TreeView& node);
  /// How much dearer than the node's paths its solutions must be; kUnreachable if it has none.
  /// Asked for the sum of costs only.
  virtual Cost least_increase(const TreeView& /*node*/) { return 0; }

  [[nodiscard]] const IndexVector<GroupId, Group>& groups() const { return groups_; }
  [[nodiscard]] GroupId group_of(AgentId agent) const { return group_of_[agent]; }
  /// The two branches that each forbid one side of a collision.
  [[nodiscard]] std::vector<Branch> plain_split(const Collision& collision) const;

 private:
  IndexVector<GroupId, Group> groups_;
  IndexVector<AgentId, GroupId> group_of_;
};

struct TreeLimits {
  /// The most nodes to expand.
  std::int64_t nodes = std::numeric_limits<std::int64_t>::max();
  /// A lower bound on the optimum that is known already.
  Cost bound = 0;
  /// Whether bounds and statistics go to the run's progress.
  bool reports = true;
  /// What every group must keep, such as the paths of agents outside the problem.
  Constraints obstacles = {};
};

struct TreeResult {
  /// Optimal, Unsolvable, or Limit at the node limit.
  Status status = Status::Limit;
  Cost bound = 0;
  Plan plan = {};
};

/// Guards the techniques "bypass" and "conflict-avoidance".
class ConflictTree {
 public:
  /// The tree keeps the paths of the node in hand in `table`, which it gets and leaves empty.
  ConflictTree(const Run& run, LowLevel& low_level, ReservationTable& table, TreeLimits limits);
  ConflictTree(const ConflictTree&) = delete;
  ConflictTree& operator=(const ConflictTree&) = delete;
  ~ConflictTree();

  /// Call one of these, once. The second starts from the given cheapest plans and leaves out the
  /// groups that have none.
  TreeResult solve();
  TreeResult solve_from(const GroupPlans& root);

 private:
  struct Change {
    GroupId group;
    const GroupPlan* plan;
  };
  struct Node {
    const Node* parent = nullptr;
    /// A later change of a group overrides an earlier one.
    std::vector<Change> changes = {};
    std::vector<Collision> collisions = {};
    /// How many of the collisions, the first ones, need resolving.
    int pressing = 0;
    Cost cost = 0;
    Cost bound = 0;
    bool estimated = false;
  };
  struct Entry {
    Cost bound;
    int collisions;
    std::size_t node;
    bool operator<(const Entry& other) const;
  };

  TreeResult search();
  void open_root();
  void enqueue(std::size_t node);
  void load(const Node& node);
  void install(GroupId group, const GroupPlan* plan);
  void find_collisions(GroupId group, std::vector<Collision>& found) const;
  void assess(Node& node) const;
  /// Returns false if the node took a child's paths instead, and is still open.
  bool expand(Node& node);
  std::optional<Node> make_child(const Node& parent, const Branch& branch);
  bool apply(const Demand& demand, Node& child);
  void bypass(Node& node, Node child);
  [[nodiscard]] Step horizon() const;
  /// The first step at which all installed agents are done, and can stop where they are.
  [[nodiscard]] Step all_at_rest() const;
  [[nodiscard]] Plan current_plan() const;

  const Run& run_;
  LowLevel& low_level_;
  ReservationTable& table_;
  TreeLimits limits_;
  bool sums_;
  bool roams_;
  /// The step from which the reservations do not change, if agents roam.
  Step quiet_from_;
  bool bypasses_;
  /// Stands in for the table when conflict avoidance is off.
  std::optional<ReservationTable> blank_;
  GroupPlans current_;
  std::deque<GroupPlan> plans_;
  std::deque<Node> nodes_;
  std::priority_queue<Entry> open_;
  std::int64_t expanded_ = 0;
};

/// Runs a tree on the whole problem.
Outcome search_conflicts(const Run& run, LowLevel& low_level, TreeLimits limits = {});

}  // namespace weft
