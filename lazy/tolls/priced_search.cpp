#include "lazy/tolls/priced_search.hpp"

#include <bit>

namespace weft {
namespace {

/// The bits of a rank. The search looks for no path that pays more than `kMostTolls` above the
/// least charge, and a step adds less than twice that.
constexpr int kParentBits = 21;
constexpr int kTollShift = 36;
constexpr Cost kMostTolls = Cost{1} << 26;
/// A meeting outweighs the noise of a step many times. A path stops counting both before they could
/// carry into its tolls.
constexpr int kMeetingShift = kParentBits + 8;
constexpr int kNoiseShift = 30;
constexpr std::uint64_t kTiesAreFull = std::uint64_t{1} << (kTollShift - 1);
constexpr std::uint64_t kParentMask = (std::uint64_t{1} << kParentBits) - 1;
constexpr std::uint64_t kUnreached = ~std::uint64_t{0};

template <class Item>
void make_room(std::vector<Item>& items, std::size_t size, Item fill = {}) {
  if (size > items.size()) items.resize(2 * size, fill);
}

}  // namespace

Cost CostCharge::at(Step cost) const {
  Cost amount = kTollScale * cost;
  for (const auto& [limit, price] : prices_) amount += cost <= limit ? price : 0;
  return amount;
}

CostCharge::Cheapest CostCharge::cheapest_from(Step first, const TollTable& tolls,
                                               Vertex rest) const {
  Cheapest best{first, std::numeric_limits<Cost>::max()};
  const auto consider = [&](Step cost, Cost resting) {
    if (kTollScale * cost + resting >= best.amount) return;
    if (const Cost amount = at(cost) + resting; amount < best.amount) best = {cost, amount};
  };
  Step quiet = first;
  Cost resting = rest.valid() ? tolls.to_rest(rest, first) : 0;
  for (consider(first, resting); rest.valid() && quiet < tolls.quiet_from(rest); ++quiet) {
    const Cost spared = tolls.at(rest, quiet).wait + tolls.at(rest, quiet + 1).on;
    if (spared > 0) consider(quiet + 1, resting -= spared);
  }
  // Elsewhere the amount only rises.
  for (const auto& [limit, price] : prices_) {
    if (limit < first || kTollScale * limit >= best.amount) continue;
    consider(limit + 1, limit < quiet ? tolls.to_rest(rest, limit + 1) : resting);
  }
  return best;
}

Crowding::Crowding(const Graph& graph) : parked_from_(graph.size(), kUnreachable) {
  constexpr std::size_t kWordsPerVertex = 4;
  constexpr std::size_t kMostWords = 1 << 18;
  bits_.resize(std::min(std::bit_ceil(kWordsPerVertex * graph.size()), kMostWords));
}

void Crowding::clear() {
  if (std::exchange(empty_, true)) return;
  std::ranges::fill(bits_, 0);
  std::ranges::fill(parked_from_, kUnreachable);
}

void Crowding::add(const Column& column) {
  empty_ = empty_ && column.path.empty() && !column.rest.valid();
  for (Step step = 0; step < std::ssize(column.path); ++step) {
    if (!column.path[step].valid()) continue;
    const std::size_t bit = bit_of(column.path[step], step);
    bits_[bit / 64] |= std::uint64_t{1} << bit % 64;
  }
  if (column.rest.valid()) parked_from_[column.rest] = column.rests_from;
}

void PricedSearch::set_floors(const PricingRequest& request) {
  const TollTable& tolls = request.tolls;
  const Step least = request.motion.least_cost();
  beyond_ = request.charge.cheapest_from(least + request.slack + 1, tolls, rest_);
  floors_.resize(request.slack + 1);
  Cost floor = beyond_.amount;
  Cost resting = rest_.valid() ? tolls.to_rest(rest_, least + request.slack + 1) : 0;
  for (Step cost = least + request.slack; cost >= least; --cost) {
    if (rest_.valid()) resting += tolls.at(rest_, cost).wait + tolls.at(rest_, cost + 1).on;
    floors_[cost - least] = floor = std::min(floor, request.charge.at(cost) + resting);
  }
}

template <bool kPlain>
[[gnu::flatten]] void PricedSearch::sift(const PricingRequest& request, Step step) {
  Motion& motion = request.motion;
  const Step slack = request.slack;
  const Step on_time = motion.least_cost() - step;
  const std::size_t count = std::exchange(reached_count_, 0);
  make_room(nodes_, layers_.back() + count);
  make_room(tips_, count);
  Node* const nodes = nodes_.data() + layers_.back();
  const Cost* const floors = floors_.data();
  const Cost least = least_;
  const GoalDistances* const distances = motion.distances();
  std::size_t kept = 0;
  for (const State state : std::span(reached_.data(), count)) {
    const Rank rank =
        std::exchange(ranks_[kPlain ? state.at.value() : motion.number(state)], kUnreached);
    const Step to_go = kPlain ? (*distances)[state.at] : motion.to_go(state, on_time + slack);
    const Step delay = to_go - on_time;
    const Node node{state, static_cast<int>(rank & kParentMask)};
    const auto before = static_cast<Cost>(rank >> kTollShift);
    if (before + beyond_.amount < least_) [[unlikely]] {
      if (delay > slack && to_go < kUnreachable) {
        least_ = before + beyond_.amount;
        end_ = {node, step, beyond_.cost, true};
      }
    }
    // Places along edges have no tolls.
    const TollTable::Cell& due = kPlain || motion.can_wait(state)
                                     ? request.tolls.at(state.at, step)
                                     : request.tolls.at(Vertex(0), kUnreachable);
    nodes[kept] = node;
    tips_[kept] = {(rank & ~kParentMask) + (static_cast<Rank>(due.on) << kTollShift) + kept, &due};
    const auto level = std::min<unsigned>(delay, slack);
    kept += static_cast<std::size_t>(delay <= slack) &
            static_cast<std::size_t>(before + due.on + floors[level] < least);
  }
  layers_.push_back(layers_.back() + kept);
}

void PricedSearch::narrow(std::size_t beam) {
  const std::size_t first = layers_.end()[-2];
  const std::size_t count = layers_.back() - first;
  if (count <= beam) return;
  contenders_.clear();
  for (std::size_t tip = 0; tip < count; ++tip) contenders_.push_back(tips_[tip].rank);
  std::nth_element(contenders_.begin(), contenders_.begin() + static_cast<std::ptrdiff_t>(beam),
                   contenders_.end());
  std::size_t kept = 0;
  for (std::size_t tip = 0; tip < count; ++tip) {
    if (tips_[tip].rank >= contenders_[beam]) continue;
    nodes_[first + kept] = nodes_[first + tip];
    tips_[kept] = {(tips_[tip].rank & ~kParentMask) + kept, tips_[tip].due};
    ++kept;
  }
  layers_.back() = first + kept;
}

void PricedSearch::try_to_end(const PricingRequest& request, Step step) {
  const Motion& motion = request.motion;
  if (rest_.valid() && step < motion.least_cost()) return;
  const std::size_t first = layers_.end()[-2];
  for (std::size_t tip = 0; first + tip < layers_.back(); ++tip) {
    const Node& node = nodes_[first + tip];
    const Vertex end = node.state.at;
    if ((rest_.valid() && end != rest_) || !motion.can_finish(node.state)) continue;
    const bool stays = motion.ending() == Ending::Park;
    if (stays && step < motion.rests_from(end)) continue;
    const Step cost = step + *motion.price(end);
    Cost payment = static_cast<Cost>(tips_[tip].rank >> kTollShift) + request.charge.at(cost);
    if (stays && payment < least_) payment += request.tolls.to_rest(end, step);
    if (payment >= least_) continue;
    least_ = payment;
    end_ = {node, step, cost};
  }
}

template <bool kPlain>
[[gnu::flatten]] void PricedSearch::spread(const PricingRequest& request, Step step) {
  Motion& motion = request.motion;
  const Graph& graph = motion.graph();
  const std::size_t first = layers_.end()[-2];
  const std::size_t tips = layers_.back() - first;
  const std::uint32_t salt = (request.salt + step) * 0x9e3779b9U | 1;
  std::size_t count = 0;
  for (std::size_t tip = 0; tip < tips; ++tip) {
    const State state = nodes_[first + tip].state;
    const TollTable::Cell due = *tips_[tip].due;
    const std::int32_t* const crossings = request.tolls.crossings(due);
    Rank rank = tips_[tip].rank;
    if ((rank & kTiesAreFull) == 0 && (kPlain || motion.can_wait(state))) {
      rank += request.crowding.on(state.at, step) << kMeetingShift;
      rank += Rank{state.at.value() * salt >> kNoiseShift} << kParentBits;
    }
    const auto reach = [&](State next, std::size_t number, std::int32_t toll) {
      const Rank known = ranks_[number];
      ranks_[number] = std::min(known, rank + (static_cast<Rank>(toll) << kTollShift));
      reached_[count] = next;
      count += static_cast<std::size_t>(known == kUnreached);
    };
    if constexpr (kPlain) {
      const std::span<const Vertex> heads = graph.successors(state.at);
      for (std::size_t i = 0; i < heads.size(); ++i)
        reach({heads[i]}, heads[i].value(), due.leave + crossings[i]);
      reach(state, state.at.value(), due.wait);
    } else if (motion.ending() != Ending::Roam || !motion.can_finish(state)) {
      const auto go_to = [&](State next) {
        if (!motion.allows(state.at, next.at, step + 1)) return;
        std::int32_t toll = next.at == state.at ? due.wait : due.leave;
        for (int i = 0; due.first_move != 0 && i < std::ssize(graph.successors(state.at)); ++i)
          toll += graph.successors(state.at)[i] == next.at ? crossings[i] : 0;
        const int number = motion.number(next);
        make_room(ranks_, number + 1, kUnreached);
        make_room(reached_, count + 1);
        reach(next, number, toll);
      };
      motion.for_each_move(state, go_to);
      if (motion.can_wait(state)) go_to(state);
    }
  }
  reached_count_ = count;
}

template <bool kPlain>
void PricedSearch::sweep(const PricingRequest& request, std::size_t beam) {
  for (Step step = request.motion.enters(); reached_count_ > 0; ++step) {
    sift<kPlain>(request, step);
    if (layers_.back() - layers_.end()[-2] > kParentMask) throw LimitReached(kMemoryLimit);
    if (beam > 0) narrow(beam);
    try_to_end(request, step);
    spread<kPlain>(request, step);
  }
}

Column PricedSearch::column_of(const Motion& motion) const {
  Column column{Path(end_.step + 1), end_.cost, rest_, end_.cost, end_.broken_off};
  Node node = end_.node;
  for (Step step = end_.step; step >= motion.enters(); --step) {
    column.path[step] = node.state.at;
    if (step > motion.enters()) node = nodes_[layers_[step - 1 - motion.enters()] + node.parent];
  }
  if (end_.broken_off) {
    // The search has not paid for that place.
    column.path.pop_back();
  } else if (motion.ending() == Ending::Park) {
    column.rest = column.path.back();
    column.rests_from = end_.step;
  }
  return column;
}

std::int64_t PricedSearch::search(const PricingRequest& request, std::size_t beam) {
  Motion& motion = request.motion;
  const auto start = static_cast<std::size_t>(motion.number(motion.start()));
  make_room(ranks_, std::max<std::size_t>(start + 1, motion.graph().size()), kUnreached);
  make_room(reached_, motion.graph().size() + 1);
  ranks_[start] = 0;
  reached_[0] = motion.start();
  reached_count_ = 1;
  layers_ = {0};
  motion.goes_by_distances() ? sweep<true>(request, beam) : sweep<false>(request, beam);
  return static_cast<std::int64_t>(layers_.back());
}

PricingAnswer PricedSearch::find(const PricingRequest& request) {
  rest_ = request.motion.ending() == Ending::Park ? request.motion.only_target() : Vertex();
  set_floors(request);
  const Cost floor = floors_[0];
  if (request.known && *request.known <= floor) return {.payment = floor, .at_floor = true};
  end_ = {};
  least_ = floor + 1;
  std::int64_t nodes = request.beam > 0 ? search(request, request.beam) : 0;
  if (end_.step < 0) {
    least_ = std::min(floor + kMostTolls, request.known.value_or(floor + kMostTolls));
    nodes += search(request, 0);
  }
  return {least_, end_.step < 0 ? std::nullopt : std::optional(column_of(request.motion)), nodes,
          least_ == floor};
}

}  // namespace weft
