#include "flow/unit_flow.hpp"

#include <cassert>

namespace weft {

void UnitFlow::reset(std::int64_t nodes) {
  if (nodes > std::numeric_limits<int>::max()) throw LimitReached("memory limit");
  if (nodes > capacity_ || all_dirty_) {
    capacity_ = std::max(capacity_, nodes);
    nodes_.reset();
    nodes_.reset(static_cast<Node*>(std::calloc(capacity_, sizeof(Node))));
    if (!nodes_) throw std::bad_alloc();
  } else {
    for (const int index : dirty_) nodes_[index] = {};
  }
  dirty_.clear();
  all_dirty_ = false;
  units_.assign(1, {0, -1, 0, 0});
  absorbed_.clear();
}

void UnitFlow::begin(int source) {
  source_ = source;
  queue_.clear();
  seen_.clear();
  relax(source, nodes_[source].potential - kFar, 0);
}

bool UnitFlow::absorb(int sink, int demand) {
  int& absorbed = absorbed_[sink];
  if (absorbed == demand) return false;
  ++absorbed;
  const int length = nodes_[sink].distance;
  for (int head = sink; head != source_;) {
    Node& node = nodes_[head];
    const int tail = node.parent < 0 ? ~node.parent : node.parent;
    if (node.parent < 0) {
      cancel(head, tail);
    } else {
      const int cost =
          node.distance + node.potential - nodes_[tail].distance - nodes_[tail].potential;
      units_.push_back({tail, head, cost, node.inflow});
      node.inflow = static_cast<int>(units_.size()) - 1;
    }
    head = tail;
  }
  // Nodes beyond the sink keep their potentials, so all sinks with room keep equal ones.
  for (const int index : seen_) {
    Node& node = nodes_[index];
    node.potential += std::min(0, node.distance - length);
    node.distance = 0;
  }
  end_search();
  return true;
}

void UnitFlow::cancel(int tail, int head) {
  int* link = &nodes_[head].inflow;
  while (units_[*link].tail != tail) {
    assert(*link != 0 && "a path goes backwards only along a unit of flow");
    link = &units_[*link].next;
  }
  units_[*link].head = -1;
  *link = units_[*link].next;
}

void UnitFlow::abandon() {
  for (const int index : seen_) nodes_[index].distance = kDeadEnd;
  end_search();
}

void UnitFlow::end_search() {
  nodes_visited_ += std::ssize(seen_);
  all_dirty_ = all_dirty_ || std::ssize(dirty_) + std::ssize(seen_) > capacity_;
  if (!all_dirty_) dirty_.insert(dirty_.end(), seen_.begin(), seen_.end());
}

}  // namespace weft
