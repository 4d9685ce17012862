#include <fmt/format.h>

#include <map>
#include <set>

#include "model/problem.hpp"
#include "model/validate/plan_check.hpp"

namespace weft {
namespace {

/// The moves into and out of one target from its deadline on, by the step in which they begin.
struct Traffic {
  std::map<Step, int> arrivals;
  std::map<Step, int> departures;
};

class DeadlineCheck {
 public:
  explicit DeadlineCheck(PlanCheck& check) : check_(check), problem_(check.problem) {}

  void run() {
    const bool hot = problem_.behavior == Behavior::HotSwap;
    if (hot) {
      check_.held_from.assign(check_.graph().size(), -1);
      count_traffic();
    }
    for (const Deadline& deadline : problem_.deadlines) {
      if (std::optional<Violation> miss = why_missed(deadline)) {
        if (problem_.objective != Objective::Targets) check_.report(std::move(*miss));
        continue;
      }
      ++check_.result.costs.targets;
      if (hot) check_.held_from[deadline.at] = deadline.step;
    }
    if (problem_.objective == Objective::Targets) check_idle_agents();
  }

 private:
  void count_traffic() {
    std::map<Vertex, Step> due;
    for (const Deadline& deadline : problem_.deadlines) due[deadline.at] = deadline.step;
    const auto held = [&](Vertex v, Step step) { return due.contains(v) && step >= due[v]; };
    for (const Path& path : check_.plan.paths) {
      for (Step step = 0; step + 1 < std::ssize(path); ++step) {
        const Vertex from = path[step];
        const Vertex to = path[step + 1];
        if (from == to) continue;
        if (held(from, step)) ++traffic_[from].departures[step];
        if (held(to, step)) ++traffic_[to].arrivals[step];
      }
    }
  }

  [[nodiscard]] AgentId holder(const Deadline& deadline) const {
    for (const AgentId agent : check_.plan.paths.indices()) {
      if (check_.at(agent, deadline.step) == deadline.at) return agent;
    }
    return {};
  }

  std::optional<Violation> why_missed(const Deadline& deadline) {
    const std::string target = check_.graph().describe(deadline.at);
    const AgentId agent = holder(deadline);
    if (!agent.valid() || !seen_.emplace(deadline.at, deadline.step).second) {
      return Violation{
          "missed-target",
          fmt::format("no agent takes the target {} at its deadline {}", target, deadline.step),
          {},
          deadline.at,
          deadline.step};
    }
    if (problem_.behavior == Behavior::HotSwap) return broken_handover(deadline);
    const Path& path = check_.plan.paths[agent];
    const bool disappears = problem_.behavior == Behavior::Disappear;
    if (disappears ? std::ssize(path) == deadline.step + 1 : last_move(path) <= deadline.step) {
      return std::nullopt;
    }
    return Violation{"after-deadline",
                     fmt::format("{} takes the target {} at step {} and must {}",
                                 describe_agent(problem_, agent), target, deadline.step,
                                 disappears ? "end its path at that step" : "never move again"),
                     {agent},
                     deadline.at,
                     deadline.step};
  }

  std::optional<Violation> broken_handover(const Deadline& deadline) {
    Traffic& traffic = traffic_[deadline.at];
    std::map<Step, int> due;
    for (const auto& [step, count] : traffic.departures) due[step] = 0;
    for (const auto& [step, count] : traffic.arrivals) due[step + problem_.handover] = count;
    for (const auto& [step, count] : due) {
      if (traffic.departures[step] == count) continue;
      return Violation{
          "handover",
          fmt::format("{} agents leave the held target {} after step {}; its arrivals call for {}",
                      traffic.departures[step], check_.graph().describe(deadline.at), step, count),
          {},
          deadline.at,
          step};
    }
    return std::nullopt;
  }

  /// Each acquired target accounts for one agent, so any further agent has none.
  void check_idle_agents() {
    const auto& paths = check_.plan.paths;
    const auto present =
        std::count_if(paths.begin(), paths.end(), [](const Path& path) { return !path.empty(); });
    if (present <= check_.result.costs.targets) return;
    check_.report({"idle-agent", fmt::format("{} agents are on the graph and {} targets are "
                                             "acquired; an agent without one has an empty path",
                                             present, check_.result.costs.targets)});
  }

  PlanCheck& check_;
  const Problem& problem_;
  std::map<Vertex, Traffic> traffic_;
  std::set<std::pair<Vertex, Step>> seen_;
};

}  // namespace

void check_deadlines(PlanCheck& check) { DeadlineCheck(check).run(); }

}  // namespace weft
