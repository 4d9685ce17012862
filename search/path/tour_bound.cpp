#include "search/path/tour_bound.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "search/tuning.hpp"

namespace weft {
namespace {

/// Penalties are whole multiples of this fraction of a step.
constexpr Cost kPenaltyScale = 64;
constexpr Cost kNoEdge = std::numeric_limits<Cost>::max();

}  // namespace

TourBound::TourBound(const GoalMatrix& distances, bool sharpen, const Budget& budget)
    : distances_(distances), penalties_(size(), 0) {
  if (!sharpen) return;
  if (size() <= tuning::kMostGoalsForExactBound) {
    tabulate();
  } else {
    fit_penalties(budget);
  }
}

void TourBound::tabulate() {
  const int count = size();
  table_.assign(static_cast<std::size_t>(count) << count, kUnreachable);
  for (int set = 1; set < 1 << count; ++set) {
    for (int first = 0; first < count; ++first) {
      const int others = set & ~(1 << first);
      if (others == set) continue;
      Step& best = table_[set * count + first];
      if (others == 0) best = distances_.closing[first];
      for (int next = 0; next < count; ++next) {
        best = std::min(best, distances_.between[first][next] + table_[others * count + next]);
      }
    }
  }
}

// A path has two edges at each goal, so adding a penalty to the edges of a goal and taking it off
// twice leaves its cost alone, while the cheapest spanning tree grows more like a path.
Cost TourBound::tree_bound(std::span<const int> goals, std::vector<int>& degrees) const {
  const auto ending = [&](int goal) {
    return kPenaltyScale * distances_.closing[goal] + penalties_[goal];
  };
  const int last = std::ranges::min(goals, {}, ending);
  ++degrees[last];
  Cost total = ending(last);
  for (const int goal : goals) total -= 2 * penalties_[goal];

  struct Link {
    int goal;
    int parent = 0;
    Cost weight = kNoEdge;
  };
  std::vector<Link> outside;
  for (const int goal : goals.subspan(1)) outside.push_back({goal});
  for (int newest = goals[0]; !outside.empty(); outside.pop_back()) {
    for (Link& link : outside) {
      const Cost steps =
          std::min(distances_.between[newest][link.goal], distances_.between[link.goal][newest]);
      const Cost weight = kPenaltyScale * steps + penalties_[newest] + penalties_[link.goal];
      if (weight < link.weight) link = {link.goal, newest, weight};
    }
    std::iter_swap(std::ranges::min_element(outside, {}, &Link::weight), outside.end() - 1);
    newest = outside.back().goal;
    total += outside.back().weight;
    ++degrees[newest];
    ++degrees[outside.back().parent];
  }
  return total;
}

/// Subgradient ascent on the bound of the whole tour.
void TourBound::fit_penalties(const Budget& budget) {
  std::vector<int> goals(size());
  std::iota(goals.begin(), goals.end(), 0);
  const auto opening = [&](int goal) {
    return kPenaltyScale * distances_.from_start[goal] + penalties_[goal];
  };
  std::vector<Cost> best_penalties = penalties_;
  Cost best = 0;
  Cost stride = 0;
  for (int round = 0; round < tuning::kPenaltyRounds; ++round) {
    budget.check();
    std::vector<int> degrees(size(), 0);
    const int first = std::ranges::min(goals, {}, opening);
    ++degrees[first];
    const Cost bound = opening(first) + tree_bound(goals, degrees);
    if (bound >= kPenaltyScale * kUnreachable) break;
    if (round == 0) stride = bound / size() / tuning::kFirstStrideDivisor;
    if (bound > best) {
      best = bound;
      best_penalties = penalties_;
    }
    for (const int goal : goals) penalties_[goal] += stride * (degrees[goal] - 2);
    stride = std::max<Cost>(1, stride * (tuning::kStrideCooling - 1) / tuning::kStrideCooling);
  }
  penalties_ = std::move(best_penalties);
}

std::vector<Step> TourBound::rests(std::span<const int> left) const {
  std::vector<Step> found;
  if (!table_.empty()) {
    int set = 0;
    for (const int goal : left) set |= 1 << goal;
    for (const int goal : left) found.push_back(table_[set * size() + goal]);
    return found;
  }
  std::vector<int> degrees(size(), 0);
  const Cost tree = tree_bound(left, degrees);
  for (const int goal : left) {
    const Cost scaled = tree + penalties_[goal];
    const Cost rounded_up = (scaled + (scaled > 0 ? kPenaltyScale - 1 : 0)) / kPenaltyScale;
    found.push_back(static_cast<Step>(std::clamp<Cost>(rounded_up, 0, kUnreachable)));
  }
  return found;
}

}  // namespace weft
