#include "model/row_sweep.hpp"

#include <algorithm>
#include <cstdint>

namespace weft {
namespace {

/// Returns whether any of `to` fell. It has no branch, so that the compiler can vectorise it.
bool step_across(const Step* from, Step* to, int length) {
  Step fell = 0;
  for (int i = 0; i < length; ++i) {
    const Step lower = std::min(to[i], from[i] + 1);
    fell |= to[i] - lower;
    to[i] = lower;
  }
  return fell != 0;
}

/// Spreads a change between `first` and `end` along its strip. Within that range neighbours differ
/// by at most 1 already, since that holds for both rows that it is the minimum of.
void spread_sideways(Step* steps, int first, int end, int strip_first, int strip_end) {
  for (int v = end; v < strip_end && steps[v - 1] + 1 < steps[v]; ++v) steps[v] = steps[v - 1] + 1;
  for (int v = first; v > strip_first && steps[v] + 1 < steps[v - 1]; --v)
    steps[v - 1] = steps[v] + 1;
}

}  // namespace

RowSweep::RowSweep(const Graph& grid) {
  IndexVector<Vertex, int> strip_of;
  for (const Vertex v : grid.vertices()) {
    const Cell cell = grid.cell(v);
    const bool continues = grid.vertex_at({cell.x - 1, cell.y}).valid();
    if (!continues) strips_.push_back({v.value(), v.value()});
    ++strips_.back().end;
    strip_of.add(static_cast<int>(strips_.size()) - 1);
    const Vertex above = grid.vertex_at({cell.x, cell.y - 1});
    if (!above.valid()) continue;
    if (!continues || !grid.vertex_at({cell.x - 1, cell.y - 1}).valid())
      downward_.push_back({strip_of[above], strip_of[v], above.value(), v.value(), 0});
    ++downward_.back().length;
  }
  for (auto down = downward_.rbegin(); down != downward_.rend(); ++down)
    upward_.push_back({down->to_strip, down->from_strip, down->to, down->from, down->length});
}

bool RowSweep::pays() const {
  constexpr std::size_t kLeastLength = 8;
  return !strips_.empty() &&
         static_cast<std::size_t>(strips_.back().end) >= kLeastLength * downward_.size();
}

bool RowSweep::measure(Vertex goal, IndexVector<Vertex, Step>& steps) const {
  // Beyond this many visits to each vertex, a breadth-first search is quicker.
  constexpr std::int64_t kMostVisits = 30;
  Step* const values = steps.data();
  const auto home = std::ranges::upper_bound(strips_, goal.value(), {}, &Strip::end);
  steps[goal] = 0;
  spread_sideways(values, goal.value(), goal.value() + 1, home->first, home->end);
  // The last pass in which each strip changed. Passes 1 and 2 both start from the goal's.
  std::vector<int> changed(strips_.size(), -1);
  changed[home - strips_.begin()] = 1;
  std::int64_t visits = 0;
  for (int pass = 1, last_change = 1; pass <= last_change + 1; ++pass) {
    for (const Contact& contact : pass % 2 == 1 ? downward_ : upward_) {
      if (changed[contact.from_strip] < pass - 1) continue;
      visits += contact.length;
      if (!step_across(values + contact.from, values + contact.to, contact.length)) continue;
      const Strip strip = strips_[contact.to_strip];
      spread_sideways(values, contact.to, contact.to + contact.length, strip.first, strip.end);
      last_change = changed[contact.to_strip] = pass;
    }
    visits += std::ssize(downward_);
    if (visits > kMostVisits * steps.count()) return false;
  }
  return true;
}

}  // namespace weft
