#include "lifelong/kinematics/motion_search.hpp"

#include <algorithm>
#include <cmath>

namespace weft {

MotionSearch::MotionSearch(const Graph& graph, const MotionTable& table, const Budget& budget)
    : graph_(graph), table_(table), ticker_(budget), first_on_cell_(graph.size()) {}

std::optional<std::vector<Stance>> MotionSearch::find(const MotionRequest& request) {
  for (const Node& node : nodes_) first_on_cell_[node.stance.cell] = NodeId();
  nodes_.clear();
  open_.clear();
  request_ = &request;
  floor_ = 0;
  if (request.goal.valid() && !table_.visits(request.goal).empty()) {
    const CellVisit& last = table_.visits(request.goal).back();
    floor_ = last.leaves + 1 / last.out.speed + 1 / request.speed;
  }
  if (floor_ == kNever) return std::nullopt;
  open({request.start, static_cast<int>(table_.visits(request.start.cell).size())});
  while (!open_.empty()) {
    ticker_.tick();
    std::pop_heap(open_.begin(), open_.end());
    NodeId id = open_.back().node;
    open_.pop_back();
    if (nodes_[id].outdone) continue;
    const Vertex cell = nodes_[id].stance.cell;
    if (nodes_[id].gap == std::ssize(table_.visits(cell)) &&
        (request.goal.valid() ? cell == request.goal : request.will_do(cell))) {
      std::vector<Stance> stances;
      for (; nodes_[id].parent.valid(); id = nodes_[id].parent)
        stances.push_back(nodes_[id].stance);
      std::ranges::reverse(stances);
      return stances;
    }
    for (const Vertex next : graph_.successors(cell)) {
      if (!request.barred || !request.barred(next)) drive_to(id, next);
    }
  }
  return std::nullopt;
}

Compass MotionSearch::heading_between(Vertex from, Vertex to) const {
  const Cell a = graph_.cell(from);
  const Cell b = graph_.cell(to);
  if (a.x != b.x) return b.x > a.x ? Compass::East : Compass::West;
  return b.y > a.y ? Compass::South : Compass::North;
}

/// The driving time, and the turns to face each way in which the goal lies.
double MotionSearch::to_go(const Stance& stance) const {
  if (request_->distances == nullptr) return 0;
  if (!request_->goal.valid()) return (*request_->distances)[stance.cell] / request_->speed;
  const Cell here = graph_.cell(stance.cell);
  const Cell goal = graph_.cell(request_->goal);
  const int across = quarter_turns(stance.heading, goal.x > here.x ? Compass::East : Compass::West);
  const int along =
      quarter_turns(stance.heading, goal.y > here.y ? Compass::South : Compass::North);
  int turns = std::min(across, along) + 1;
  if (here.x == goal.x) turns = here.y == goal.y ? 0 : along;
  if (here.x != goal.x && here.y == goal.y) turns = across;
  return (*request_->distances)[stance.cell] / request_->speed + turns * request_->turn;
}

/// The robot must be clear of the cell before later visitors come, and may neither overtake nor be
/// overtaken on the edge.
MotionSearch::Window MotionSearch::departures(const Node& from, Drive drive) const {
  const Stance& stance = from.stance;
  Window window{stance.time + quarter_turns(stance.heading, drive.heading) * request_->turn,
                kNever};
  const std::span<const CellVisit> visits = table_.visits(stance.cell);
  const auto level_with = [&](const CellVisit& visit) {
    return visit.leaves + 1 / visit.out.speed - 1 / drive.speed;
  };
  for (int i = from.gap - 1; i >= 0 && visits[i].leaves + table_.longest_offset() > window.opens;
       --i) {
    if (visits[i].out.heading == drive.heading)
      window.opens = std::max(window.opens, level_with(visits[i]));
  }
  for (const CellVisit& visit : visits.subspan(from.gap)) {
    if (visit.arrives - table_.longest_offset() > window.closes) break;
    const double offset = time_offset(drive, visit.in, request_->radius + visit.radius);
    window.closes = std::min(window.closes, visit.arrives - offset);
    if (visit.out.heading == drive.heading)
      window.closes = std::min(window.closes, level_with(visit));
  }
  return window;
}

void MotionSearch::drive_to(NodeId id, Vertex cell) {
  const Drive drive{heading_between(nodes_[id].stance.cell, cell), request_->speed};
  const Window window = departures(nodes_[id], drive);
  const double seconds = 1 / drive.speed;
  const std::span<const CellVisit> visits = table_.visits(cell);
  double arrives = window.opens + seconds;
  auto visit =
      std::ranges::lower_bound(visits, arrives - table_.longest_offset(), {}, &CellVisit::leaves);
  for (; arrives <= window.closes + seconds && arrives < kNever; ++visit) {
    if (visit == visits.end() || arrives < visit->arrives) {
      open({{cell, drive.heading, arrives}, static_cast<int>(visit - visits.begin()), id});
    }
    if (visit == visits.end()) break;
    if (visit->agent == request_->agent) continue;
    const double offset = time_offset(visit->out, drive, request_->radius + visit->radius);
    arrives = std::max(arrives, visit->leaves + offset);
  }
}

void MotionSearch::open(Node node) {
  constexpr double kTie = 1e-7;
  const Stance& stance = node.stance;
  NodeId& first = first_on_cell_[stance.cell];
  for (NodeId id = first; id.valid(); id = nodes_[id].next_on_cell) {
    Node& rival = nodes_[id];
    if (rival.gap != node.gap) continue;
    // Whoever is there earlier can turn and wait.
    const double turn = quarter_turns(rival.stance.heading, stance.heading) * request_->turn;
    if (rival.stance.time + turn <= stance.time + kTie) return;
    if (stance.time + turn <= rival.stance.time) rival.outdone = true;
  }
  node.next_on_cell = first;
  first = nodes_.add(node);
  const double left = to_go(stance);
  const double bound = std::max(floor_, stance.time + left) - request_->start.time;
  open_.push_back({std::llround(bound / kTie), static_cast<float>(left), first});
  std::push_heap(open_.begin(), open_.end());
}

}  // namespace weft
