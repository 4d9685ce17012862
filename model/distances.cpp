#include "model/distances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <queue>
#include <utility>

#include "model/limits.hpp"
#include "model/motion/poses.hpp"
#include "weft/error.hpp"

namespace weft {
namespace {

template <class Neighbours>
DistanceTable breadth_first(int size, std::span<const Vertex> roots, Neighbours neighbours) {
  DistanceTable distance(size, kUnreachable);
  std::vector<Vertex> queue(size + 1);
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

/// Dijkstra's algorithm. It refuses distances so long that their sums could pass for kUnreachable.
DistanceTable by_durations(const Graph& graph, std::span<const Vertex> roots, bool backward) {
  DistanceTable distance(graph.size(), kUnreachable);
  using Entry = std::pair<Step, Vertex>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  for (const Vertex root : roots) open.emplace(distance[root] = 0, root);
  while (!open.empty()) {
    const auto [steps, v] = open.top();
    open.pop();
    if (steps > distance[v]) continue;
    if (steps > limits::kHorizon) {
      throw InputError(fmt::format("the way between {} and {} takes more than {} steps",
                                   graph.describe(v), graph.describe(roots.front()),
                                   limits::kHorizon));
    }
    for (const Vertex next : backward ? graph.predecessors(v) : graph.successors(v)) {
      const Step further = steps + graph.duration(backward ? Edge{next, v} : Edge{v, next});
      if (further < distance[next]) open.emplace(distance[next] = further, next);
    }
  }
  return distance;
}

}  // namespace

DistanceTable distances_to(const Graph& graph, std::span<const Vertex> goals) {
  if (graph.has_durations()) return by_durations(graph, goals, /*backward=*/true);
  return breadth_first(graph.size(), goals, [&](Vertex v) { return graph.predecessors(v); });
}

DistanceTable distances_from(const Graph& graph, std::span<const Vertex> sources) {
  if (graph.has_durations()) return by_durations(graph, sources, /*backward=*/false);
  return breadth_first(graph.size(), sources, [&](Vertex v) { return graph.successors(v); });
}

DistanceTable turning_distances_to(const Graph& grid, std::span<const Vertex> goals,
                                   std::optional<Heading> heading) {
  std::vector<Vertex> roots;
  for (const Vertex goal : goals) {
    for (int facing = 0; facing < kHeadings; ++facing) {
      if (!heading || facing == static_cast<int>(*heading))
        roots.push_back(facing_entry(goal, facing));
    }
  }
  return breadth_first(kHeadings * grid.size(), roots, [&](Vertex entry) {
    const Vertex v(entry.value() / kHeadings);
    const int facing = entry.value() % kHeadings;
    const Vertex behind = cell_towards(grid, v, (facing + 2) % kHeadings);
    return std::array{facing_entry(v, (facing + 1) % kHeadings),
                      facing_entry(v, (facing + 3) % kHeadings),
                      behind.valid() ? facing_entry(behind, facing) : entry};
  });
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
  const std::lock_guard measuring(entry.mutex);
  if (!entry.table) {
    DistanceTable table = measure(goal);
    entry.table =
        packs_ ? GoalDistances(std::move(table), graph_, goal) : GoalDistances(std::move(table));
  }
  return *entry.table;
}

const GoalDistances& Distances::turning_to(Vertex goal, std::optional<Heading> heading) {
  std::unique_lock lock(mutex_);
  Entry& entry = turning_entries_[{goal, heading}];
  lock.unlock();
  const std::lock_guard measuring(entry.mutex);
  if (!entry.table) entry.table.emplace(turning_distances_to(graph_, {&goal, 1}, heading));
  return *entry.table;
}

}  // namespace weft
