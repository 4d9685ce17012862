#include "search/cbs/corridor.hpp"

#include <algorithm>

#include "model/motion/collision.hpp"

namespace weft {

CorridorReasoning::CorridorReasoning(const Run& run, PathSearch& search)
    : run_(run), search_(search), nobody_(run.graph(), run.problem.rules) {}

bool CorridorReasoning::applies(const Collision& collision) const {
  const Rules& rules = run_.problem.rules;
  if (run_.graph().directed() || !forbids_swaps(rules)) return false;
  return narrow(collision.at) || (collision.swap() && narrow(collision.from));
}

std::optional<std::array<Constraint, 2>> CorridorReasoning::split(const Collision& collision,
                                                                  const GroupPlan& first,
                                                                  const GroupPlan& second) {
  const Path& one = first.paths[0];
  const Path& other = second.paths[0];
  // The argument needs both agents to go all the way through.
  const auto inside = [&](Vertex v) {
    return narrow(v) && v != one.front() && v != other.front() && v != one.back() &&
           v != other.back();
  };
  const Vertex middle = collision.swap() && !inside(collision.at) ? collision.from : collision.at;
  if (!inside(middle)) return std::nullopt;
  std::array<Mouth, 2> mouths;
  Step length = 0;
  for (const int side : {0, 1}) {
    Mouth& mouth = mouths[side] = {middle, run_.graph().successors(middle)[side]};
    for (++length; inside(mouth.end) && mouth.end != middle; ++length) {
      const std::span<const Vertex> ways = run_.graph().successors(mouth.end);
      mouth = {mouth.end, ways[0] == mouth.inner ? ways[1] : ways[0]};
    }
  }
  const auto visit = [&](const Path& path, int side) {
    return std::ranges::find(path, mouths[side].end) - path.begin();
  };
  if (visit(one, 0) < visit(one, 1)) std::swap(mouths[0], mouths[1]);
  if (visit(other, 1) <= visit(other, 0) || visit(one, 0) > first.cost ||
      visit(other, 1) > second.cost) {
    return std::nullopt;
  }
  const auto wait_for = [&](const Path& path, int side, const GroupPlan& oncoming) {
    const Step through = earliest_arrival(oncoming, mouths[1 - side].end) + length;
    const Step around = detour(path.front(), mouths[side]);
    return Constraint::keep_off(mouths[side].end, 0, std::min(through, around - 1));
  };
  const std::array constraints{wait_for(one, 0, second), wait_for(other, 1, first)};
  if (constraints[0].to < visit(one, 0) || constraints[1].to < visit(other, 1)) return std::nullopt;
  return constraints;
}

Step CorridorReasoning::earliest_arrival(const GroupPlan& plan, Vertex end) {
  Trip trip({run_.graph(), plan.paths[0].front()}, end, run_.distances.to(end), Ending::Vanish);
  const std::optional<Route> route =
      search_.find({.motion = trip, .table = nobody_, .constraints = plan.constraints});
  return route ? route->cost : 0;
}

Step CorridorReasoning::detour(Vertex start, Mouth mouth) {
  const auto [known, fresh] = detours_.try_emplace({start, mouth}, kUnreachable);
  if (!fresh) return known->second;
  Trip trip({run_.graph(), start}, mouth.end, run_.distances.to(mouth.end), Ending::Vanish);
  const Constraints closed = {Constraint::keep_off(mouth.inner, 0, kForever)};
  const std::optional<Route> route =
      search_.find({.motion = trip, .table = nobody_, .constraints = closed});
  if (route) known->second = route->cost;
  return known->second;
}

}  // namespace weft
