#include "model/distances.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace weft {
namespace {

template <class Neighbours>
DistanceTable breadth_first(const Graph& graph, std::span<const Vertex> roots,
                            Neighbours neighbours) {
  DistanceTable distance(graph.size(), kUnreachable);
  std::vector<Vertex> queue(graph.size() + 1);
  std::size_t tail = 0;
  const auto reach = [&](Vertex v, Step steps) {
    // Without a branch, which would be mispredicted about once for each vertex.
    const Step known = distance[v];
    distance[v] = std::min(known, steps);
    queue[tail] = v;
    tail += known == kUnreachable ? 1 : 0;
  };
  for (const Vertex root : roots) reach(root, 0);
  for (std::size_t head = 0; head < tail; ++head) {
    const Step steps = distance[queue[head]] + 1;
    for (const Vertex next : neighbours(queue[head])) reach(next, steps);
  }
  return distance;
}

}  // namespace

DistanceTable distances_to(const Graph& graph, std::span<const Vertex> goals) {
  return breadth_first(graph, goals, [&](Vertex v) { return graph.predecessors(v); });
}

DistanceTable distances_from(const Graph& graph, std::span<const Vertex> sources) {
  return breadth_first(graph, sources, [&](Vertex v) { return graph.successors(v); });
}

/// Breadth first; a goal joins the queue when the search reaches its price.
DistanceTable priced_distances(const Graph& graph, std::vector<std::pair<Step, Vertex>> prices,
                               Step most) {
  std::ranges::sort(prices);
  DistanceTable distance(graph.size(), most);
  std::vector<Vertex> layer;
  auto next = prices.begin();
  for (Step steps = 0; next != prices.end() || !layer.empty(); ++steps) {
    if (layer.empty()) steps = next->first;
    for (; next != prices.end() && next->first == steps; ++next) layer.push_back(next->second);
    for (const Vertex v : std::exchange(layer, {})) {
      if (distance[v] <= steps) continue;
      distance[v] = steps;
      layer.insert(layer.end(), graph.predecessors(v).begin(), graph.predecessors(v).end());
    }
  }
  return distance;
}

GoalDistances::GoalDistances(DistanceTable table, const Graph& grid, Vertex goal)
    : goal_(grid.cell(goal)), codes_(kPage) {
  codes_.reserve(grid.size() + 2 * kPage);
  for (int first = 0; first < grid.size(); first += kPage) {
    std::array<std::uint8_t, kPage> page{};
    int longest = 0;
    const int count = std::min<int>(kPage, grid.size() - first);
    const Step* const steps = table.data() + first;
    std::array<Step, kPage> open{};
    for (int i = 0; i < count; ++i) open[i] = on_open_ground(grid.cell(Vertex(first + i)));
    for (int i = 0; i < count; ++i) {
      const int code = (steps[i] - open[i]) >> 1;
      longest = std::max(longest, steps[i] == kUnreachable ? 1 : code);
      page[i] = static_cast<std::uint8_t>(std::min(code, kNoWay));
    }
    if (longest >= kNoWay) {
      *this = GoalDistances(std::move(table));
      return;
    }
    pages_.push_back(longest == 0 ? 0 : static_cast<int>(codes_.size()));
    if (longest > 0) codes_.insert(codes_.end(), page.begin(), page.end());
  }
  codes_.shrink_to_fit();
  grid_ = &grid;
}

Distances::Distances(const Graph& graph, std::int64_t goals) : graph_(graph) {
  constexpr std::int64_t kMostPlainEntries = 1 << 25;
  packs_ = graph.is_grid() && goals * graph.size() > kMostPlainEntries;
  if (graph.is_grid()) winding_ = !sweep_.emplace(graph).pays();
}

DistanceTable Distances::measure(Vertex goal) {
  if (sweep_ && !winding_) {
    DistanceTable table(graph_.size(), kUnreachable);
    if (sweep_->measure(goal, table)) return table;
    winding_ = true;
  }
  return distances_to(graph_, {&goal, 1});
}

const GoalDistances& Distances::to(Vertex goal) {
  std::unique_lock lock(mutex_);
  Entry& entry = entries_[goal];
  lock.unlock();
  std::call_once(entry.once, [&] {
    DistanceTable table = measure(goal);
    entry.table =
        packs_ ? GoalDistances(std::move(table), graph_, goal) : GoalDistances(std::move(table));
  });
  return *entry.table;
}

}  // namespace weft
