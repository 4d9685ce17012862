#include "encoder/agents/roaming.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace weft {

void Roaming::enlarge_area(Step radius, Sink& sink) {
  if (radius_ < 0) rim_ = motion_.targets();
  for (Step ring = radius_; ring < radius && !rim_.empty(); ++ring) {
    for (const Vertex vertex : rim_) area_[vertex.value()] = true;
    std::set<Vertex> next;
    for (const Vertex vertex : rim_) {
      for (const Vertex neighbour : motion_.graph().successors(vertex)) {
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

void Roaming::mark_if_restless(const Place& place, Sink& sink) {
  if (motion_.can_wait(place.state) && place.step >= motion_.rests_from(place.state.at)) return;
  if (restless_.constant()) restless_ = sink.fresh();
  sink.add({~place.lit, restless_});
}

void Roaming::widen(Step horizon, Step radius, Occupancy& occupancy, Sink& sink) {
  const Poses& poses = motion_.poses();
  // The places at the horizon come first, and stay there unless it moves.
  const std::size_t marked = horizon > horizon_ ? 0 : std::exchange(at_horizon_, 0);
  if (radius > radius_) enlarge_area(radius, sink);
  if (horizon > horizon_) restless_ = Lit::falsity();
  horizon_ = std::max(horizon, horizon_);
  std::vector<Place> work = std::exchange(open_, {});
  Clause clause;
  for (std::size_t done = 0; done < work.size(); ++done) {
    const Place from = work[done];
    if (from.step >= horizon_) {
      if (done >= marked) mark_if_restless(from, sink);
      open_.push_back(from);
      continue;
    }
    const Step step = from.step + 1;
    bool escapes = false;
    clause.assign({~from.lit});
    const auto consider = [&](State next, bool is_inside) {
      if (!motion_.allows(from.state.at, next.at, step)) return;
      escapes = escapes || !is_inside;
      if (!is_inside) return;
      Lit& lit = lits_[key_at(next, step)];
      if (!lit.valid()) {
        lit = sink.fresh();
        occupancy.add({next.at, step}, lit, sink);
        work.push_back({next, step, lit});
      }
      clause.push_back(lit);
    };
    if (motion_.can_wait(from.state)) consider(from.state, true);
    for (int which = 0; which < poses.moves(from.state); ++which) {
      const State next = poses.move(from.state, which);
      consider(next, area_.get(poses.ahead(next).end.value()));
    }
    if (escapes) {
      clause.push_back(strays_);
      border_.push_back(from);
    }
    sink.add(clause);
  }
  at_horizon_ = open_.size();
}

void Roaming::extend(Path& path, State last, const Model& model) const {
  for (auto step = static_cast<Step>(path.size()); step <= horizon_; ++step) {
    const auto holds = [&](State next) {
      const Lit lit = lits_.get(key_at(next, step));
      return lit.valid() && model.holds(lit) && motion_.allows(last.at, next.at, step);
    };
    State next = last;
    for (int which = 0; !holds(next) || (which == 0 && !motion_.can_wait(last)); ++which) {
      if (which == motion_.moves(last)) throw std::logic_error("a model holds no path");
      next = motion_.poses().move(last, which);
    }
    path.push_back((last = next).at);
  }
}

void Roaming::append_lits(std::span<const State> poses, Step arrival,
                          std::vector<Lit>& lits) const {
  for (Step step = arrival + 1; step <= horizon_; ++step) {
    const Lit lit = lits_.get(key_at(step < std::ssize(poses) ? poses[step] : poses.back(), step));
    if (lit.valid()) lits.push_back(lit);
  }
}

}  // namespace weft
