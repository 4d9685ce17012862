#include <fmt/format.h>

#include <cmath>
#include <map>
#include <tuple>

#include "model/problem.hpp"
#include "model/validate/timed_motion.hpp"

namespace weft {
namespace {

struct Approach {
  double time = 0;
  double distance = 0;
};

/// Of two sweeps that overlap in time.
Approach closest_approach(const Sweep& a, const Sweep& b) {
  const double begins = std::max(a.begins, b.begins);
  const Point gap = {a.at(begins).x - b.at(begins).x, a.at(begins).y - b.at(begins).y};
  const Point drift = {a.velocity.x - b.velocity.x, a.velocity.y - b.velocity.y};
  const double rate = drift.x * drift.x + drift.y * drift.y;
  const double best = rate > 0 ? -(gap.x * drift.x + gap.y * drift.y) / rate : 0;
  const double after = std::max(0.0, std::min(best, std::min(a.ends, b.ends) - begins));
  const Point least = {gap.x + drift.x * after, gap.y + drift.y * after};
  return {begins + after, std::sqrt(least.x * least.x + least.y * least.y)};
}

Point end_of(const Sweep& sweep) {
  return std::isinf(sweep.ends) ? sweep.from : sweep.at(sweep.ends);
}

/// A sweep, in one of the squares of the plane that its robot touches.
struct Presence {
  std::pair<std::int64_t, std::int64_t> square;
  double begins = 0;
  const Sweep* sweep = nullptr;
};

std::vector<Presence> sort_into_squares(const std::vector<Sweep>& sweeps, double reach) {
  // No sweep then touches more than a few squares, however wide its robot is.
  double side = std::max(1.0, reach);
  for (const Sweep& sweep : sweeps) {
    const Point to = end_of(sweep);
    side = std::max({side, std::abs(to.x - sweep.from.x), std::abs(to.y - sweep.from.y)});
  }
  const auto span = [&](double a, double b) {
    return std::pair(std::llround((std::min(a, b) - reach) / side),
                     std::llround((std::max(a, b) + reach) / side));
  };
  std::vector<Presence> presences;
  for (const Sweep& sweep : sweeps) {
    const auto [left, right] = span(sweep.from.x, end_of(sweep).x);
    const auto [top, bottom] = span(sweep.from.y, end_of(sweep).y);
    for (auto x = left; x <= right; ++x) {
      for (auto y = top; y <= bottom; ++y) presences.push_back({{x, y}, sweep.begins, &sweep});
    }
  }
  std::ranges::sort(presences, [](const Presence& a, const Presence& b) {
    return std::tie(a.square, a.begins, a.sweep) < std::tie(b.square, b.begins, b.sweep);
  });
  return presences;
}

}  // namespace

void check_clearance(PlanCheck& check, const MotionLimits& limits,
                     const std::vector<Sweep>& sweeps) {
  const Problem& problem = check.problem;
  const auto needed = [&](AgentId a, AgentId b) {
    // Even points may not coincide.
    return std::max({limits.radius_of(problem, a) + limits.radius_of(problem, b),
                     limits.safety_distance, 2 * kMotionTolerance});
  };
  double reach = 0;
  for (const AgentId agent : problem.agents.indices()) {
    reach = std::max(reach, (needed(agent, agent) - kMotionTolerance) / 2);
  }
  const std::vector<Presence> presences = sort_into_squares(sweeps, reach);
  std::map<std::pair<AgentId, AgentId>, Approach> closest;
  for (auto one = presences.begin(); one != presences.end(); ++one) {
    for (auto other = one + 1; other != presences.end() && other->square == one->square &&
                               other->begins <= one->sweep->ends;
         ++other) {
      const auto [a, b] = std::minmax(one->sweep->agent, other->sweep->agent);
      if (a == b) continue;
      const Approach approach = closest_approach(*one->sweep, *other->sweep);
      if (approach.distance >= needed(a, b) - kMotionTolerance) continue;
      Approach& known = closest.try_emplace({a, b}, approach).first->second;
      if (approach.distance < known.distance) known = approach;
    }
    if (closest.size() >= Validation::kMostErrors) break;
  }
  for (const auto& [pair, approach] : closest) {
    check.report(
        {"too-close",
         fmt::format("{} and {} are {:.4f} apart at {:.4f} s, and must keep {:.4f}",
                     describe_agent(problem, pair.first), describe_agent(problem, pair.second),
                     approach.distance, approach.time, needed(pair.first, pair.second)),
         {pair.first, pair.second},
         {},
         approach.time});
  }
}

}  // namespace weft
