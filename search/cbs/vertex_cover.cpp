#include "search/cbs/vertex_cover.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "search/tuning.hpp"

namespace weft {
namespace {

struct CoverLink {
  int to;
  Cost weight;
};
using CoverGraph = std::vector<std::vector<CoverLink>>;

/// Tries ever larger totals for one connected part, so that it has a bound whenever it stops.
class CoverSearch {
 public:
  explicit CoverSearch(const CoverGraph& graph)
      : graph_(graph), rise_(graph.size(), 0), fixed_(graph.size(), 0), spare_(graph.size(), 0) {}

  Cost solve(std::vector<int> part) {
    order_ = std::move(part);
    std::ranges::stable_sort(order_, std::greater(), [&](int v) { return graph_[v].size(); });
    nodes_ = 0;
    Cost total = bound(0);
    while (!fits(0, total)) ++total;
    return total;
  }

 private:
  /// What the fixed neighbours leave to a vertex.
  [[nodiscard]] Cost need(int v) const {
    Cost most = 0;
    for (const CoverLink& link : graph_[v]) {
      if (fixed_[link.to] != 0) most = std::max(most, link.weight - rise_[link.to]);
    }
    return most;
  }

  /// The needs of the open vertices, and a greedy matching of what those leave uncovered.
  Cost bound(std::size_t first) {
    Cost total = 0;
    for (std::size_t i = first; i < order_.size(); ++i) {
      total += rise_[order_[i]] = need(order_[i]);
      spare_[order_[i]] = 1;
    }
    for (std::size_t i = order_.size(); i-- > first;) {
      const int v = order_[i];
      if (spare_[v] == 0) continue;
      CoverLink best{v, 0};
      for (const CoverLink& link : graph_[v]) {
        const Cost open = link.weight - rise_[v] - rise_[link.to];
        if (spare_[link.to] != 0 && open > best.weight) best = {link.to, open};
      }
      total += best.weight;
      spare_[v] = spare_[best.to] = 0;
    }
    return total;
  }

  /// False only if `total` is proven too small for the vertices from `first` on.
  bool fits(std::size_t first, Cost total) {
    if (++nodes_ > tuning::kMostCoverNodes) return true;
    if (bound(first) > total) return false;
    if (first == order_.size()) return true;
    const int v = order_[first];
    const Cost least = need(v);
    Cost most = least;
    for (const CoverLink& link : graph_[v]) {
      if (fixed_[link.to] == 0) most = std::max(most, link.weight - rise_[link.to]);
    }
    fixed_[v] = 1;
    bool found = false;
    for (Cost rise = std::min(most, total); rise >= least && !found; --rise) {
      rise_[v] = rise;
      found = fits(first + 1, total - rise);
    }
    fixed_[v] = 0;
    return found;
  }

  const CoverGraph& graph_;
  std::vector<int> order_;
  std::vector<Cost> rise_;
  std::vector<char> fixed_;
  std::vector<char> spare_;
  int nodes_ = 0;
};

}  // namespace

Cost least_cover(std::span<const Dependency> dependencies) {
  std::map<AgentId, int> numbers;
  CoverGraph graph;
  for (const Dependency& dependency : dependencies) {
    const int a = numbers.try_emplace(dependency.first, numbers.size()).first->second;
    const int b = numbers.try_emplace(dependency.second, numbers.size()).first->second;
    graph.resize(numbers.size());
    graph[a].push_back({b, dependency.weight});
    graph[b].push_back({a, dependency.weight});
  }
  CoverSearch search(graph);
  std::vector<bool> seen(graph.size(), false);
  Cost total = 0;
  for (int root = 0; root < std::ssize(graph); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    std::vector<int> part = {root};
    for (std::size_t next = 0; next < part.size(); ++next) {
      for (const CoverLink& link : graph[part[next]]) {
        if (!seen[link.to]) part.push_back(link.to);
        seen[link.to] = true;
      }
    }
    total += search.solve(std::move(part));
  }
  return total;
}

}  // namespace weft
