#include "encoder/agents/agent_encoding.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace weft {

AgentEncoding::AgentEncoding(Mdd& mdd, Redundancy redundancy)
    : mdd_(mdd), redundancy_(redundancy), occupancy_(motion().plain()), roaming_(motion()) {}

Lit AgentEncoding::late(Step cost, Sink& sink) {
  const Step delay = cost - motion().least_cost();
  if (delay < 0) return Lit::truth();
  if (cost >= cap_) return Lit::falsity();
  while (std::ssize(late_) <= delay) {
    const Lit next = sink.fresh();
    if (!late_.empty()) sink.add({~next, late_.back()});
    late_.push_back(next);
  }
  return late_[delay];
}

Lit AgentEncoding::ends_on(Vertex vertex, Sink& sink) {
  if (!motion().price(vertex)) return Lit::falsity();
  if (motion().targets().size() == 1) return Lit::truth();
  Lit& lit = ends_[vertex];
  if (lit.valid()) return lit;
  lit = sink.fresh();
  sink.add({~lit, elsewhere_});
  return lit;
}

bool AgentEncoding::append_not_parked(Spot spot, Clause& clause, Sink& sink) {
  if (motion().ending() != Ending::Park) return false;
  const std::optional<Step> price = motion().price(spot.vertex);
  if (!price || spot.step + *price < motion().least_cost()) return false;
  clause.push_back(late(spot.step + *price, sink));
  clause.push_back(~ends_on(spot.vertex, sink));
  return true;
}

void AgentEncoding::widen(Step bound, Sink& sink) {
  assert(bound >= motion().least_cost());
  if (bound <= bound_) return;
  mdd_.grow(bound);
  bound_ = bound;
  std::vector<NodeId> changed;
  std::erase_if(border_, [&](const auto& entry) {
    if (entry.second <= bound) changed.push_back(entry.first);
    return entry.second <= bound;
  });
  const int first_new = size();
  for (const int count = mdd_.size(bound); size() < count;) {
    changed.push_back(nodes_.add(sink.fresh()));
    encode_node(changed.back(), sink);
  }
  if (present_.valid()) {
    sink.add({nodes_[Mdd::kRoot], late(bound, sink), ~present_});
  } else if (first_new == 0) {
    sink.add({nodes_[Mdd::kRoot]});
  }
  for (const NodeId id : changed) encode_moves(id, sink);
  if (redundancy_.origins) encode_origins(changed, first_new, sink);
  if (redundancy_.layers > 0) encode_layers(sink);
}

void AgentEncoding::encode_node(NodeId id, Sink& sink) {
  const Mdd::Node& node = mdd_[id];
  const Spot spot{node.vertex, node.step};
  occupancy_.add(spot, nodes_[id], sink);
  sink.add({~nodes_[id], late(node.cost - 1, sink)});
  if (node.finish == kUnreachable) return;
  first_finish_ = std::min(first_finish_, node.step);
  if (motion().ending() == Ending::Roam) roaming_.add_arrival(node.state(), node.step, nodes_[id]);
}

/// The agent moves on from a node, escapes, or finishes there.
void AgentEncoding::encode_moves(NodeId id, Sink& sink) {
  const Mdd::Node& node = mdd_[id];
  const bool can_finish = node.finish != kUnreachable;
  if (can_finish && motion().ending() == Ending::Roam) {
    return sink.add({~nodes_[id], late(node.finish - 1, sink)});
  }
  clause_.assign({~nodes_[id]});
  Step beyond = node.beyond;
  for (const NodeId next : mdd_.successors(id)) {
    if (encoded(next)) {
      clause_.push_back(nodes_[next]);
    } else {
      beyond = std::min(beyond, mdd_[next].cost);
    }
  }
  if (beyond != kUnreachable) border_.emplace_back(id, beyond);
  const auto add_with = [&](Step escape, Lit other) {
    clause_.push_back(escape == kUnreachable ? Lit::falsity() : late(escape - 1, sink));
    clause_.push_back(other);
    sink.add(clause_);
    clause_.resize(clause_.size() - 2);
  };
  if (!can_finish) return add_with(beyond, Lit::falsity());
  // Finishing fixes the cost from both sides, as the clauses about parked agents rely on it.
  if (beyond != node.finish + 1) add_with(beyond, ~late(node.finish, sink));
  if (node.finish > node.cost) add_with(std::min(beyond, node.finish), Lit::falsity());
  add_with(beyond, ends_on(node.vertex, sink));
}

