// Whenever a task is released or delivered, all free agents are matched to pickups or to parking
// places, and CBS plans their paths together. Where CBS runs out of work, agents are planned one by
// one instead, and those that find no path keep their course and try again at the next step. That
// succeeds at the latest when everyone rests, so every task of a well-formed problem finishes.
#include <set>

#include "flow/assignment/assignment.hpp"
#include "lifelong/dispatch/joint_routes.hpp"

namespace weft {
namespace {

class Central final : public Policy {
 public:
  explicit Central(const Depot& depot)
      : depot_(depot),
        board_(depot.board),
        token_(depot.token),
        orders_(depot.problem.agents.size()) {}

  void plan(bool news) override {
    start_deliveries();
    if (news) assign_free_agents();
    for (const AgentId agent : token_.agents()) {
      const Vertex goal = orders_[agent].goal;
      if (!goal.valid() || token_.holder(goal) == agent) continue;
      depot_.router.reroute(agent, {&goal, 1},
                            [&] { return depot_.router.to_vertex(agent, goal); });
    }
    if (news) start_deliveries();
  }

 private:
  /// Where a free agent is sent: to the pickup of a task, or to park.
  struct Order {
    Vertex goal;
    TaskId task = {};
  };

  /// The endpoints that are assigned: deliveries under way, and if asked, the free agents' goals.
  [[nodiscard]] std::set<Vertex> claimed_endpoints(bool with_orders) const {
    std::set<Vertex> claimed;
    for (const AgentId agent : token_.agents()) {
      if (const auto& job = token_.course(agent).job) claimed.insert(job->task.delivery);
      if (with_orders && orders_[agent].goal.valid()) claimed.insert(orders_[agent].goal);
    }
    return claimed;
  }

  [[nodiscard]] const OpenTask* task_under(AgentId agent, const std::set<Vertex>& claimed) const {
    const OpenTask* found = nullptr;
    for (const OpenTask& open : board_.open()) {
      const Task& task = open.task;
      if (task.pickup != token_.positions()[agent]) continue;
      if (claimed.contains(task.delivery) && task.delivery != orders_[agent].goal) continue;
      if (found == nullptr || open.id == orders_[agent].task) found = &open;
    }
    return found;
  }

  void start_deliveries() {
    if (board_.open().empty()) return;
    std::set<Vertex> claimed = claimed_endpoints(true);
    std::vector<Destination> group;
    std::vector<OpenTask> tasks;
    for (const AgentId agent : token_.agents()) {
      const OpenTask* open = token_.resting(agent) ? task_under(agent, claimed) : nullptr;
      if (open == nullptr) continue;
      claimed.insert(open->task.delivery);
      if (open->task.pickup_duration > 0) {
        start_alone(agent, *open);
      } else {
        group.push_back({agent, open->task.delivery});
        tasks.push_back(*open);
      }
    }
    const bool together = group.size() > 1 && route_together(group);
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (together) {
        load(group[i].agent, tasks[i]);
      } else {
        start_alone(group[i].agent, tasks[i]);
      }
    }
  }

  void start_alone(AgentId agent, const OpenTask& open) {
    Router& router = depot_.router;
    if (router.reroute(agent, {&open.task.delivery, 1},
                       [&] { return router.by_stops(agent, open); })) {
      orders_[agent] = {};
    }
  }

  /// For an agent whose course leads from the pickup to the delivery.
  void load(AgentId agent, const OpenTask& open) {
    Course course = token_.take_out(agent);
    course.path.resize(course.path.size() + open.task.delivery_duration, open.task.delivery);
    course.job = Job{open.id, open.task, token_.now(), course.ends()};
    token_.put(agent, std::move(course));
    orders_[agent] = {};
  }

  bool route_together(const std::vector<Destination>& group) {
    auto paths = joint_routes(depot_, group);
    if (!paths) return false;
    for (const Destination& member : group) token_.take_out(member.agent);
    for (const AgentId i : paths->indices()) {
      token_.put(group[i.value()].agent, {token_.now(), std::move((*paths)[i])});
    }
    return true;
  }

