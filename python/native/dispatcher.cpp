#include "dispatcher.hpp"

#include <pybind11/stl.h>

#include <mutex>

#include "interruptible.hpp"
#include "options.hpp"
#include "weft/dispatcher.hpp"
#include "weft/json.hpp"

namespace weft::python {
namespace {

/// Steps are planned without the GIL, so a lock keeps Python's threads apart.
class SharedDispatcher {
 public:
  SharedDispatcher(const Problem& problem, const pybind11::dict& options)
      : graph_(problem.graph), dispatcher_(problem, solve_options(options)) {}

  template <class Job>
  auto locked(Job job) {
    const ReleasedGil released;
    const std::lock_guard lock(mutex_);
    return job(dispatcher_);
  }

  int add_task(const std::string& json) {
    const Task task = task_from_text(json, "task", *graph_);
    return locked([&](Dispatcher& dispatcher) { return dispatcher.add_task(task).value(); });
  }

  pybind11::tuple step(bool advance) {
    const auto [report, deadlock] = locked([&](Dispatcher& dispatcher) {
      const StepReport& now = advance ? dispatcher.advance() : dispatcher.report();
      return std::pair(
          now, now.deadlocked ? std::optional(dispatcher.explain_deadlock()) : std::nullopt);
    });
    pybind11::list positions;
    for (const Vertex v : report.positions) {
      if (graph_->is_grid()) {
        positions.append(pybind11::make_tuple(graph_->cell(v).x, graph_->cell(v).y));
      } else {
        positions.append(v.value());
      }
    }
    std::vector<std::vector<std::array<double, 4>>> motion;
    for (const Trajectory& trajectory : report.motion) {
      auto& points = motion.emplace_back();
      for (const auto& [t, x, y, heading] : trajectory)
        points.push_back({t, x, y, heading.value_or(0)});
    }
    return pybind11::make_tuple(report.step, positions, listed(report.picked_up),
                                listed(report.delivered), deadlock, motion);
  }

 private:
  static pybind11::list listed(const std::vector<TaskEvent>& events) {
    pybind11::list list;
    for (const TaskEvent& event : events) {
      list.append(pybind11::make_tuple(event.task.value(), event.agent.value(), event.step));
    }
    return list;
  }

  std::shared_ptr<const Graph> graph_;
  std::mutex mutex_;
  Dispatcher dispatcher_;
};

}  // namespace

void bind_dispatcher(pybind11::module_& module) {
  pybind11::class_<SharedDispatcher>(module, "Dispatcher")
      .def(pybind11::init<const Problem&, const pybind11::dict&>())
      .def("add_task", &SharedDispatcher::add_task)
      .def("step", &SharedDispatcher::step)
      .def("totals", [](SharedDispatcher& self) {
        const DispatchTotals all = self.locked([](Dispatcher& own) { return own.totals(); });
        return pybind11::make_tuple(all.tasks, all.delivered, all.service_time, all.makespan,
                                    all.planning_seconds, all.slowest_step_seconds);
      });
  module.def("why_not_well_formed",
             [](const Problem& problem) { return why_not_well_formed(problem); });
}

}  // namespace weft::python