/// A node implies a predecessor. The clause is redundant, but lets a blocked way propagate forward.
/// No predecessor costs more than its node, so the clause never needs an escape.
void AgentEncoding::encode_origins(const std::vector<NodeId>& changed, int first_new, Sink& sink) {
  std::vector<int> begin(size() - first_new + 2, 0);
  const auto for_each_new_arc = [&](auto visit) {
    for (const NodeId from : changed) {
      for (const NodeId to : mdd_.successors(from)) {
        if (encoded(to) && to.value() >= first_new) visit(from, to.value() - first_new);
      }
    }
  };
  for_each_new_arc([&](NodeId /*from*/, int to) { ++begin[to + 2]; });
  std::partial_sum(begin.begin(), begin.end(), begin.begin());
  std::vector<Lit> origins(begin.back());
  for_each_new_arc([&](NodeId from, int to) { origins[begin[to + 1]++] = nodes_[from]; });
  for (int to = first_new == 0 ? 1 : 0; first_new + to < size(); ++to) {
    clause_.assign(origins.begin() + begin[to], origins.begin() + begin[to + 1]);
    clause_.push_back(~nodes_[NodeId(first_new + to)]);
    sink.add_redundant(clause_);
  }
}

/// Until it can finish, the agent is on some node of each layer. This is redundant too, but
/// exposes a bottleneck without search.
void AgentEncoding::encode_layers(Sink& sink) {
  for (Step step = motion().enters() + 1; step <= first_finish_ && step <= bound_; ++step) {
    if (mdd_.layer(step, bound_).empty()) continue;
    clause_.assign({late(bound_, sink)});
    if (present_.valid()) clause_.push_back(~present_);
    for (const NodeId id : mdd_.layer(step, bound_)) clause_.push_back(nodes_[id]);
    if (std::ssize(clause_) <= redundancy_.layers) sink.add_redundant(clause_);
  }
}

Step AgentEncoding::cost_in(const Model& model) const {
  const auto holds = [&](Lit lit) { return model.holds(lit); };
  return motion().least_cost() +
         static_cast<Step>(std::partition_point(late_.begin(), late_.end(), holds) - late_.begin());
}

bool AgentEncoding::finishes_in(const Model& model, const Mdd::Node& node, Step cost) const {
  if (motion().ending() == Ending::Roam) return node.finish != kUnreachable;
  if (node.finish != cost) return false;
  return motion().targets().size() == 1 || model.holds(ends_.at(node.vertex));
}

Path AgentEncoding::path_in(const Model& model, const Path& previous) const {
  const Step cost = cost_in(model);
  Path path(motion().enters());
  NodeId at = Mdd::kRoot;
  while (true) {
    path.push_back(mdd_[at].vertex);
    if (finishes_in(model, mdd_[at], cost)) break;
    const Vertex wanted = path.size() < previous.size() ? previous[path.size()] : path.back();
    NodeId chosen;
    for (const NodeId next : mdd_.successors(at)) {
      if (!encoded(next) || (chosen.valid() && mdd_[next].vertex != wanted)) continue;
      if (model.holds(nodes_[next])) chosen = next;
    }
    if (!chosen.valid()) throw std::logic_error("a model holds no path");
    at = chosen;
  }
  if (motion().ending() == Ending::Roam) roaming_.extend(path, mdd_[at].state(), model);
  return path;
}

std::vector<Lit> AgentEncoding::lits_along(const Path& path) const {
  std::vector<Lit> lits;
  if (nodes_.empty() || path.empty()) return lits;
  const std::vector<State> poses = motion().poses_along(path);
  NodeId at = Mdd::kRoot;
  for (const State& pose : std::span(poses).subspan(1)) {
    const std::span<const NodeId> options = mdd_.successors(at);
    const auto next = std::find_if(options.begin(), options.end(), [&](NodeId id) {
      return encoded(id) && mdd_[id].vertex == pose.at && mdd_[id].facing == pose.facing;
    });
    if (next == options.end()) break;
    lits.push_back(nodes_[at = *next]);
  }
  if (mdd_[at].finish != kUnreachable) roaming_.append_lits(poses, mdd_[at].step, lits);
  return lits;
}

}  // namespace weft
