#include "lifelong/dispatch/router.hpp"

namespace weft {
namespace {

class RestSearch final : public Motion {
 public:
  RestSearch(const Setup& setup, const Endpoints& endpoints,
             const std::function<bool(Vertex)>& allowed)
      : Motion(setup, {}, Ending::Park), endpoints_(endpoints), allowed_(allowed) {
    begin(kLastStage);
  }

 private:
  Step estimate(State state, Step /*limit*/) override {
    return endpoints_.contains(state.at) && allowed_(state.at) ? 0 : 1;
  }

  const Endpoints& endpoints_;
  const std::function<bool(Vertex)>& allowed_;
};

/// To the pickup, to the delivery, and then, at no cost, to any endpoint. A delivery that takes
/// time is the end of the path instead.
class Errand final : public Motion {
 public:
  Errand(const Setup& setup, const Task& task, bool loaded, TaskBoard& board)
      : Motion(setup,
               task.delivery_duration > 0 ? std::vector{task.delivery} : std::vector<Vertex>(),
               task.delivery_duration > 0 ? Ending::Park : Ending::Roam),
        task_(task),
        endpoints_(board.endpoints()),
        to_delivery_(board.distances().to(task.delivery)),
        to_pickup_(loaded ? to_delivery_ : board.distances().to(task.pickup)),
        carrying_(ending() == Ending::Park ? kLastStage : Stage(1)) {
    begin(loaded ? carrying_ : kFetching);
  }

 private:
  Stage visit(Stage stage, Vertex v) override {
    if (stage == kFetching && v == task_.pickup) stage = carrying_;
    return stage == carrying_ && v == task_.delivery ? kLastStage : stage;
  }
  Step estimate(State state, Step /*limit*/) override {
    const auto [v, stage, facing] = state;
    if (stage == kFetching)
      return std::min(kUnreachable, to_pickup_[v] + to_delivery_[task_.pickup]);
    if (stage == carrying_) return to_delivery_[v];
    return endpoints_.contains(v) ? 0 : 1;
  }

  static constexpr Stage kFetching{2};

  const Task& task_;
  const Endpoints& endpoints_;
  const GoalDistances& to_delivery_;
  const GoalDistances& to_pickup_;
  Stage carrying_;
};

void linger(Course& course, Step steps) {
  course.path.resize(course.path.size() + steps, Vertex(course.path.back()));
}

Step first_visit(const Course& course, Vertex v, Step from) {
  while (course.at(from) != v) ++from;
  return from;
}

}  // namespace

Motion::Setup Router::end_of(const Course& course) const {
  return {search_.graph(), course.path.back(), course.ends()};
}

bool Router::extend(Course& course, Motion& motion, Step deadline) {
  const std::optional<Route> route = search_.find({.motion = motion,
                                                   .table = token_.table(),

                                                   .deadline = deadline});
  if (route) course.path.insert(course.path.end(), route->path.begin() + 1, route->path.end());
  return route.has_value();
}

bool Router::extend_to(Course& course, Vertex goal, Step deadline) {
  Trip trip(end_of(course), goal, board_.distances().to(goal), Ending::Park);
  return extend(course, trip, deadline);
}

bool Router::extend_to_rest(Course& course, const std::function<bool(Vertex)>& allowed) {
  RestSearch rest(end_of(course), board_.endpoints(), allowed);
  return extend(course, rest);
}

std::optional<Course> Router::to_vertex(AgentId agent, Vertex goal) {
  Course course = standing(agent);
  return extend_to(course, goal) ? std::optional(std::move(course)) : std::nullopt;
}

std::optional<Course> Router::to_rest(AgentId agent) {
  const auto allowed = [&](Vertex v) { return !board_.awaits_delivery(v); };
  Course course = standing(agent);
  return extend_to_rest(course, allowed) ? std::optional(std::move(course)) : std::nullopt;
}

std::optional<Course> Router::by_stops(AgentId agent, const OpenTask& open, Step latest_pickup) {
  Course course = standing(agent);
  if (!extend_to(course, open.task.pickup, latest_pickup)) return std::nullopt;
  const Step picks_up = course.ends();
  linger(course, open.task.pickup_duration);
  if (!extend_to(course, open.task.delivery)) return std::nullopt;
  linger(course, open.task.delivery_duration);
  course.job = Job{open.id, open.task, picks_up, course.ends()};
  return course;
}

std::optional<Course> Router::passing_through(AgentId agent, Job job, Step deadline) {
  const Task& task = job.task;
  Course course = standing(agent);
  const bool stops = !job.loaded && task.pickup_duration > 0;
  if (stops) {
    if (!extend_to(course, task.pickup)) return std::nullopt;
    job.picks_up = course.ends();
    linger(course, task.pickup_duration);
  }
  Step carries = course.ends();
  Errand errand(end_of(course), task, job.loaded || stops, board_);
  if (!extend(course, errand, deadline - task.delivery_duration)) return std::nullopt;
  if (!job.loaded && !stops) carries = job.picks_up = first_visit(course, task.pickup, carries);
  linger(course, task.delivery_duration);
  job.delivers =
      task.delivery_duration > 0 ? course.ends() : first_visit(course, task.delivery, carries);
  course.job = job;
  return course;
}

bool Router::reroute(AgentId agent, std::span<const Vertex> places,
                     const std::function<std::optional<Course>()>& plan) {
  const auto elsewhere = [&](Vertex v) { return std::ranges::find(places, v) == places.end(); };
  std::vector<std::pair<AgentId, Course>> before;
  bool clear = true;
  for (const Vertex v : places) {
    const AgentId holder = token_.holder(v);
    if (!clear || !holder.valid() || holder == agent) continue;
    const Course& old = before.emplace_back(holder, token_.take_out(holder)).second;
    const Step now = token_.now();
    Course onward{now, old.between(now, old.job ? old.job->delivers : now), old.job};
    clear = extend_to_rest(onward, elsewhere);
    if (!clear) onward = old;
    token_.put(holder, std::move(onward));
  }
  Course old = token_.take_out(agent);
  if (std::optional<Course> course = clear ? plan() : std::nullopt) {
    token_.put(agent, std::move(*course));
    return true;
  }
  for (const auto& [holder, course] : before) token_.take_out(holder);
  for (auto& [holder, course] : before) token_.put(holder, std::move(course));
  token_.put(agent, std::move(old));
  return false;
}

}  // namespace weft
