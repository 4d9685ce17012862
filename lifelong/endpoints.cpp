#include "lifelong/endpoints.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/distances.hpp"

namespace weft {

Endpoints::Endpoints(const Problem& problem)
    : graph_(*problem.graph), use_(graph_.size(), Use::None) {
  for (const Agent& agent : problem.agents) starts_.push_back(agent.start);
  for (const Vertex v : starts_) mark(v, Use::Parking);
  for (const Vertex v : problem.endpoints) mark(v, Use::Parking);
}

void Endpoints::mark(Vertex v, Use use) {
  if (use_[v] == Use::None) all_.push_back(v);
  use_[v] = std::max(use_[v], use);
}

void Endpoints::add(const Task& task) {
  mark(task.pickup, Use::Task);
  mark(task.delivery, Use::Task);
}

std::optional<std::string> Endpoints::why_not_well_formed(const Budget& budget) const {
  const std::optional<std::string> parking = why_too_little_parking();
  const std::optional<std::string> cut = why_cut_off(budget);
  if (parking && cut) return *parking + "; also, " + *cut;
  return parking ? parking : cut;
}

std::optional<std::string> Endpoints::why_too_little_parking() const {
  constexpr int kMostNamed = 5;
  const auto parking = std::ranges::count(use_, Use::Parking);
  if (parking >= std::ssize(starts_)) return std::nullopt;
  std::string used;
  int named = 0;
  for (const Vertex v : starts_) {
    if (use_[v] != Use::Task || ++named > kMostNamed) continue;
    used += (named > 1 ? ", " : "") + graph_.describe(v);
  }
  return fmt::format(
      "there are fewer non-task endpoints ({}) than agents ({}), because tasks use the start{} "
      "{}{}",
      parking, starts_.size(), named > 1 ? "s" : "", used, named > kMostNamed ? " and more" : "");
}

int Endpoints::flood(Vertex origin, bool forward, IndexVector<Vertex, bool>& reached) const {
  std::vector<Vertex> found = {origin};
  reached[origin] = true;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Vertex v = found[i];
    if (i > 0 && contains(v)) continue;
    for (const Vertex next : forward ? graph_.successors(v) : graph_.predecessors(v)) {
      if (!reached[next]) found.push_back(next);
      reached[next] = true;
    }
  }
  return static_cast<int>(found.size());
}

std::optional<std::string> Endpoints::why_cut_off(const Budget& budget) const {
  // In a warehouse nearly every endpoint borders one network of aisles. Those that do are joined
  // through it, so only the others need a search of their own.
  IndexVector<Vertex, bool> seen(graph_.size(), false);
  Vertex aisle;
  int largest = 0;
  for (const Vertex v : graph_.vertices()) {
    if (seen[v] || contains(v)) continue;
    const int size = flood(v, true, seen);
    if (size > largest) aisle = v;
    largest = std::max(largest, size);
  }
  for (const bool forward : {true, false}) {
    IndexVector<Vertex, bool> by_aisle(graph_.size(), false);
    if (aisle.valid()) flood(aisle, !forward, by_aisle);
    for (const Vertex v : all_) {
      if (by_aisle[v]) continue;
      budget.check();
      seen.assign(graph_.size(), false);
      flood(v, forward, seen);
      const auto other = std::ranges::find_if(all_, [&](Vertex end) { return !seen[end]; });
      if (other != all_.end()) return forward ? describe_cut(v, *other) : describe_cut(*other, v);
    }
  }
  return std::nullopt;
}

std::string Endpoints::describe_cut(Vertex from, Vertex to) const {
  const std::string pair = fmt::format("from the endpoint {} to the endpoint {}",
                                       graph_.describe(from), graph_.describe(to));
  const DistanceTable distance = distances_to(graph_, {&to, 1});
  if (distance[from] == kUnreachable) return "no path leads " + pair;
  Vertex crossed = from;
  do {
    crossed =
        std::ranges::min(graph_.successors(crossed), {}, [&](Vertex v) { return distance[v]; });
  } while (!contains(crossed));
  return fmt::format("every path {} crosses another endpoint, such as {}", pair,
                     graph_.describe(crossed));
}

std::optional<std::string> why_not_well_formed(const Problem& problem, const Budget& budget) {
  Endpoints endpoints(problem);
  for (const Task& task : problem.tasks) endpoints.add(task);
  return endpoints.why_not_well_formed(budget);
}

}  // namespace weft