  /// The open tasks by the distance to the nearest free agent, then by length. Of two that share an
  /// endpoint only the first can be offered, so it should be the more promising.
  std::vector<OpenTask> nearest_to_any(const std::vector<AgentId>& free) {
    std::vector<Vertex> places;
    for (const AgentId agent : free) places.push_back(token_.positions()[agent]);
    const DistanceTable distance = distances_from(*depot_.problem.graph, places);
    std::vector<OpenTask> tasks = board_.open();
    std::ranges::stable_sort(tasks, {}, [&](const OpenTask& open) {
      return std::pair(distance[open.task.pickup], open.length);
    });
    return tasks;
  }

  /// Pickups of tasks that share no endpoint; then, if those are too few, a parking place near each
  /// free agent.
  std::vector<Order> possible_orders(const std::vector<AgentId>& free) {
    std::set<Vertex> claimed = claimed_endpoints(false);
    std::vector<Order> orders;
    for (const auto& [id, task, length] : nearest_to_any(free)) {
      if (token_.taker(id).valid() || claimed.contains(task.pickup) ||
          claimed.contains(task.delivery)) {
        continue;
      }
      claimed.insert({task.pickup, task.delivery});
      orders.push_back({task.pickup, id});
    }
    if (orders.size() >= free.size()) return orders;
    for (const AgentId agent : free) {
      Vertex nearest;
      Step least = kUnreachable;
      for (const Vertex v : board_.endpoints().all()) {
        const Step distance = board_.distances().outward(token_.positions()[agent], v);
        if (distance >= least || claimed.contains(v)) continue;
        nearest = v;
        least = distance;
      }
      if (nearest.valid()) orders.push_back({*claimed.insert(nearest).first});
    }
    return orders;
  }

  /// A free agent cannot come to rest on `v` before the last loaded one has passed.
  [[nodiscard]] Step steps_until_clear(Vertex v) const {
    Step clear = token_.now();
    for (const Stay& stay : token_.table().stays(v)) {
      if (token_.course(stay.agent).job) clear = std::max(clear, stay.to + 1);
    }
    return clear - token_.now();
  }

  /// Any pickup comes before any parking place, and a nearer pickup before all nearer parking.
  CostMatrix order_costs(const std::vector<AgentId>& free, const std::vector<Order>& orders) {
    CostMatrix costs(static_cast<int>(free.size()), static_cast<int>(orders.size()));
    Cost longest = 1;
    for (int column = 0; column < costs.columns(); ++column) {
      const GoalDistances& distance = board_.distances().to(orders[column].goal);
      const Step wait = steps_until_clear(orders[column].goal);
      for (int row = 0; row < costs.rows(); ++row) {
        const Cost steps = std::max(wait, distance[token_.positions()[free[row]]]);
        costs.at(row, column) = steps;
        if (steps < kUnreachable) longest = std::max(longest, steps + 1);
      }
    }
    const Cost weight = costs.rows() * longest;
    for (int row = 0; row < costs.rows(); ++row) {
      for (int column = 0; column < costs.columns(); ++column) {
        Cost& cost = costs.at(row, column);
        if (cost == kUnreachable) {
          cost = 2 * weight * longest;
        } else {
          cost = orders[column].task.valid() ? weight * cost : weight * longest + cost;
        }
      }
    }
    return costs;
  }

  void assign_free_agents() {
    std::vector<AgentId> free;
    for (const AgentId agent : token_.agents()) {
      orders_[agent] = {};
      if (!token_.course(agent).job) free.push_back(agent);
    }
    const std::vector<Order> orders = possible_orders(free);
    const auto match = min_cost_assignment(order_costs(free, orders), depot_.budget);
    std::vector<Destination> group;
    bool changed = false;
    for (std::size_t row = 0; match && row < free.size(); ++row) {
      if (match->column_of[row] < 0) continue;
      const Order& order = orders_[free[row]] = orders[match->column_of[row]];
      group.push_back({free[row], order.goal});
      changed = changed || token_.holder(order.goal) != free[row];
    }
    if (changed) route_together(group);
  }

  Depot depot_;
  TaskBoard& board_;
  Token& token_;
  IndexVector<AgentId, Order> orders_;
};

}  // namespace

std::unique_ptr<Policy> central_policy(const Depot& depot) {
  return std::make_unique<Central>(depot);
}

}  // namespace weft
