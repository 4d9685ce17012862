#include "flow/ilp/ilp_merged.hpp"

#include <cmath>
#include <map>

#include "flow/ilp/integer_program.hpp"
#include "flow/tuning.hpp"
#include "model/motion/collision.hpp"
#include "model/problem.hpp"

namespace weft {
namespace {

class MergedProgram {
 public:
  explicit MergedProgram(const Run& run)
      : run_(run), problem_(run.problem), teams_(teams_of(problem_)), ticker_(run.budget) {}

  std::optional<Outcome> solve() {
    const auto disappears = [](const Team& team) { return team.at_goal == AtGoal::Disappear; };
    if (has_late_entries(problem_) || std::ranges::any_of(teams_, disappears) ||
        std::pow(run_.graph().size(), problem_.agents.count()) > tuning::kMostMergedPositions) {
      return std::nullopt;
    }
    Joint start;
    for (const Agent& agent : problem_.agents) start.add({agent.start, false});
    program_.rows[node_of(start)].limit = 1;
    for (int node = 0; node < std::ssize(joints_); ++node) {
      if (arcs_.size() > tuning::kMostMergedArcs) return std::nullopt;
      add_arcs(node);
    }
    run_.progress.set_statistic("merged", 1);
    trace_merge(run_.progress, {}, problem_.agents.count());
    const std::optional<std::vector<bool>> values = solve_with_cbc(program_, run_.budget);
    if (!values) return Outcome::unsolvable("no sequence of joint positions leads to the targets");
    return Outcome::optimal(plan(*values));
  }

 private:
  struct Position {
    Vertex at;
    /// It never moves again, and costs nothing more.
    bool parked = false;
    friend auto operator<=>(const Position&, const Position&) = default;
  };
  using Joint = IndexVector<AgentId, Position>;
  struct Arc {
    int tail;
    int head;
  };
  static constexpr int kSink = -1;

  int node_of(const Joint& joint) {
    const auto [node, fresh] = nodes_.try_emplace(joint, static_cast<int>(joints_.size()));
    if (fresh) {
      joints_.push_back(&node->first);
      program_.rows.push_back({{}, IntegerProgram::Sense::Equal, 0});
    }
    return node->second;
  }

  void add_arc(int tail, int head, int cost) {
    ticker_.tick();
    if (tail == head) return;
    const int variable = static_cast<int>(arcs_.size());
    arcs_.push_back({tail, head});
    program_.costs.push_back(cost);
    program_.rows[tail].terms.push_back({variable, 1});
    if (head != kSink) program_.rows[head].terms.push_back({variable, -1});
  }

  void add_arcs(int node) {
    const Joint& joint = *joints_[node];
    if (std::ranges::all_of(teams_, [&](const Team& team) { return has_arrived(team, joint); })) {
      return add_arc(node, kSink, 0);
    }
    Joint next;
    add_steps(node, next);
    if (problem_.objective != Objective::Soc) return;
    for (const Team& team : teams_) {
      for (const AgentId agent : team.agents) {
        if (team.agents.size() <= team.targets.size() && !is_target(team, joint[agent].at))
          continue;
        next = joint;
        next[agent].parked = true;
        add_arc(node, node_of(next), 0);
      }
    }
  }

  static bool is_target(const Team& team, Vertex v) {
    return std::ranges::count(team.targets, v) > 0;
  }
  static bool has_arrived(const Team& team, const Joint& joint) {
    return std::ranges::count_if(team.agents, [&](AgentId id) {
             return is_target(team, joint[id].at);
           }) == std::min(std::ssize(team.agents), std::ssize(team.targets));
  }

  /// Extends the next positions of the first agents in every way.
  void add_steps(int node, Joint& next) {
    const Joint& now = *joints_[node];
    if (next.size() == now.size()) {
      const auto active = std::ranges::count(now, false, &Position::parked);
      return add_arc(node, node_of(next),
                     problem_.objective == Objective::Soc ? static_cast<int>(active) : 1);
    }
    const Position position = now[AgentId(next.count())];
    const auto go = [&](Vertex to) {
      if (!is_free(now, next, position.at, to)) return;
      next.add({to, position.parked});
      add_steps(node, next);
      next.pop_back();
    };
    go(position.at);
    if (!position.parked) std::ranges::for_each(run_.graph().successors(position.at), go);
  }

  [[nodiscard]] bool is_free(const Joint& now, const Joint& next, Vertex from, Vertex to) const {
    for (const AgentId other : now.indices()) {
      const Transit theirs{now[other].at, other.value() < next.count() ? next[other].at : Vertex()};
      if (other.value() != next.count() && collide(problem_.rules, {from, to}, theirs))
        return false;
    }
    return true;
  }

  [[nodiscard]] Plan plan(const std::vector<bool>& values) const {
    std::map<int, int> onward;
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
      if (values[i]) onward[arcs_[i].tail] = arcs_[i].head;
    }
    Plan result;
    for (const Agent& agent : problem_.agents) result.paths.add({agent.start});
    for (int node = 0; onward.at(node) != kSink; node = onward.at(node)) {
      const Joint& next = *joints_[onward.at(node)];
      if (std::ranges::equal(*joints_[node], next, {}, &Position::at, &Position::at)) continue;
      for (const AgentId agent : next.indices()) result.paths[agent].push_back(next[agent].at);
    }
    for (Path& path : result.paths) trim_waits(path);
    return result;
  }

  const Run& run_;
  const Problem& problem_;
  std::vector<Team> teams_;
  BudgetTicker ticker_;
  std::map<Joint, int> nodes_;
  std::vector<const Joint*> joints_;
  std::vector<Arc> arcs_;
  IntegerProgram program_;
};

}  // namespace

std::optional<Outcome> solve_merged_ilp(const Run& run) { return MergedProgram(run).solve(); }

}  // namespace weft
