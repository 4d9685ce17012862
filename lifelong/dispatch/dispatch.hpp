#pragma once

#include <array>
#include <string_view>

#include "lifelong/dispatch/policy.hpp"
#include "lifelong/dispatch/stepper.hpp"

namespace weft {

/// The solvers that work step by step. `auto` takes the first.
inline constexpr std::array<std::string_view, 4> kStepwiseSolvers = {"rolling", "tp", "tpts",
                                                                     "central"};

/// The dispatcher under a budget. It reads no task from the problem, which must outlive it.
class Dispatch final : public Stepper {
 public:
  Dispatch(const Problem& problem, std::string_view solver, const SolveOptions& options,
           const Budget& budget);

  std::optional<std::string> add_task(TaskId id, Task task) override;
  const StepReport& advance() override;
  [[nodiscard]] std::string explain_deadlock() const override {
    return board_.explain_deadlock(token_.positions());
  }

 private:
  /// Returns whether something was delivered.
  bool handle_goods();

  const Budget& budget_;
  TaskBoard board_;
  Token token_;
  Router router_;
  std::unique_ptr<Policy> policy_;

  /// Of the tasks not yet delivered.
  std::unordered_map<TaskId, Step> releases_;

  /// Planning time that the next step is charged with.
  double step_seconds_ = 0;
  bool news_ = false;
};

}  // namespace weft
