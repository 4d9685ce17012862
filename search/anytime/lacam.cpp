#include "search/anytime/lacam.hpp"

#include <algorithm>

#include "model/problem.hpp"

namespace weft {
namespace {

constexpr std::int64_t kLacamBytes = std::int64_t{256} << 20;
constexpr int kLacamBytesPerAgent = 16;
constexpr int kLacamBytesPerNode = 256;
constexpr int kLeastPatience = 1000;

std::uint64_t hash_of(const Configuration& places) {
  std::uint64_t hash = 0;
  for (const Whereabouts& place : places) {
    hash = (hash + static_cast<std::uint32_t>(place.at.value())) * 0x9e3779b97f4a7c15;
    hash ^= (hash >> 29) + static_cast<std::uint32_t>(place.stage.value());
  }
  return hash;
}

}  // namespace

Lacam::Lacam(const Run& run, const Itineraries& itineraries, Random& random)
    : run_(run), itineraries_(itineraries), random_(random), pibt_(run, itineraries, random) {
  IndexVector<AgentId, Step> distance;
  for (const AgentId agent : itineraries.indices()) {
    distance.add(itineraries[agent]->distance_from(run.problem.agents[agent].start));
    by_distance_.push_back(agent);
    patience_ = std::max(patience_, kLeastPatience + 4 * std::int64_t{distance.back()});
  }
  std::ranges::stable_sort(by_distance_, std::greater(), [&](AgentId a) { return distance[a]; });
  restart();
}

void Lacam::restart() {
  nodes_.clear();
  seen_.clear();
  stack_.clear();
  steps_ = 0;
  Configuration starts;
  for (const AgentId agent : itineraries_.indices()) {
    const Vertex start = run_.problem.agents[agent].start;
    starts.add({start, itineraries_[agent]->after(itineraries_[agent]->first_stage(), start)});
  }
  visit(std::move(starts), nullptr);
}

void Lacam::visit(Configuration places, const Node* parent) {
  const std::uint64_t hash = hash_of(places);
  for (auto [known, end] = seen_.equal_range(hash); known != end; ++known) {
    if (known->second->places == places) return stack_.push_back(known->second);
  }
  Node& node = nodes_.emplace_back(Node{std::move(places), parent});
  for (const AgentId agent : node.places.indices()) {
    const bool calm = parent == nullptr || pibt_.arrived(agent, node.places[agent]);
    node.urgency.add(calm ? 0 : parent->urgency[agent] + 1);
  }
  node.order = by_distance_;
  std::ranges::stable_sort(node.order, std::greater(), [&](AgentId a) { return node.urgency[a]; });
  node.first_move = random_.below(1 << 16);
  seen_.emplace(hash, &node);
  stack_.push_back(&node);
}

std::optional<Plan> Lacam::step() {
  Node& node = *stack_.back();
  const auto arrived = [&](AgentId agent) { return pibt_.arrived(agent, node.places[agent]); };
  if (std::ranges::all_of(node.order, arrived)) return plan_to(node);
  if (node.odometer.size() > node.order.size()) {
    stack_.pop_back();
    return std::nullopt;
  }
  Configuration next;
  const bool moved = pibt_.step(node.places, node.order, forced_moves(node), next);
  turn_odometer(node);
  if (moved) visit(std::move(next), &node);
  const std::int64_t bytes =
      std::ssize(nodes_) * (kLacamBytesPerNode + kLacamBytesPerAgent * std::ssize(by_distance_)) +
      std::ssize(stack_) * std::int64_t{sizeof(void*)};
  if (++steps_ > patience_ || (bytes > kLacamBytes && steps_ > kLeastPatience)) {
    patience_ = 2 * steps_;
    restart();
  }
  return std::nullopt;
}

int Lacam::move_count(const Node& node, std::size_t rank) const {
  const AgentId agent = node.order[rank];
  if (pibt_.leaves(agent, node.places[agent])) return 1;
  return static_cast<int>(run_.graph().successors(node.places[agent].at).size()) + 1;
}

std::vector<Vertex> Lacam::forced_moves(const Node& node) const {
  std::vector<Vertex> forced;
  for (std::size_t rank = 0; rank < node.odometer.size(); ++rank) {
    const Vertex here = node.places[node.order[rank]].at;
    const int move = (node.odometer[rank] + node.first_move) % move_count(node, rank);
    forced.push_back(move == 0 ? here : run_.graph().successors(here)[move - 1]);
  }
  return forced;
}

void Lacam::turn_odometer(Node& node) const {
  for (std::size_t rank = node.odometer.size(); rank-- > 0;) {
    if (++node.odometer[rank] < move_count(node, rank)) return;
    node.odometer[rank] = 0;
  }
  node.odometer.push_back(0);
}

Plan Lacam::plan_to(const Node& last) const {
  Plan plan;
  plan.paths.resize(last.places.size());
  for (const Node* node = &last; node != nullptr; node = node->parent) {
    for (const AgentId agent : plan.paths.indices()) {
      if (const Vertex v = node->places[agent].at; v.valid()) plan.paths[agent].push_back(v);
    }
  }
  for (Path& path : plan.paths) {
    std::ranges::reverse(path);
    trim_waits(path);
  }
  return plan;
}

}  // namespace weft
