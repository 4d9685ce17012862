#include "search/path/path_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace weft {
namespace {

constexpr unsigned kMostFirstBuckets = 1 << 17;
constexpr int kForbidden = -1;

/// Orders by the first field, then the second, then the third. Only the first must be exact.
std::uint64_t rank_of(int first, int second, int third) {
  constexpr int kMostMinor = (1 << 17) - 1;
  return static_cast<std::uint64_t>(first) << 34 |
         static_cast<std::uint64_t>(std::min(second, kMostMinor)) << 17 |
         static_cast<std::uint64_t>(std::min(third, kMostMinor));
}

}  // namespace

PathSearch::PathSearch(const Graph& graph, const Budget& budget)
    : graph_(graph),
      budget_(budget),
      ticker_(budget),
      constraints_(graph),
      buckets_(std::min(kMostFirstBuckets, std::bit_ceil(static_cast<unsigned>(graph.size())))) {}

std::optional<Route> PathSearch::find(const PathRequest& request) {
  reset(request);
  if (floor_ <= deadline_) open_start();
  for (const std::int64_t before = work_; !open_.empty() && work_ - before < request.most_work;) {
    std::pop_heap(open_.begin(), open_.end());
    const NodeId id = open_.back().node;
    open_.pop_back();
    if (nodes_[id].ends) return route_to(id);
    if (nodes_[id].dominated) continue;
    ticker_.tick();
    ++work_;
    expand(id);
  }
  return std::nullopt;
}

void PathSearch::reset(const PathRequest& request) {
  for (const Node& node : nodes_) bucket(node) = NodeId();
  nodes_.clear();
  open_.clear();
  request_ = &request;
  soft_ = request.aim == Aim::FewCollisions;
  constraints_.assign(request.constraints);
  deadline_ = std::min({request.deadline, constraints_.deadline(), kForever - 1});
  floor_ = request.itinerary.ends().empty() ? 0 : kForever;
  for (const Vertex end : request.itinerary.ends()) floor_ = std::min(floor_, ends_from(end));
}

Step PathSearch::ends_from(Vertex v) const {
  if (!request_->itinerary.parks()) return 0;
  return std::max(constraints_.parks_from(v), soft_ ? 0 : request_->table.free_from(v));
}

Spell PathSearch::spell(Vertex v, Step step) const {
  Spell found = request_->table.spell(v, step);
  if (constraints_.barred(v, step, found.to) || (!soft_ && found.occupants > 0)) {
    found.occupants = kForbidden;
  }
  return found;
}

void PathSearch::open_start() {
  Itinerary& itinerary = request_->itinerary;
  const Vertex start = request_->start;
  const Step step = request_->departs;
  const Stage stage = itinerary.after(itinerary.first_stage(), start);
  const Step to_go = itinerary.to_go(stage, start);
  const Spell first = spell(start, step);
  if (first.occupants == kForbidden || step + to_go > deadline_) return;
  const Node node{start, stage, step, first.to, step + to_go, first.occupants};
  open(node, to_go);
  if (stage == kLastStage && to_go == 0 && ends_from(start) <= step) end_at(node);
}

void PathSearch::expand(NodeId id) {
  const Node from = nodes_[id];
  // Only where collisions are allowed does one open spell follow another.
  if (soft_ && from.until < kForever) {
    const Spell next = spell(from.vertex, from.until + 1);
    const Step to_go = request_->itinerary.to_go(from.stage, from.vertex);
    const bool paid = from.stage == kLastStage && request_->itinerary.ending() == Ending::Roam;
    const Step cost = paid ? from.cost : from.until + 1 + to_go;
    if (next.occupants != kForbidden && cost <= deadline_) {
      open({from.vertex, from.stage, from.until + 1, next.to, cost, from.penalty + next.occupants,
            id},
           to_go);
    }
  }
  const std::span<const Vertex> successors = graph_.successors(from.vertex);
  if (successors.empty()) return;
  const int first =
      request_->random != nullptr ? request_->random->below(std::ssize(successors)) : 0;
  for (const Vertex to : successors.subspan(first)) move(from, id, to);
  for (const Vertex to : successors.first(first)) move(from, id, to);
}

