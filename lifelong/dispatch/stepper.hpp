#pragma once

#include "weft/dispatcher.hpp"

namespace weft {

/// What a Dispatcher drives, in steps or in continuous time. Its members mean the same.
class Stepper {
 public:
  Stepper() = default;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  /// Returns why the task is impossible, if it is; then it is not added.
  virtual std::optional<std::string> add_task(TaskId id, Task task) = 0;
  virtual const StepReport& advance() = 0;
  [[nodiscard]] virtual std::string explain_deadlock() const = 0;

  [[nodiscard]] const StepReport& report() const { return report_; }
  [[nodiscard]] const DispatchTotals& totals() const { return totals_; }

 protected:
  void count_delivery(Step step, double service_time) {
    service_ += service_time;
    totals_.service_time = service_ / static_cast<double>(++totals_.delivered);
    totals_.makespan = step;
  }

  void count_step(double seconds) {
    totals_.planning_seconds += seconds;
    if (seconds > totals_.slowest_step_seconds) totals_.slowest_step_seconds = seconds;
  }

  StepReport report_;
  DispatchTotals totals_;

 private:
  double service_ = 0;
};

}  // namespace weft
