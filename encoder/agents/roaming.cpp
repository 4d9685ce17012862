#include "encoder/agents/roaming.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace weft {

void Roaming::enlarge_area(Step radius, Sink& sink) {
  if (radius_ < 0) rim_ = goals_;
  for (Step ring = radius_; ring < radius && !rim_.empty(); ++ring) {
    for (const Vertex vertex : rim_) area_[vertex.value()] = true;
    std::set<Vertex> next;
    for (const Vertex vertex : rim_) {
      for (const Vertex neighbour : graph_.successors(vertex)) {
        if (!area_.get(neighbour.value())) next.insert(neighbour);
      }
    }
    rim_.assign(next.begin(), next.end());
  }
  radius_ = radius;
  strays_ = rim_.empty() ? Lit::falsity() : sink.fresh();
  open_.insert(open_.end(), border_.begin(), border_.end());
  border_.clear();
}

void Roaming::widen(Step horizon, Step radius, Occupancy& occupancy, Sink& sink) {
  if (radius > radius_) enlarge_area(radius, sink);
  horizon_ = std::max(horizon, horizon_);
  std::vector<Place> work = std::exchange(open_, {});
  Clause clause;
  for (std::size_t done = 0; done < work.size(); ++done) {
    const Place from = work[done];
    if (from.spot.step >= horizon_) {
      open_.push_back(from);
      continue;
    }
    const auto reach = [&](Vertex vertex) {
      const Spot spot{vertex, from.spot.step + 1};
      Lit& lit = lits_[key_of(vertex.value(), spot.step)];
      if (!lit.valid()) {
        lit = sink.fresh();
        occupancy.add(spot, lit, sink);
        work.push_back({spot, lit});
      }
      return lit;
    };
    clause.assign({~from.lit, reach(from.spot.vertex)});
    bool escapes = false;
    for (const Vertex next : graph_.successors(from.spot.vertex)) {
      escapes = escapes || !area_.get(next.value());
      if (area_.get(next.value())) clause.push_back(reach(next));
    }
    if (escapes) {
      clause.push_back(strays_);
      border_.push_back(from);
    }
    sink.add(clause);
  }
}

void Roaming::extend(Path& path, const Model& model) const {
  for (auto step = static_cast<Step>(path.size()); step <= horizon_; ++step) {
    const auto holds = [&](Vertex vertex) {
      const Lit lit = lit_at(vertex, step);
      return lit.valid() && model.holds(lit);
    };
    Vertex next = path.back();
    if (!holds(next)) {
      const std::span<const Vertex> options = graph_.successors(next);
      const auto found = std::find_if(options.begin(), options.end(), holds);
      if (found == options.end()) throw std::logic_error("a model holds no path");
      next = *found;
    }
    path.push_back(next);
  }
}

void Roaming::append_lits(const Path& path, Step arrival, std::vector<Lit>& lits) const {
  for (Step step = arrival + 1; step <= horizon_; ++step) {
    const Lit lit = lit_at(step < std::ssize(path) ? path[step] : path.back(), step);
    if (lit.valid()) lits.push_back(lit);
  }
}

}  // namespace weft
