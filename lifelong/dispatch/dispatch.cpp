#include "lifelong/dispatch/dispatch.hpp"

#include <utility>

#include "weft/error.hpp"

namespace weft {
namespace {

std::unique_ptr<Policy> policy_named(std::string_view name, const Depot& depot) {
  if (name == "rolling") return rolling_policy(depot);
  if (name == "central") return central_policy(depot);
  return token_passing_policy(depot, name == "tpts");
}

}  // namespace

Dispatch::Dispatch(const Problem& problem, std::string_view solver, const SolveOptions& options,
                   const Budget& budget)
    : budget_(budget),
      board_(problem, budget),
      token_(problem, board_),
      router_(*problem.graph, token_, board_, budget),
      policy_(policy_named(solver, {problem, options, budget, board_, token_, router_})) {
  report_.positions = token_.positions();
}

std::optional<std::string> Dispatch::add_task(TaskId id, Task task) {
  const double began = budget_.elapsed();
  if (auto reason = board_.why_impossible(task)) return reason;
  task.release = std::max(task.release, token_.now());
  board_.post(id, task);
  releases_.emplace(id, task.release);
  ++totals_.tasks;
  step_seconds_ += budget_.elapsed() - began;
  return std::nullopt;
}

bool Dispatch::handle_goods() {
  const std::size_t before = report_.delivered.size();
  token_.handle_goods(report_);
  for (const TaskEvent& event : std::span(report_.delivered).subspan(before)) {
    count_delivery(event.step, event.step - releases_.extract(event.task).mapped());
  }
  return report_.delivered.size() > before;
}

const StepReport& Dispatch::advance() {
  // Half of the range is left for the courses planned last.
  if (token_.now() >= kForever / 2) throw InputError("the dispatcher has reached its last step");
  budget_.check();
  const double began = budget_.elapsed();
  report_.picked_up.clear();
  report_.delivered.clear();
  board_.distances().trim();
  // A task whose pickup and delivery lie under an agent takes no time, and frees it at once.
  do {
    const bool opened = board_.open_until(token_.now());
    policy_->plan(opened || news_);
    news_ = handle_goods();
  } while (news_);
  report_.deadlocked = !board_.open().empty() && token_.all_resting() && !board_.next_release();

  token_.move();
  news_ = handle_goods();
  report_.step = token_.now();
  report_.positions = token_.positions();
  count_step(std::exchange(step_seconds_, 0) + budget_.elapsed() - began);
  return report_;
}

}  // namespace weft
