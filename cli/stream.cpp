#include "cli/stream.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <mutex>

#include "cli/watchdog.hpp"
#include "formats/location.hpp"
#include "formats/plans/result_json.hpp"
#include "formats/problems/json.hpp"
#include "formats/text/json.hpp"
#include "model/limits.hpp"
#include "weft/dispatcher.hpp"
#include "weft/error.hpp"

namespace weft::cli {
namespace {

constexpr int kStreamVersion = 1;
constexpr std::size_t kLongestRequest = 1 << 16;

/// Keeps one character more than a request may have. Returns false at the end of the input.
bool read_request(std::string& line) {
  line.clear();
  for (int c = std::getchar(); c != '\n'; c = std::getchar()) {
    if (c == EOF) return !line.empty();
    if (line.size() <= kLongestRequest) line.push_back(static_cast<char>(c));
  }
  return true;
}

void send_line(const Node::Object& object) {
  fmt::print("{}\n", to_json(object));
  if (std::fflush(stdout) != 0) throw InputError("standard output cannot be written");
}

Node::Array events_json(const std::vector<TaskEvent>& events) {
  Node::Array list;
  for (const TaskEvent& event : events) {
    list.emplace_back(Node::Object{
        {"task", event.task.value()}, {"agent", event.agent.value()}, {"step", event.step}});
  }
  return list;
}

class Stream {
 public:
  Stream(const Problem& problem, const SolveOptions& options, const Budget& budget)
      : graph_(*problem.graph), budget_(budget), dispatcher_(problem, options) {
    Node::Array warnings(problem.warnings.begin(), problem.warnings.end());
    if (const auto fault = why_not_well_formed(problem)) {
      warnings.emplace_back("the problem is not well formed: " + *fault);
    }
    send_line({{"type", "ready"},
               {"version", kStreamVersion},
               {"solver", dispatcher_.solver()},
               {"step", 0},
               {"positions", locations_json(graph_, dispatcher_.report().positions)},
               {"tasks", dispatcher_.totals().tasks},
               {"warnings", std::move(warnings)}});
    note_totals();
  }

  void serve() {
    std::string line;
    for (std::int64_t number = 1; read_request(line) && budget_.spent() == nullptr; ++number) {
      if (trim(line).empty()) continue;
      try {
        obey(line);
      } catch (const InputError& error) {
        // Each request is parsed as a file of its own, whose name and line say nothing.
        std::string_view cause = error.what();
        if (cause.starts_with(kRequest)) cause.remove_prefix(cause.find(": ") + 2);
        send_line({{"type", "error"}, {"line", number}, {"error", cause}});
      }
    }
  }

  /// May be called from the watchdog's thread.
  Exit sum_up() {
    const std::lock_guard lock(mutex_);
    const char* limit = budget_.spent();
    if (limit == nullptr && deadlocked_) limit = "deadlock";
    Node::Object line = {
        {"type", "summary"},
        {"steps", steps_},
        {"tasks", totals_.tasks},
        {"delivered", totals_.delivered},
        {"service_time", totals_.service_time},
        {"makespan", totals_.makespan},
        {"throughput", static_cast<double>(totals_.delivered) / std::max(1, totals_.makespan)},
        {"planning_ms_per_step", 1e3 * totals_.planning_seconds / std::max(1, steps_)},
        {"planning_ms_slowest_step", 1e3 * totals_.slowest_step_seconds}};
    if (limit != nullptr) line.emplace_back("reason", limit);
    send_line(line);
    return limit != nullptr ? Exit::Limit : Exit::Done;
  }

 private:
  static constexpr std::string_view kRequest = "request";

  void obey(const std::string& line) {
    if (line.size() > kLongestRequest) throw InputError("the line is too long");
    const TextFile text = decode_text(std::string(kRequest), line);
    const Node root = parse_json(text);
    const Field request(root, text.name, "a request");
    request.allow_only({"task", "advance", "drain"});
    if (request.fields().size() != 1) request.fail("a request has one of task, advance and drain");
    if (const auto task = request.find("task")) {
      const TaskId id = dispatcher_.add_task(task_from_json(*task, graph_));
      note_totals();
      send_line({{"type", "task"}, {"task", id.value()}});
    } else if (const auto steps = request.find("advance")) {
      for (int left = steps->integer(1, limits::kHorizon); left > 0 && step(); --left) {
      }
    } else {
      if (!request.at("drain").boolean()) request.fail("drain can only be true");
      while (!dispatcher_.done() && step() && !deadlocked_) {
      }
      send_line({{"type", "drained"}, {"step", steps_}, {"unfinished", unfinished()}});
    }
  }

  [[nodiscard]] std::int64_t unfinished() const { return totals_.tasks - totals_.delivered; }

  /// Returns false, without a step, once a limit has been reached.
  bool step() {
    if (budget_.spent() != nullptr) return false;
    const double planned = totals_.planning_seconds;
    const StepReport& report = dispatcher_.advance();
    note_totals();
    Node::Object line = {{"type", "step"},
                         {"step", report.step},
                         {"positions", locations_json(graph_, report.positions)},
                         {"picked_up", events_json(report.picked_up)},
                         {"delivered", events_json(report.delivered)},
                         {"unfinished", unfinished()},
                         {"planning_ms", 1e3 * (totals_.planning_seconds - planned)}};
    if (!report.motion.empty()) line.emplace_back("motion", trajectories_to_json(report.motion));
    if (report.deadlocked) line.emplace_back("deadlock", dispatcher_.explain_deadlock());
    send_line(line);
    return true;
  }

  void note_totals() {
    const std::lock_guard lock(mutex_);
    totals_ = dispatcher_.totals();
    steps_ = dispatcher_.report().step;
    deadlocked_ = dispatcher_.report().deadlocked;
  }

  const Graph& graph_;
  const Budget& budget_;
  Dispatcher dispatcher_;
  /// Guards the copies below, which the summary reads while a step may be under way.
  std::mutex mutex_;
  DispatchTotals totals_;
  Step steps_ = 0;
  bool deadlocked_ = false;
};

}  // namespace

Exit stream_dispatcher(const Problem& problem, const SolveOptions& options) {
  const Budget budget(options);
  Stream stream(problem, options, budget);
  {
    const Watchdog watchdog(budget, [&] { return stream.sum_up(); });
    stream.serve();
  }
  return stream.sum_up();
}

}  // namespace weft::cli