/// Opens the earliest arrival in each spell of `to` that the agent can reach by waiting first.
void PathSearch::move(const Node& from, NodeId id, Vertex to) {
  Itinerary& itinerary = request_->itinerary;
  const Stage stage = itinerary.after(from.stage, to);
  const Step to_go = itinerary.to_go(stage, to);
  const bool paid = from.stage == kLastStage && itinerary.ending() == Ending::Roam;
  const Step latest = std::min(from.until + 1, paid ? kForever - 1 : deadline_ - to_go);
  const int moves = request_->aim == Aim::FewestMoves ? 1 : 0;
  if (moves > 0 && from.penalty + moves + to_go > request_->most_moves) return;
  const Step may_end = stage == kLastStage && to_go == 0 ? ends_from(to) : kForever;

  for (Step step = from.arrives + 1; step <= latest;) {
    const Spell there = spell(to, step);
    const bool swaps = there.swap_with == from.vertex;
    if (there.occupants == kForbidden) {
      step = there.to + 1;
      continue;
    }
    if ((swaps && !soft_) || constraints_.bars_move(from.vertex, to, step)) {
      ++step;
      continue;
    }
    const int penalty = from.penalty + moves + there.occupants + (swaps ? 1 : 0);
    const Node node{to, stage, step, there.to, paid ? from.cost : step + to_go, penalty, id};
    open(node, to_go);
    if (step >= may_end) end_at(node);
    // An agent that is there too early cannot just wait: its last move must be late enough.
    step = step < may_end ? std::min(may_end, there.to + 1) : there.to + 1;
  }
}

void PathSearch::end_at(Node node) {
  node.ends = true;
  if (soft_ && request_->itinerary.parks() && node.until < kForever) {
    node.penalty += request_->table.visits_since(node.vertex, node.until + 1);
  }
  push(node, 0);
}

PathSearch::NodeId& PathSearch::bucket(const Node& node) {
  constexpr unsigned kScatter = 2654435761U;
  const unsigned hash = static_cast<unsigned>(node.vertex.value()) +
                        static_cast<unsigned>(node.stage.value()) * kScatter;
  return buckets_[hash & (buckets_.size() - 1)];
}

void PathSearch::open(const Node& node, Step to_go) {
  const auto as_good = [](const Node& a, const Node& b) {
    return a.arrives <= b.arrives && a.penalty <= b.penalty && a.cost <= b.cost;
  };
  NodeId& head = bucket(node);
  for (NodeId id = head; id.valid(); id = nodes_[id].next_in_bucket) {
    Node& rival = nodes_[id];
    if (rival.until != node.until || rival.vertex != node.vertex || rival.stage != node.stage) {
      continue;
    }
    if (as_good(rival, node)) return;
    if (as_good(node, rival)) rival.dominated = true;
  }
  push(node, to_go);
  nodes_.back().next_in_bucket = head;
  head = NodeId(nodes_.count() - 1);
  if (node.stage != kLastStage && nodes_.size() > buckets_.size()) grow_buckets();
}

void PathSearch::grow_buckets() {
  buckets_.assign(buckets_.size() * 4, NodeId());
  for (const NodeId id : nodes_.indices()) {
    if (!nodes_[id].ends) nodes_[id].next_in_bucket = std::exchange(bucket(nodes_[id]), id);
  }
}

void PathSearch::push(const Node& node, Step to_go) {
  const Step cost = std::max(node.cost, floor_);
  const bool roams = node.stage == kLastStage && request_->itinerary.ending() == Ending::Roam;
  // A roaming agent should settle soon, and slack in the cost is for avoiding collisions only.
  Step tie = request_->enough >= cost ? cost : to_go;
  if (roams) tie = 2 * (node.arrives - node.cost) + (node.ends ? 0 : 1);
  const std::uint64_t rank = request_->aim == Aim::FewestMoves
                                 ? rank_of(node.penalty + to_go, cost, tie)
                                 : rank_of(std::max(cost, request_->enough), node.penalty, tie);
  if (nodes_.size() == nodes_.capacity()) budget_.reserve(2.0 * sizeof(Node) * nodes_.count());
  open_.push_back({rank, nodes_.add(node)});
  std::push_heap(open_.begin(), open_.end());
}

Route PathSearch::route_to(NodeId id) const {
  Route route{Path(nodes_[id].arrives - request_->departs + 1), nodes_[id].cost};
  for (auto end = route.path.end(); id.valid(); id = nodes_[id].parent) {
    const auto begin = route.path.begin() + (nodes_[id].arrives - request_->departs);
    std::fill(begin, end, nodes_[id].vertex);
    end = begin;
  }
  return route;
}

}  // namespace weft
