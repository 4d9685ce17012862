#include "flow/assignment/bottleneck.hpp"

#include <unordered_map>

#include "flow/bucket_queue.hpp"

namespace weft {
namespace {

/// Matches seekers with partners, one augmenting path each. The search spreads over the graph
/// itself from all seekers of the alternating tree, nearest first, so the highest cost that it
/// passes before it meets a free partner is the least that admits an augmenting path.
class BottleneckSearch {
 public:
  BottleneckSearch(const Graph& graph, bool backward, std::span<const Placed> seekers,
                   std::span<const Placed> partners, const Budget& budget)
      : graph_(graph),
        backward_(backward),
        seekers_(seekers),
        partners_(partners),
        ticker_(budget),
        labels_(graph.size() + partners.size()),
        first_at_(graph.size(), -1),
        next_at_(partners.size()),
        seeker_of_(partners.size(), -1),
        partner_of_(seekers.size(), -1) {
    for (int partner = 0; partner < std::ssize(partners); ++partner) {
      next_at_[partner] = std::exchange(first_at_[partners[partner].at], partner);
    }
  }

  /// The seekers come back as `agents` and the partners as `targets`.
  Bottleneck run(Step limit) {
    limit_ = limit;
    for (root_ = 0; root_ < std::ssize(seekers_); ++root_) {
      if (match_root()) continue;
      Bottleneck shortage{kUnreachable, {root_}, tree_};
      for (const int partner : tree_) shortage.agents.push_back(seeker_of_[partner]);
      std::sort(shortage.agents.begin(), shortage.agents.end());
      std::sort(shortage.targets.begin(), shortage.targets.end());
      return shortage;
    }
    return {highest_};
  }

 private:
  /// Of a vertex or, behind the vertices, of a partner.
  struct Label {
    int root = -1;
    Step cost = 0;
    int seeker = -1;
  };
  static constexpr Step kInTree = -1;

  bool match_root() {
    queue_.clear();
    tree_.clear();
    add_seeker(root_);
    while (!queue_.empty()) {
      ticker_.tick();
      const auto [cost, item] = queue_.pop();
      if (labels_[item].cost != cost) continue;
      highest_ = std::max(highest_, cost);
      if (item < graph_.size()) {
        spread(Vertex(item));
        continue;
      }
      const int partner = item - graph_.size();
      if (seeker_of_[partner] < 0) {
        augment(partner);
        return true;
      }
      labels_[item].cost = kInTree;
      tree_.push_back(partner);
      add_seeker(seeker_of_[partner]);
    }
    return false;
  }

  void add_seeker(int seeker) { offer(seekers_[seeker].at.value(), seekers_[seeker].from, seeker); }

  void spread(Vertex v) {
    const Label label = labels_[v.value()];
    for (int partner = first_at_[v]; partner >= 0; partner = next_at_[partner]) {
      offer(graph_.size() + partner, label.cost + partners_[partner].from, label.seeker);
    }
    for (const Vertex next : backward_ ? graph_.predecessors(v) : graph_.successors(v)) {
      offer(next.value(), label.cost + 1, label.seeker);
    }
  }

  void offer(int item, Step cost, int seeker) {
    Label& label = labels_[item];
    if ((label.root == root_ && label.cost <= cost) || cost > limit_) return;
    label = {root_, cost, seeker};
    queue_.push(cost, item);
  }

  void augment(int partner) {
    while (partner >= 0) {
      const int seeker = labels_[graph_.size() + partner].seeker;
      seeker_of_[partner] = seeker;
      std::swap(partner_of_[seeker], partner);
    }
  }

  const Graph& graph_;
  bool backward_;
  std::span<const Placed> seekers_;
  std::span<const Placed> partners_;
  BudgetTicker ticker_;
  std::vector<Label> labels_;
  /// The partners on each vertex, as a list.
  IndexVector<Vertex, int> first_at_;
  std::vector<int> next_at_;
  std::vector<int> seeker_of_;
  std::vector<int> partner_of_;
  BucketQueue queue_;
  std::vector<int> tree_;
  int root_ = 0;
  Step limit_ = 0;
  Step highest_ = 0;
};

}  // namespace

Bottleneck bottleneck_assignment(const Graph& graph, std::span<const Placed> agents,
                                 std::span<const Placed> targets, const Budget& budget,
                                 Step limit) {
  if (agents.size() < targets.size()) {
    return BottleneckSearch(graph, false, agents, targets, budget).run(limit);
  }
  Bottleneck result = BottleneckSearch(graph, true, targets, agents, budget).run(limit);
  std::swap(result.agents, result.targets);
  return result;
}

Bottleneck team_bottleneck(const Problem& problem, const Team& team, const Budget& budget) {
  const std::vector<Placed> agents = placements(problem, team.agents);
  // Agents take a repeated target at different steps, so each copy is due a step earlier.
  std::unordered_map<Vertex, Step> copies;
  std::vector<Placed> targets;
  for (const Vertex target : team.targets) targets.push_back({target, copies[target]++});
  Bottleneck result = bottleneck_assignment(*problem.graph, agents, targets, budget);
  for (const Placed& agent : agents) result.steps = std::max(result.steps, agent.from);
  return result;
}

}  // namespace weft
