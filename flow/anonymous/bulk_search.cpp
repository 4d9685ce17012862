#include "flow/anonymous/bulk_search.hpp"

#include <cassert>

#include "flow/tuning.hpp"

namespace weft {

BulkSearch::BulkSearch(const Graph& graph, const Budget& budget, bool guided)
    : graph_(&graph),
      budget_(&budget),
      ticker_(budget),
      flow_(graph.size()),
      room_(graph.size(), -1),
      guided_(guided),
      guide_(graph.size()),
      exit_seen_(graph.size()) {}

void BulkSearch::reset(std::span<const Placed> agents, std::span<const Vertex> targets) {
  // Long before the count of searches wraps round and makes old marks look fresh.
  if (search_ >= 1U << 31) *this = BulkSearch(*graph_, *budget_, guided_);
  flow_.clear();
  guide_current_ = false;
  for (const Vertex target : targets_) room_[target] = -1;
  targets_.assign(targets.begin(), targets.end());
  for (const Vertex target : targets_) room_[target] = std::max(room_[target], 0) + 1;
  for (const auto [at, from] : agents) {
    flow_.add_arrival(at, from, Vertex());
    flow_.add({from, at, Timelines::kUnrouted});
  }
}

void BulkSearch::configure(Step horizon, Sink sink, FlowSearch mode) {
  horizon_ = horizon;
  sink_ = sink;
  mode_ = mode;
  ++search_;
  if (mode == FlowSearch::Bulk) return;
  const std::size_t copies = (static_cast<std::size_t>(horizon) + 1) * graph_->size();
  if (copies > copy_seen_.capacity())
    budget_->reserve(static_cast<double>(copies) * sizeof(std::uint32_t));
  copy_seen_.resize(copies);
}

bool BulkSearch::route(Placed agent) {
  nodes_.clear();
  queue_.clear();
  found_ = -1;
  displace(agent.at, flow_[agent.at].segment_at(agent.from), agent.from + 1, -1, Link::Start);
  while (found_ < 0 && !queue_.empty()) {
    if (guided_ && !guide_current_ && expansions_ >= guide_expires_) update_guide();
    expand(queue_.pop().item);
  }
  if (found_ < 0) return false;
  augment();
  ++search_;
  guide_current_ = false;
  return true;
}

void BulkSearch::update_guide() {
  guide_expires_ =
      expansions_ + tuning::kExpansionsPerGuide + graph_->size() / tuning::kVerticesPerExpansion;
  guide_current_ = true;
  std::vector<Vertex> free = targets_;
  std::erase_if(free, [&](Vertex v) {
    const std::vector<Timelines::Event>& events = flow_[v].events;
    return room_[v] == 0 || (!events.empty() && events.back().step() == Timelines::kForever);
  });
  guide_ = distances_to(*graph_, free);
  std::vector<int> waiting;
  while (!queue_.empty()) waiting.push_back(queue_.pop().item);
  for (const int index : waiting)
    queue_.push(nodes_[index].first + guide_[nodes_[index].vertex], index);
}

void BulkSearch::expand(int index) {
  const Node node = nodes_[index];
  if (sink_ == Sink::Exit && room_[node.vertex] == 0) evict(index);
  const Step last = std::min(node.last, horizon_ - 1);
  const Step stride = mode_ == FlowSearch::Bulk ? last - node.first + 1 : 1;
  for (Step step = node.first; step <= last; step += stride) {
    ticker_.tick();
    ++expansions_;
    for (const Vertex next : graph_->successors(node.vertex))
      reach(next, step + 1, step + stride, index);
    reach(node.vertex, step + stride, step + stride, index);
  }
}

/// An agent can arrive on `v` at any step from `first` to `last`.
void BulkSearch::reach(Vertex v, Step first, Step last, int parent) {
  const Timelines::Line& line = flow_[v];
  for (int segment = line.segment_at(first); segment < line.segments(); ++segment) {
    const Step from = std::max(first, line.first(segment));
    const Step until = std::min(last, line.last(segment));
    if (from > last) return;
    if (from > until) continue;
    if (segment % 2 == 0) {
      advance(v, segment, from, parent);
    } else {
      displace(v, segment, until, parent, Link::Displace);
    }
  }
}

/// Waiting leads through the rest of a gap, so its mark is the earliest step reached.
void BulkSearch::advance(Vertex v, int gap, Step step, int parent) {
  if (mode_ == FlowSearch::Plain) {
    std::uint32_t& seen = copy_seen_[static_cast<std::size_t>(step) * graph_->size() + v.value()];
    if (std::exchange(seen, search_) != search_) open({v, step, step, parent, Link::Advance});
    return;
  }
  Timelines::Line& line = flow_[v];
  Timelines::Mark& mark = line.mark(gap);
  const Step last = mark.search == search_ ? mark.step - 1 : std::min(line.last(gap), horizon_);
  if (step > last) return;
  mark = {search_, step};
  open({v, step, last, parent, Link::Advance});
}

/// The agent of a stay is relieved from `step` on. It may then leave after any earlier step of its
/// path, so the mark of a stay is the latest step reached.
void BulkSearch::displace(Vertex v, int stay, Step step, int parent, Link link) {
  while (true) {
    Timelines::Line& line = flow_[v];
    Timelines::Mark& mark = line.mark(stay);
    const bool seen = mark.search == search_;
    if (seen && step <= mark.step) return;
    const Step first = seen ? mark.step : line.first(stay);
    mark = {search_, step};
    open({v, first, step - 1, parent, link});
    v = line.events[stay - 1].neighbour;
    if (seen || !v.valid() || found_ >= 0) return;
    stay = flow_[v].segment_at(first - 1);
    step = first;
    parent = static_cast<int>(nodes_.size()) - 1;
    link = Link::Recall;
  }
}

void BulkSearch::evict(int index) {
  const Vertex v = nodes_[index].vertex;
  if (std::exchange(exit_seen_[v], search_) == search_) return;
  const Timelines::Line& line = flow_[v];
  for (int stay = 1; stay < line.segments(); stay += 2) {
    if (line.events[stay].neighbour != Vertex()) continue;
    displace(v, stay, line.last(stay) + 1, index, Link::Evict);
  }
}

void BulkSearch::open(Node node) {
  const int index = static_cast<int>(nodes_.size());
  nodes_.push_back(node);
  if (node.first > node.last || found_ >= 0) return;
  const int room = room_[node.vertex];
  const bool ends = sink_ == Sink::Exit
                        ? room > 0
                        : node.last == horizon_ && (room > 0 || sink_ == Sink::Anywhere);
  if (ends) found_ = index;
  queue_.push(node.first + guide_[node.vertex], index);
}

void BulkSearch::augment() {
  const Node& end = nodes_[found_];
  assert((sink_ == Sink::Anywhere || room_[end.vertex] > 0) && "a path ends on a target with room");
  if (sink_ == Sink::Exit) --room_[end.vertex];
  std::vector<Move> added = {
      {sink_ == Sink::Exit ? end.first : Timelines::kForever, end.vertex, {}}};
  // An agent relieves another as early as it can: once that one has left.
  Step vacant = end.first + 1;
  for (int index = found_; index >= 0; index = nodes_[index].parent) {
    const Node& node = nodes_[index];
    if (node.link == Link::Start) {
      flow_.remove({node.last, node.vertex, Timelines::kUnrouted});
      break;
    }
    const Node& parent = nodes_[node.parent];
    if (node.link == Link::Recall) {
      flow_.remove({node.last, node.vertex, parent.vertex});
      vacant = node.last + 1;
    } else if (node.link == Link::Evict) {
      flow_.remove({node.last, node.vertex, {}});
      added.push_back({parent.first, parent.vertex, {}});
      vacant = parent.first + 1;
    } else {
      vacant = node.link == Link::Advance ? node.first : std::max(vacant, parent.first + 1);
      if (parent.vertex != node.vertex) added.push_back({vacant - 1, parent.vertex, node.vertex});
    }
  }
  for (const Move& move : added) flow_.add(move);
}

}  // namespace weft
