#include "search/path/tidy.hpp"

#include <algorithm>
#include <cstdlib>

#include "model/problem.hpp"
#include "search/path/path_search.hpp"

namespace weft {
namespace {

int moves_of(const Path& path) {
  int moves = 0;
  for (std::size_t step = 1; step < path.size(); ++step) {
    moves += path[step - 1].valid() && path[step] != path[step - 1] ? 1 : 0;
  }
  return moves;
}

/// A turn counts as a move.
int moves_of(const std::vector<State>& poses) {
  int moves = 0;
  for (std::size_t step = 1; step < poses.size(); ++step)
    moves += poses[step] != poses[step - 1] ? 1 : 0;
  return moves;
}

class Tidier {
 public:
  Tidier(const Run& run, Plan& plan)
      : run_(run),
        problem_(run.problem),
        paths_(plan.paths),
        teams_(teams_of(problem_)),
        team_of_(paths_.size(), nullptr),
        factory_(run),
        motions_(paths_.size()) {
    // The table of paths works on the places that solvers share.
    plan.headings.clear();
    for (const AgentId agent : paths_.indices()) {
      if (!robot_rule_of(problem_)) break;
      motions_[agent] = motion_of(run, factory_, agent);
      const std::vector<State> poses = motions_[agent]->poses_along(paths_[agent]);
      paths_[agent].resize(poses.size());
      std::ranges::transform(poses, paths_[agent].begin(), &State::at);
    }
    for (const Team& team : teams_) {
      for (const AgentId agent : team.agents) team_of_[agent] = &team;
    }
    for (const AgentId agent : paths_.indices()) makespan_ = std::max(makespan_, cost_of(agent));
  }

  /// One agent's shorter path can make room for another's, so this repeats until nothing changes.
  void run(std::optional<std::int64_t> most_work) {
    for (bool changed = true; changed;) {
      changed = false;
      for (const AgentId agent : paths_.indices()) {
        if (most_work && search_ && search_->work() >= *most_work) return;
        changed = shorten(agent) || changed;
      }
    }
  }

 private:
  [[nodiscard]] bool parks(AgentId agent) const {
    return team_of_[agent] == nullptr || team_of_[agent]->at_goal == AtGoal::Stay;
  }

  [[nodiscard]] Step cost_of(AgentId agent) const {
    const Path& path = paths_[agent];
    if (robot_rule_of(problem_)) return motions_[agent]->cost_of(path);
    if (problem_.kind == Kind::MultiGoal && problem_.finish == Finish::Free) {
      std::ptrdiff_t latest = 0;
      for (const Vertex goal : problem_.agents[agent].goals) {
        latest = std::max(latest, std::ranges::find(path, goal) - path.begin());
      }
      return static_cast<Step>(latest);
    }
    Step last = static_cast<Step>(path.size()) - 1;
    while (parks(agent) && last > 0 && path[last] == path[last - 1]) --last;
    return last;
  }

  /// The targets that its team mates leave to the agent; empty if it may end anywhere.
  [[nodiscard]] std::vector<Vertex> open_targets(AgentId agent) const {
    const Team& team = *team_of_[agent];
    if (team.agents.size() == team.targets.size()) return {paths_[agent].back()};
    std::vector<Vertex> targets = team.targets;
    std::vector<Vertex> taken;
    for (const AgentId mate : team.agents) {
      if (mate != agent) taken.push_back(paths_[mate].back());
    }
    std::ranges::sort(targets);
    std::ranges::sort(taken);
    std::vector<Vertex> open;
    std::ranges::set_difference(targets, taken, std::back_inserter(open));
    return open;
  }

  /// Spares most agents on open ground a table of distances.
  [[nodiscard]] bool goes_straight(AgentId agent, int moves, std::span<const Vertex> ends) const {
    const Graph& graph = run_.graph();
    if (!graph.is_grid() || ends.empty()) return false;
    const Cell start = graph.cell(problem_.agents[agent].start);
    return std::ranges::all_of(ends, [&](Vertex end) {
      return std::abs(graph.cell(end).x - start.x) + std::abs(graph.cell(end).y - start.y) >= moves;
    });
  }

  bool shorten(AgentId agent) {
    const int moves = problem_.rules.turns ? moves_of(motions_[agent]->poses_along(paths_[agent]))
                                           : moves_of(paths_[agent]);
    if (moves == 0) return false;
    run_.budget.check();
    std::vector<Vertex> ends;
    if (team_of_[agent] != nullptr) ends = open_targets(agent);
    if (goes_straight(agent, moves, ends)) return false;
    if (problem_.teams.empty()) {
      if (!motions_[agent]) motions_[agent] = motion_of(run_, factory_, agent);
      return replan(agent, *motions_[agent], moves);
    }
    const Ending ending = parks(agent) ? Ending::Park : Ending::Vanish;
    const Motion::Setup setup = factory_.setup(agent);
    Trip trip = ends.size() == 1 ? Trip(setup, ends[0], run_.distances.to(ends[0]), ending)
                                 : Trip(setup, ends, ending);
    return replan(agent, trip, moves);
  }

  bool replan(AgentId agent, Motion& motion, int moves) {
    if (motion.least_cost() - motion.enters() >= moves) return false;
    if (!table_) reserve_all();
    Path& path = paths_[agent];
    const Step deadline = problem_.objective == Objective::Makespan ? makespan_ : cost_of(agent);
    table_->remove(agent, path);
    std::optional<Route> route = search_->find({.motion = motion,
                                                .table = *table_,
                                                .aim = Aim::FewestMoves,
                                                .deadline = deadline,
                                                .most_moves = moves - 1,
                                                .most_work = search_->ample_work()});
    if (route) {
      path.resize(motion.enters());
      path.insert(path.end(), route->path.begin(), route->path.end());
    }
    table_->add(agent, path, parks(agent));
    return route.has_value();
  }

  void reserve_all() {
    table_.emplace(run_.graph(), problem_.rules);
    search_.emplace(run_.graph(), run_.budget);
    for (const AgentId agent : paths_.indices()) {
      run_.budget.check();
      table_->add(agent, paths_[agent], parks(agent));
    }
  }

  const Run& run_;
  const Problem& problem_;
  IndexVector<AgentId, Path>& paths_;
  std::vector<Team> teams_;
  IndexVector<AgentId, const Team*> team_of_;
  MotionFactory factory_;
  Motions motions_;
  Step makespan_ = 0;
  std::optional<ReservationTable> table_;
  std::optional<PathSearch> search_;
};

}  // namespace

Plan remove_needless_moves(const Run& run, Plan plan, std::optional<std::int64_t> most_work) {
  if (run.problem.kind == Kind::Deadlines || run.problem.kind == Kind::PickupDelivery) return plan;
  try {
    Tidier(run, plan).run(most_work);
  } catch (const LimitReached&) {
    // Paths are replaced whole, so the plan is valid at every moment.
    return plan;
  }
  return plan;
}

}  // namespace weft
