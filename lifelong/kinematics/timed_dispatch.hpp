#pragma once

#include <deque>
#include <map>

#include "lifelong/dispatch/stepper.hpp"
#include "lifelong/kinematics/timed_token_passing.hpp"

namespace weft {

/// TP-SIPPwRT, a second at a time.
class TimedDispatch final : public Stepper {
 public:
  /// All three must outlive it.
  TimedDispatch(const Problem& problem, const Kinematics& kinematics, const Budget& budget);

  std::optional<std::string> add_task(TaskId id, Task task) override;
  const StepReport& advance() override;
  [[nodiscard]] std::string explain_deadlock() const override {
    return passing_.explain_deadlock();
  }

 private:
  struct Due {
    TaskId task;
    AgentId agent;
    bool delivery = false;
  };

  /// Plans up to the report's step, and fills the report in.
  void catch_up();

  const Graph& graph_;
  const Budget& budget_;
  TimedTokenPassing passing_;
  /// The waypoints and the events that still lie ahead.
  IndexVector<AgentId, std::deque<Waypoint>> ahead_;
  std::multimap<double, Due> due_;
  /// Of the tasks not yet delivered.
  std::map<TaskId, Step> releases_;
};

}  // namespace weft
