#include "lifelong/dispatch/token.hpp"

#include <cassert>

namespace weft {

Token::Token(const Problem& problem, TaskBoard& board)
    : board_(board),
      table_(*problem.graph, problem.rules),
      courses_(problem.agents.size()),
      holders_(problem.graph->size()) {
  for (const Agent& agent : problem.agents) put(positions_.add(agent.start), {0, {agent.start}});
}

AgentId Token::taker(TaskId task) const {
  const auto found = takers_.find(task);
  return found == takers_.end() ? AgentId() : found->second;
}

bool Token::all_resting() const {
  for (const AgentId agent : agents()) {
    if (!resting(agent)) return false;
  }
  return true;
}

Course Token::take_out(AgentId agent) {
  Course course = std::move(courses_[agent]);
  table_.remove(agent, course.path, course.departs);
  assert(holders_[course.path.back()] == agent && "a course is taken out once");
  holders_[course.path.back()] = AgentId();
  if (course.job) takers_.erase(course.job->id);
  return course;
}

void Token::put(AgentId agent, Course course) {
  assert(!holders_[course.path.back()].valid() && "no two courses end on one vertex");
  assert((!course.job || course.job->loaded || !takers_.contains(course.job->id)) &&
         "no task has two takers");
  table_.add(agent, course.path, true, course.departs);
  holders_[course.path.back()] = agent;
  if (course.job && !course.job->loaded) takers_[course.job->id] = agent;
  courses_[agent] = std::move(course);
}

void Token::drop_job(AgentId agent) {
  std::optional<Job>& job = courses_[agent].job;
  if (job) takers_.erase(job->id);
  job.reset();
}

void Token::handle_goods(StepReport& report) {
  for (const AgentId agent : agents()) {
    std::optional<Job>& job = courses_[agent].job;
    if (!job) continue;
    if (!job->loaded && job->picks_up <= now_) {
      job->loaded = true;
      takers_.erase(job->id);
      board_.close(job->id);
      report.picked_up.push_back({job->id, agent, now_});
    }
    if (job->delivers <= now_) {
      assert(job->loaded && positions_[agent] == job->task.delivery &&
             "a course keeps its job's times");
      report.delivered.push_back({job->id, agent, now_});
      job.reset();
    }
  }
}

void Token::move() {
  ++now_;
  for (const AgentId agent : agents()) positions_[agent] = courses_[agent].at(now_);
}

}  // namespace weft
