// Mirror the grid so that both agents head right and down, and call (x, y, t) on the wave if
// t - x - y is what it is at the collision. Between two points on the wave a path stays on it. So
// if one agent is to the right of the other at one step on the wave, and to the left at a later
// one, they have met.
#include "search/cbs/rectangle.hpp"

#include <algorithm>

namespace weft {
namespace {

class Wave {
 public:
  /// `signs` mirrors the grid; the wave passes `at` at `step`.
  Wave(const Graph& graph, Cell signs, Vertex at, Step step)
      : graph_(graph), signs_(signs), offset_(step - cell(at).x - cell(at).y) {}

  [[nodiscard]] Cell cell(Vertex v) const { return mirror(graph_.cell(v)); }
  [[nodiscard]] Vertex vertex(Cell c) const { return graph_.vertex_at(mirror(c)); }
  [[nodiscard]] Step step_at(Cell c) const { return offset_ + c.x + c.y; }
  [[nodiscard]] bool carries(Vertex v, Step step) const { return step_at(cell(v)) == step; }
  [[nodiscard]] bool carries(const Path& path, Step step) const {
    return step >= 0 && step < std::ssize(path) && carries(path[step], step);
  }

 private:
  [[nodiscard]] Cell mirror(Cell c) const { return {c.x * signs_.x, c.y * signs_.y}; }

  const Graph& graph_;
  Cell signs_;
  Step offset_;
};

/// The earliest step at which all cheapest paths of both agents are on the wave, with none of
/// `down` to the left of one of `right`.
std::optional<Step> entry_step(const Wave& wave, const Crosser& down, const Crosser& right,
                               Step meeting) {
  Step step = meeting;
  while (wave.carries(down.path, step - 1) && wave.carries(right.path, step - 1)) --step;
  for (; step < meeting; ++step) {
    const std::span<const Vertex> upper = down.cheapest.layer(step);
    const std::span<const Vertex> lower = right.cheapest.layer(step);
    if (upper.empty() || lower.empty()) break;
    // A layer on the wave is a diagonal in row order, so its ends are its extremes.
    const int leftmost = std::min(wave.cell(upper.front()).x, wave.cell(upper.back()).x);
    const int rightmost = std::max(wave.cell(lower.front()).x, wave.cell(lower.back()).x);
    const auto carried = [&](Vertex v) { return wave.carries(v, step); };
    if (leftmost >= rightmost && std::ranges::all_of(upper, carried) &&
        std::ranges::all_of(lower, carried)) {
      return step;
    }
  }
  return std::nullopt;
}

struct WaveExit {
  Cell cell;
  bool forced = false;
};

/// The path's last point on the wave, and the last one that all cheapest paths share.
std::vector<WaveExit> exits_of(const Wave& wave, const Crosser& agent, Step meeting) {
  Step last = meeting;
  while (wave.carries(agent.path, last + 1)) ++last;
  std::vector<WaveExit> exits;
  for (Step step = last; step >= meeting; --step) {
    const bool forced = agent.cheapest.forced(agent.path[step], step);
    if (forced || step == last) exits.push_back({wave.cell(agent.path[step]), forced});
    if (forced) break;
  }
  return exits;
}

/// The cells from `corner` back along `side`, each at its step on the wave. It holds only points of
/// cheapest paths: whatever path passes one of those has come through the entry layer. Empty if
/// the agent's path gets by.
Constraints barrier(const Wave& wave, const Crosser& agent, Cell corner, Cell side, Step entry) {
  Constraints constraints;
  bool blocks = false;
  for (Cell c = corner; wave.step_at(c) >= entry; c = {c.x - side.x, c.y - side.y}) {
    const Vertex v = wave.vertex(c);
    const Step step = wave.step_at(c);
    if (!v.valid() || !agent.cheapest.contains(v, step)) continue;
    constraints.push_back(Constraint::keep_off(v, step, step));
    blocks = blocks || agent.path[step] == v;
  }
  return blocks ? constraints : Constraints();
}

std::optional<Barriers> best_barriers(const Wave& wave, const Crosser& down, const Crosser& right,
                                      Step meeting) {
  const std::optional<Step> entry = entry_step(wave, down, right, meeting);
  if (!entry) return std::nullopt;
  std::optional<Barriers> best;
  for (const WaveExit& low : exits_of(wave, down, meeting)) {
    for (const WaveExit& far : exits_of(wave, right, meeting)) {
      const Cell corner{std::min(low.cell.x, far.cell.x), std::min(low.cell.y, far.cell.y)};
      const int cardinality = (low.forced && low.cell.x == corner.x ? 1 : 0) +
                              (far.forced && far.cell.y == corner.y ? 1 : 0);
      if (best && best->cardinality >= cardinality) continue;
      Constraints bottom = barrier(wave, down, corner, {1, 0}, *entry);
      Constraints side = barrier(wave, right, corner, {0, 1}, *entry);
      if (bottom.empty() || side.empty()) continue;
      best = Barriers{{std::move(bottom), std::move(side)}, cardinality};
    }
  }
  return best;
}

}  // namespace

std::optional<Barriers> find_rectangle(const Graph& graph, const Collision& collision,
                                       const Crosser& first, const Crosser& second) {
  const Step step = collision.step();
  if (!graph.is_grid() || collision.first_step != collision.second_step || step == 0 ||
      step >= std::ssize(first.path) || step >= std::ssize(second.path)) {
    return std::nullopt;
  }
  const auto heading = [&](const Crosser& agent) {
    const Cell from = graph.cell(agent.path[step - 1]);
    return Cell{graph.cell(collision.at).x - from.x, graph.cell(collision.at).y - from.y};
  };
  const Cell signs{heading(first).x + heading(second).x, heading(first).y + heading(second).y};
  if (signs.x == 0 || signs.y == 0) return std::nullopt;
  const Wave wave(graph, signs, collision.at, step);
  if (heading(first).y != 0) return best_barriers(wave, first, second, step);
  std::optional<Barriers> barriers = best_barriers(wave, second, first, step);
  if (barriers) std::swap(barriers->constraints[0], barriers->constraints[1]);
  return barriers;
}

}  // namespace weft
