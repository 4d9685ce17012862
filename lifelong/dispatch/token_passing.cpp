// Each agent that has come to rest takes the nearest task whose ends no other agent will rest on.
// With swaps it may also take a task from an agent that would reach the pickup later.
#include "lifelong/dispatch/policy.hpp"
#include "lifelong/tuning.hpp"

namespace weft {
namespace {

class TokenPassing final : public Policy {
 public:
  TokenPassing(const Depot& depot, bool swaps_tasks)
      : board_(depot.board),
        token_(depot.token),
        router_(depot.router),
        swaps_tasks_(swaps_tasks) {}

  void plan(bool /*news*/) override {
    for (const AgentId agent : token_.agents()) {
      if (board_.open().empty() || !token_.resting(agent)) continue;
      const std::vector<OpenTask> tasks = candidates(agent);
      if (tasks.empty() && !board_.awaits_delivery(token_.positions()[agent])) continue;
      swaps_left_ = tuning::kMostSwapsTried;
      Course old = token_.take_out(agent);
      if (!find_work(agent, tasks)) token_.put(agent, std::move(old));
    }
  }

 private:
  std::vector<OpenTask> candidates(AgentId agent) {
    const Vertex here = token_.positions()[agent];
    return board_.nearest_first(here, [&](const OpenTask& open) {
      const AgentId taker = token_.taker(open.id);
      if (taker.valid() && (!swaps_tasks_ || soonest(agent, open) >= pickup_step(taker)))
        return false;
      return std::ranges::all_of(std::array{open.task.pickup, open.task.delivery}, [&](Vertex v) {
        const AgentId holder = token_.holder(v);
        return !holder.valid() || holder == agent || holder == taker;
      });
    });
  }

  Step soonest(AgentId agent, const OpenTask& open) {
    return token_.now() + board_.distances().to(open.task.pickup)[token_.positions()[agent]];
  }
  [[nodiscard]] Step pickup_step(AgentId agent) const {
    const std::optional<Job>& job = token_.course(agent).job;
    return job ? job->picks_up : 0;
  }

  /// Puts an agent that has been taken out back on a course, or changes nothing and returns false.
  bool find_work(AgentId agent, const std::vector<OpenTask>& tasks) {
    for (const OpenTask& open : tasks) {
      const AgentId taker = token_.taker(open.id);
      if (taker.valid() ? take_over(agent, taker, open)
                        : follow(agent, router_.by_stops(agent, open))) {
        return true;
      }
    }
    return follow(agent, router_.to_rest(agent));
  }

  bool follow(AgentId agent, std::optional<Course> course) {
    if (course) token_.put(agent, std::move(*course));
    return course.has_value();
  }

  bool take_over(AgentId agent, AgentId taker, const OpenTask& open) {
    if (swaps_left_-- <= 0) return false;
    const Step to_beat = pickup_step(taker);
    Course old = token_.take_out(taker);
    if (follow(agent, router_.by_stops(agent, open, to_beat - 1))) {
      if (find_work(taker, candidates(taker))) return true;
      token_.take_out(agent);
    }
    token_.put(taker, std::move(old));
    return false;
  }

  TaskBoard& board_;
  Token& token_;
  Router& router_;
  bool swaps_tasks_;
  int swaps_left_ = 0;
};

}  // namespace

std::unique_ptr<Policy> token_passing_policy(const Depot& depot, bool swaps_tasks) {
  return std::make_unique<TokenPassing>(depot, swaps_tasks);
}

}  // namespace weft
