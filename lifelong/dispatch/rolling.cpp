// Whenever a task is released or delivered, all agents are matched to the open tasks, a loaded one
// from where and when it will be free. Paths pass through pickups and deliveries instead of
// reserving them, and whoever would rest there is sent on. Spare work shortens delayed paths.
//
// Every task of a well-formed problem finishes: the matching changes only with a release or a
// delivery, and once everyone rests, any agent can be routed through any task.
#include "flow/assignment/assignment.hpp"
#include "lifelong/dispatch/policy.hpp"
#include "lifelong/dispatch/right_of_way.hpp"
#include "lifelong/dispatch/standby.hpp"
#include "lifelong/tuning.hpp"
#include "model/techniques.hpp"

namespace weft {
namespace {

class Rolling final : public Policy {
 public:
  explicit Rolling(const Depot& depot)
      : budget_(depot.budget),
        board_(depot.board),
        token_(depot.token),
        router_(depot.router),
        last_resort_(token_passing_policy(depot, false)),
        wishes_(depot.problem.agents.size()) {
    if (is_used(Technique::Standby, depot.options)) standby_.emplace(depot);
    if (is_used(Technique::RightOfWay, depot.options)) right_of_way_.emplace(depot);
  }

  void plan(bool news) override {
    if (news) assign();
    start_wishes();
    if (!board_.open().empty() && token_.all_resting()) {
      // Only where the problem is not well formed: other pairs than those matched may have a path.
      std::ranges::fill(wishes_, std::nullopt);
      last_resort_->plan(news);
    }
    shorten_courses();
    const auto taken = [&](const OpenTask& open) { return token_.taker(open.id).valid(); };
    if (standby_ && std::ranges::all_of(board_.open(), taken)) standby_->spread();
  }

 private:
  struct Wish {
    OpenTask open;
    Cost cost = 0;
  };

  CostMatrix assignment_costs() {
    const std::vector<OpenTask>& tasks = board_.open();
    const Step now = token_.now();
    std::vector<std::pair<Vertex, Step>> free_at;
    for (const AgentId agent : token_.agents()) {
      const std::optional<Job>& job = token_.course(agent).job;
      free_at.push_back(job && job->loaded ? std::pair(job->task.delivery, job->delivers - now)
                                           : std::pair(token_.positions()[agent], 0));
    }
    budget_.reserve(static_cast<double>(sizeof(Cost) * tasks.size() * free_at.size()));
    CostMatrix costs(static_cast<int>(free_at.size()), static_cast<int>(tasks.size()));
    for (int column = 0; column < costs.columns(); ++column) {
      const Task& task = tasks[column].task;
      const GoalDistances& to_pickup = board_.distances().to(task.pickup);
      const Cost own = tuning::kLoadedStep * tasks[column].length +
                       tuning::kWaitedStep * (task.release - tasks[0].task.release);
      for (int row = 0; row < costs.rows(); ++row) {
        const auto [place, wait] = free_at[row];
        costs.at(row, column) = own + tuning::kEmptyStep * (wait + to_pickup[place]) + 1;
      }
      // Among equals, an agent keeps the task that it is heading for.
      const AgentId taker = token_.taker(tasks[column].id);
      if (taker.valid()) --costs.at(taker.value(), column);
    }
    return costs;
  }

  void assign() {
    std::ranges::fill(wishes_, std::nullopt);
    if (board_.open().empty()) return;
    const CostMatrix costs = assignment_costs();
    const std::optional<Assignment> match = min_cost_assignment(costs, budget_);
    for (const AgentId agent : token_.agents()) {
      if (!match || token_.loaded(agent)) continue;
      const int column = match->column_of[agent.value()];
      if (column >= 0 && token_.taker(board_.open()[column].id) == agent) continue;
      token_.drop_job(agent);
      if (column >= 0)
        wishes_[agent] = Wish{board_.open()[column], costs.at(agent.value(), column)};
    }
  }

  void start_wishes() {
    std::vector<std::pair<Cost, AgentId>> order;
    for (const AgentId agent : token_.agents()) {
      if (const auto& wish = wishes_[agent]) order.emplace_back(wish->cost, agent);
    }
    std::ranges::sort(order);
    for (const auto& entry : order) {
      std::optional<Wish>& wish = wishes_[entry.second];
      if (wish && start(entry.second, wish->open)) wish.reset();
    }
  }

  bool start(AgentId agent, const OpenTask& open) {
    return router_.reroute(agent, std::array{open.task.pickup, open.task.delivery}, [&] {
      return router_.passing_through(agent, {open.id, open.task});
    });
  }

  /// Courses were planned around others that have changed since. Takes the agents in turn.
  void shorten_courses() {
    const std::int64_t enough = router_.work() + tuning::kSpareWork;
    for (int left = wishes_.count(); left > 0 && router_.work() < enough; --left) {
      turn_ = (turn_ + 1) % wishes_.count();
      const AgentId agent(turn_);
      const std::optional<Job> job = token_.course(agent).job;
      if (job && delayed(agent, *job)) {
        router_.reroute(agent, {},
                        [&] { return router_.passing_through(agent, *job, job->delivers - 1); });
        if (right_of_way_ && delayed(agent, *token_.course(agent).job)) right_of_way_->claim(agent);
      } else if (!job && !token_.resting(agent) && !(standby_ && standby_->sent(agent))) {
        stop_soon(agent);
      }
    }
  }

  /// Only a sooner stop is taken, or an agent could wander for ever.
  void stop_soon(AgentId agent) {
    const Step ends = token_.course(agent).ends();
    router_.reroute(agent, {}, [&] {
      auto course = router_.to_rest(agent);
      return course && course->ends() < ends ? course : std::nullopt;
    });
  }

  bool delayed(AgentId agent, const Job& job) {
    const Task& task = job.task;
    const Vertex here = token_.positions()[agent];
    if (job.picking_up(token_.now())) return false;
    const GoalDistances& to_delivery = board_.distances().to(task.delivery);
    const Step moves = job.loaded ? to_delivery[here]
                                  : board_.distances().to(task.pickup)[here] +
                                        task.pickup_duration + to_delivery[task.pickup];
    return token_.now() + moves + task.delivery_duration < job.delivers;
  }

  const Budget& budget_;
  TaskBoard& board_;
  Token& token_;
  Router& router_;
  std::unique_ptr<Policy> last_resort_;
  /// The task that a free agent is matched to and has no course for yet.
  IndexVector<AgentId, std::optional<Wish>> wishes_;
  std::optional<Standby> standby_;
  std::optional<RightOfWay> right_of_way_;
  int turn_ = 0;
};

}  // namespace

std::unique_ptr<Policy> rolling_policy(const Depot& depot) {
  return std::make_unique<Rolling>(depot);
}

}  // namespace weft
