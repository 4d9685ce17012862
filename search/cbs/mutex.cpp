#include "search/cbs/mutex.hpp"

#include <vector>

#include "model/motion/collision.hpp"
#include "search/tuning.hpp"

namespace weft {
namespace {

/// For each vertex of one layer, the places in the next layer that it leads to.
std::vector<std::vector<int>> layer_arcs(const Graph& graph, const CheapestPaths& paths,
                                         Step step) {
  const std::span<const Vertex> next = paths.layer(step + 1);
  std::vector<std::vector<int>> arcs;
  for (const Vertex from : paths.layer(step)) {
    std::vector<int>& heads = arcs.emplace_back();
    const auto link = [&](Vertex to) {
      const auto place = std::ranges::lower_bound(next, to);
      if (place != next.end() && *place == to)
        heads.push_back(static_cast<int>(place - next.begin()));
    };
    link(from);
    for (const Vertex to : graph.successors(from)) link(to);
  }
  return arcs;
}

}  // namespace

// Depth first, because where there is a way for both it is mostly found at once.
std::optional<Step> find_mutex_step(const Run& run, const CheapestPaths& first,
                                    const CheapestPaths& second) {
  std::vector<std::size_t> offsets = {0};
  for (Step step = 0; !first.layer(step).empty() && !second.layer(step).empty(); ++step) {
    offsets.push_back(offsets.back() + first.layer(step).size() * second.layer(step).size());
  }
  const Step last = static_cast<Step>(offsets.size()) - 2;
  if (last < 0 || offsets.back() > tuning::kMostMutexPairs) return std::nullopt;

  struct Places {
    Step step;
    int first;
    int second;
  };
  std::vector<std::vector<std::vector<int>>> first_arcs;
  std::vector<std::vector<std::vector<int>>> second_arcs;
  std::vector<bool> seen(offsets.back(), false);
  std::vector<Places> stack = {{0, 0, 0}};
  BudgetTicker ticker(run.budget);
  while (!stack.empty()) {
    ticker.tick();
    const auto [step, i, j] = stack.back();
    stack.pop_back();
    if (step == last) return std::nullopt;
    if (step == std::ssize(first_arcs)) {
      first_arcs.push_back(layer_arcs(run.graph(), first, step));
      second_arcs.push_back(layer_arcs(run.graph(), second, step));
    }
    const std::span<const Vertex> ones = first.layer(step + 1);
    const std::span<const Vertex> others = second.layer(step + 1);
    for (const int a : first_arcs[step][i]) {
      for (const int b : second_arcs[step][j]) {
        const std::size_t pair = offsets[step + 1] + a * others.size() + b;
        if (seen[pair] || collide(run.problem.rules, {first.layer(step)[i], ones[a]},
                                  {second.layer(step)[j], others[b]})) {
          continue;
        }
        seen[pair] = true;
        stack.push_back({step + 1, a, b});
      }
    }
  }
  return static_cast<Step>(first_arcs.size());
}

}  // namespace weft
