#include "solve/feasibility/bridge_tree.hpp"

#include <utility>

namespace weft {

BridgeTree::BridgeTree(const Graph& graph)
    : graph_(graph),
      parent_(graph.size()),
      part_(graph.size()),
      room_(graph.size()),
      depth_(graph.size(), 0),
      in_room_(graph.size(), false),
      links_(graph.size()) {
  for (const Vertex v : graph.vertices()) {
    if (!part_[v].valid()) search_from(v);
  }
  find_rooms();
  for (const Vertex v : graph.vertices()) {
    if (!in_room_[v] && graph.successors(v).size() == 2) continue;
    for (const Vertex next : graph.successors(v)) {
      if (room_[next] != room_[v] && link(v, next).corridor < 0) trace_corridor(v, next);
    }
  }
}

void BridgeTree::search_from(Vertex root) {
  std::vector<std::pair<Vertex, int>> stack = {{root, 0}};
  part_[root] = root;
  order_.push_back(root);
  while (!stack.empty()) {
    const Vertex v = stack.back().first;
    const auto neighbours = graph_.successors(v);
    if (stack.back().second == std::ssize(neighbours)) {
      stack.pop_back();
      continue;
    }
    const Vertex next = neighbours[stack.back().second++];
    if (part_[next].valid()) continue;
    part_[next] = root;
    parent_[next] = v;
    depth_[next] = depth_[v] + 1;
    order_.push_back(next);
    stack.emplace_back(next, 0);
  }
}

void BridgeTree::find_rooms() {
  IndexVector<Vertex, int> ends(graph_.size(), 0);
  for (const Vertex v : graph_.vertices()) {
    for (const Vertex above : graph_.successors(v)) {
      if (depth_[above] + 1 >= depth_[v]) continue;
      ++ends[v];
      --ends[above];
    }
  }
  cover_ = accumulate(std::move(ends));
  for (const Vertex v : order_) {
    room_[v] = cover_[v] > 0 ? room_[parent_[v]] : v;
    if (cover_[v] > 0) in_room_[v] = in_room_[parent_[v]] = true;
  }
}

void BridgeTree::trace_corridor(Vertex left, Vertex next) {
  const int id = static_cast<int>(corridors_.size());
  int length = 0;
  for (Vertex here = left;;) {
    links_[lower_end(here, next)] = {id, here, length++};
    const auto onward = graph_.successors(next);
    if (in_room_[next] || onward.size() != 2) break;
    here = std::exchange(next, onward[0] == here ? onward[1] : onward[0]);
  }
  corridors_.push_back({left, next, length});
}

IndexVector<Vertex, int> BridgeTree::accumulate(IndexVector<Vertex, int> weights) const {
  for (auto v = order_.rbegin(); v != order_.rend(); ++v) {
    if (parent_[*v].valid()) weights[parent_[*v]] += weights[*v];
  }
  return weights;
}

IndexVector<Vertex, bool> BridgeTree::rooms_with_even_cycle() const {
  IndexVector<Vertex, bool> even(graph_.size(), false);
  for (const Vertex v : graph_.vertices()) {
    // Two cycles that share an edge make a third, and one of the three is even.
    if (cover_[v] > 1) even[room_[v]] = true;
    for (const Vertex above : graph_.successors(v)) {
      const int span = depth_[v] - depth_[above];
      if (span > 1 && span % 2 == 1) even[room_[v]] = true;
    }
  }
  return even;
}

}  // namespace weft
